// Each format's way in and out, as Format lists them, and what they share.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "files/picture.h"

namespace phasor::files {

Picture open_jpeg(const Contents& contents);
Picture open_png(const Contents& contents);
Picture open_tiff(const Contents& contents);
Picture open_webp(const Contents& contents);
Picture open_exr(const Contents& contents);
Picture open_heif(const Contents& contents);
Picture open_jxl(const Contents& contents);
Picture open_netpbm(const Contents& contents);
Picture open_radiance(const Contents& contents);

void write_jpeg(const Picture& picture, const Writing& writing);
void write_png(const Picture& picture, const Writing& writing);
void write_tiff(const Picture& picture, const Writing& writing);
void write_webp(const Picture& picture, const Writing& writing);
void write_exr(const Picture& picture, const Writing& writing);
void write_avif(const Picture& picture, const Writing& writing);
void write_heic(const Picture& picture, const Writing& writing);
void write_jxl(const Picture& picture, const Writing& writing);

bool has_avif_encoder();
bool has_heic_encoder();
std::uint32_t deepest_avif() noexcept;

/// The size that a header claims. Throws Error if it is empty or past the limit.
Size checked_size(std::int64_t width, std::int64_t height);

[[noreturn]] void throw_truncated();
[[noreturn]] void throw_animated();

/// Gives the picture what `read` returns, or a warning if that throws.
void take_metadata(Picture& picture, const std::function<Metadata()>& read);

/// The same for a file that Exiv2 can open, whose Exif also says how the picture is turned.
void take_metadata(Picture& picture, const Contents& contents);

/// The Exif in a HEIF's or JPEG XL's box, which starts with how many bytes to skip.
std::string_view exif_in_box(std::string_view box);

/// Serves rows from memory that `owner` keeps.
RowReader rows_in_memory(std::shared_ptr<const void> owner, const void* first, std::size_t stride,
                         std::size_t row_bytes);

/// These throw_truncated() rather than read past the end.
std::string_view slice(std::string_view bytes, std::size_t start, std::size_t size);
std::uint32_t big_endian(std::string_view bytes, std::size_t start, std::size_t size);

std::string big_endian_bytes(std::uint32_t number, std::size_t size);

}  // namespace phasor::files
