#include "files/formats/formats.h"

#include <glib/gi18n-lib.h>

#include <cstring>
#include <exception>
#include <utility>

namespace phasor::files {

Size checked_size(std::int64_t width, std::int64_t height) {
  if (width <= 0 || height <= 0) throw Error(_("its header is damaged"));
  if (1.0 * width * height > 1e6 * kMaxMegapixels) {
    throw Error(message(_("%s x %s pixels are more than the limit of %d megapixels"),
                        std::to_string(width).c_str(), std::to_string(height).c_str(),
                        kMaxMegapixels));
  }
  return {static_cast<int>(width), static_cast<int>(height)};
}

void throw_truncated() { throw Error(_("the file is truncated")); }

void throw_animated() { throw Error(_("animations are not supported")); }

void take_metadata(Picture& picture, const std::function<Metadata()>& read) {
  try {
    picture.metadata = read();
  } catch (const std::exception& error) {
    picture.warnings.push_back(
        message(_("its metadata cannot be read, and is left out: %s"), error.what()));
  }
}

void take_metadata(Picture& picture, const Contents& contents) {
  take_metadata(picture, [&] { return Metadata::of_file(contents.bytes()); });
  picture.orientation = picture.metadata.orientation().value_or(picture.orientation);
}

std::string_view exif_in_box(std::string_view box) {
  if (box.empty()) return {};
  const std::size_t start = 4 + std::size_t{big_endian(box, 0, 4)};
  return slice(box, start, box.size() - start);
}

RowReader rows_in_memory(std::shared_ptr<const void> owner, const void* first, std::size_t stride,
                         std::size_t row_bytes) {
  return [owner = std::move(owner), next = static_cast<const std::byte*>(first), stride, row_bytes](
             int count, std::byte* rows) mutable {
    for (int y = 0; y < count; ++y, next += stride) {
      std::memcpy(rows + y * row_bytes, next, row_bytes);
    }
  };
}

std::string_view slice(std::string_view bytes, std::size_t start, std::size_t size) {
  if (start > bytes.size() || size > bytes.size() - start) throw_truncated();
  return bytes.substr(start, size);
}

std::uint32_t big_endian(std::string_view bytes, std::size_t start, std::size_t size) {
  std::uint32_t number = 0;
  for (const char byte : slice(bytes, start, size)) {
    number = number << 8 | static_cast<std::uint8_t>(byte);
  }
  return number;
}

std::string big_endian_bytes(std::uint32_t number, std::size_t size) {
  std::string bytes(size, '\0');
  for (; size > 0; number >>= 8) bytes[--size] = static_cast<char>(number);
  return bytes;
}

}  // namespace phasor::files
