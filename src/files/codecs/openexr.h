// What reading and writing OpenEXR share.
#pragma once

#include <IexBaseExc.h>
#include <ImfIO.h>
#include <ImfMultiPartInputFile.h>

#include <atomic>
#include <memory>
#include <string>
#include <vector>

#include "files/core/file.h"

namespace phasor::files::exr {

/// Where in which file the picture is. An OpenEXR result copies all else in that file.
struct Origin {
  Contents file;
  int part = 0;
  /// The picture's channels in the order of its layout. For luminance and chroma, R, G and B.
  std::vector<std::string> channels = {};
  bool has_chroma = false;
};

class InputStream : public Imf::IStream {
 public:
  explicit InputStream(Contents file);

  bool read(char* to, int count) override;
  std::uint64_t tellg() override { return place_; }
  void seekg(std::uint64_t place) override { place_ = place; }

  /// Does `work` with this stream, and turns what OpenEXR throws into a ReadError.
  auto reading(const auto& work) const {
    try {
      return work();
    } catch (const Iex::BaseExc&) {
      fail();
    }
  }

 private:
  [[noreturn]] void fail() const;

  Contents file_;
  std::uint64_t place_ = 0;
  std::atomic<bool> ran_out_ = false;
};

/// A file whose headers have been read. Throws Error.
struct InputFile {
  explicit InputFile(const Contents& file);

  InputStream stream;
  std::unique_ptr<Imf::MultiPartInputFile> parts;
};

/// Whether an attribute claims more bytes than the file has left. OpenEXR 3.1 would fill that much
/// memory, up to 2 GB, before it notices. Any other flaw is left to the library.
bool header_overruns(std::string_view file);

/// Lets OpenEXR compress and decompress on all cores.
void start_threads();

}  // namespace phasor::files::exr
