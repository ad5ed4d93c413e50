// How each format is known by its content, since names lie.
#pragma once

#include <string_view>

namespace phasor::files {

bool is_jpeg(std::string_view bytes);
bool is_png(std::string_view bytes);
bool is_tiff(std::string_view bytes);
bool is_webp(std::string_view bytes);
bool is_exr(std::string_view bytes);
bool is_avif(std::string_view bytes);
/// True of most AVIFs too, which list the general brands.
bool is_heic(std::string_view bytes);
bool is_jxl(std::string_view bytes);
bool is_netpbm(std::string_view bytes);
bool is_pfm(std::string_view bytes);
bool is_radiance(std::string_view bytes);

/// A camera's undeveloped file. Most are TIFFs, whose first picture is a thumbnail.
bool is_camera_raw(std::string_view bytes);

/// Whether a file of boxes, as HEIC and AVIF are, lists the brand in its first box.
bool has_brand(std::string_view bytes, std::string_view brand);

}  // namespace phasor::files
