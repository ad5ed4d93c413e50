#include "files/file.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "files/system.h"

namespace phasor::files {

path to_path(std::string_view name) { return std::u8string(name.begin(), name.end()); }

std::string to_name(const path& file) {
  const std::u8string name = file.u8string();
  return {name.begin(), name.end()};
}

Contents::Contents(const path& file) : file_(file) {
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::status(file, ignored);
  if (is_directory(status)) throw Error(g_strerror(EISDIR));
  if (is_other(status)) throw Error(_("it is not an ordinary file"));
  const std::unique_ptr<FILE, FreeWith<std::fclose>> stream(g_fopen(to_name(file).c_str(), "rb"));
  if (!stream) throw Error(g_strerror(errno));

  GError* error = nullptr;
  GMappedFile* mapping = g_mapped_file_new_from_fd(descriptor_of(stream.get()), FALSE, &error);
  if (mapping == nullptr) {
    throw Error(std::unique_ptr<GError, FreeWith<g_error_free>>(error)->message);
  }
  owner_.reset(mapping, g_mapped_file_unref);
  bytes_ = {g_mapped_file_get_contents(mapping), g_mapped_file_get_length(mapping)};
}

Contents Contents::copy_of(std::string_view bytes) {
  const auto copy = std::make_shared<const std::string>(bytes);
  Contents contents;
  contents.owner_ = copy;
  contents.bytes_ = *copy;
  return contents;
}

OutputFile::OutputFile(const path& file) : stream_(g_fopen(to_name(file).c_str(), "wb")) {
  note(stream_ != nullptr);
  check();
}

bool OutputFile::write(std::string_view bytes) {
  position_ += bytes.size();
  size_ = std::max(size_, position_);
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
