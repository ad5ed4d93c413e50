#include "files/core/file.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include <algorithm>
#include <cerrno>
#include <mutex>
#include <new>
#include <system_error>
#include <utility>

#include "base/owners.h"
#include "files/core/system.h"

namespace phasor::files {

path to_path(std::string_view name) { return std::u8string(name.begin(), name.end()); }

std::string to_name(const path& file) {
  const std::u8string name = file.u8string();
  return {name.begin(), name.end()};
}

struct Contents::Store {
  std::string in_memory;
  std::unique_ptr<GMappedFile, FreeWith<g_mapped_file_unref>> mapping;

  std::mutex mutex;  ///< For the stream and its position.
  std::unique_ptr<FILE, FreeWith<std::fclose>> stream;
  std::uint64_t position = 0;
};

Contents::Contents(const path& file) : store_(std::make_shared<Store>()) {
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::status(file, ignored);
  if (is_directory(status)) throw Error(g_strerror(EISDIR));
  if (is_other(status)) throw Error(_("it is not an ordinary file"));
  store_->stream.reset(g_fopen(to_name(file).c_str(), "rb"));
  if (!store_->stream) throw Error(g_strerror(errno));

  GError* error = nullptr;
  GMappedFile* mapping =
      g_mapped_file_new_from_fd(descriptor_of(store_->stream.get()), FALSE, &error);
  if (mapping == nullptr) {
    const std::unique_ptr<GError, FreeWith<g_error_free>> owner(error);
    if (error->code == G_FILE_ERROR_NOMEM) throw std::bad_alloc();
    throw Error(error->message);
  }
  store_->mapping.reset(mapping);
  bytes_ = {g_mapped_file_get_contents(mapping), g_mapped_file_get_length(mapping)};
}

Contents Contents::of(std::string bytes) {
  Contents contents;
  contents.store_ = std::make_shared<Store>();
  contents.bytes_ = contents.store_->in_memory = std::move(bytes);
  return contents;
}

std::size_t Contents::read(std::uint64_t place, void* to, std::size_t count) const noexcept {
  if (place >= bytes_.size()) return 0;
  count = std::min<std::size_t>(count, bytes_.size() - place);
  if (!store_->mapping) {
    std::copy_n(bytes_.data() + place, count, static_cast<char*>(to));
    return count;
  }
  place += bytes_.data() - g_mapped_file_get_contents(store_->mapping.get());
  const std::scoped_lock lock(store_->mutex);
  if (place != store_->position && !seek_to(store_->stream.get(), place)) return 0;
  count = std::fread(to, 1, count, store_->stream.get());
  store_->position = place + count;
  return count;
}

Contents Contents::part(std::string_view inner) const {
  Contents contents = *this;
  contents.bytes_ = inner;
  return contents;
}

}  // namespace phasor::files
