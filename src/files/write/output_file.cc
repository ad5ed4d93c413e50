#include "files/write/output_file.h"

#include <glib/gstdio.h>

#include <cerrno>

#include "files/core/system.h"

namespace phasor::files {

OutputFile::OutputFile(const path& file) : stream_(g_fopen(to_name(file).c_str(), "wb")) {
  note(stream_ != nullptr);
  check();
}

bool OutputFile::write(std::string_view bytes) {
  position_ += bytes.size();
  return note(bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, stream_.get()) == 1);
}

bool OutputFile::seek(std::uint64_t position) {
  position_ = position;
  return note(seek_to(stream_.get(), position));
}

void OutputFile::check() const {
  if (failure_ != 0) throw Error(g_strerror(failure_));
}

void OutputFile::finish() {
  note(std::fflush(stream_.get()) == 0 && g_fsync(descriptor_of(stream_.get())) == 0);
  note(std::fclose(stream_.release()) == 0);
  check();
}

bool OutputFile::note(bool succeeded) {
  if (!succeeded && failure_ == 0) failure_ = errno != 0 ? errno : EIO;
  return failure_ == 0;
}

void write_file(const path& file, std::string_view bytes) {
  OutputFile output(file);
  output.write(bytes);
  output.finish();
}

}  // namespace phasor::files
