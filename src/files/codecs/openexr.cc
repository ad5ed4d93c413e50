#include "files/codecs/openexr.h"

#include <ImfThreading.h>

#include <mutex>
#include <utility>

#include "files/core/bytes.h"
#include "files/core/memory.h"

namespace phasor::files::exr {

InputStream::InputStream(Contents file) : Imf::IStream("EXR"), file_(std::move(file)) {}

bool InputStream::read(char* to, int count) {
  if (count < 0 || std::cmp_less(file_.read(place_, to, count), count)) {
    ran_out_ = true;
    throw Iex::InputExc();
  }
  place_ += count;
  return place_ < file_.bytes().size();
}

void InputStream::fail() const try {
  throw_if_out_of_memory();
  ran_out_ ? throw_truncated() : throw_damaged();
} catch (const Error& error) {
  throw ReadError(error.what());
}

InputFile::InputFile(const Contents& file) : stream(file) {
  if (header_overruns(file.bytes())) throw_truncated();
  start_threads();
  parts = stream.reading([this] { return std::make_unique<Imf::MultiPartInputFile>(stream); });
}

bool header_overruns(std::string_view file) {
  constexpr std::size_t kPreamble = 8;  // The magic number, the version and the flags.
  if (file.size() < kPreamble) return false;
  const bool has_parts = (file[5] & 0x10) != 0;
  // An attribute is a name, a type, a size and a value. An empty name ends a header, and an empty
  // header ends the list of parts.
  for (std::size_t at = kPreamble; at < file.size();) {
    if (file[at] == 0) {
      if (!has_parts || ++at == file.size() || file[at] == 0) return false;
    }
    for (int text = 0; text < 2; ++text) {
      at = file.find('\0', at);
      if (at++ == file.npos) return false;
    }
    if (file.size() - at < 4) return false;
    const std::uint32_t size = little_endian_32(file, at);
    at += 4;
    if (size > file.size() - at) return true;
    at += size;
  }
  return false;
}

void start_threads() {
  static std::once_flag once;
  std::call_once(once, [] {
    ensure_room({0, 8, 12}, {});  // Its pool does not survive a thread that cannot be started.
    Imf::setGlobalThreadCount(codec_threads());
  });
}

}  // namespace phasor::files::exr
