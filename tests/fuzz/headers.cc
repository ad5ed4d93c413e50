// Each parser must refuse the bytes with an Error of one line, or give what its callers rely on.
#include "files/formats/headers.h"

#include <cmath>

#include "files/formats/formats.h"
#include "tests/fuzz/targets.h"

namespace phasor::fuzz {
namespace {

using namespace files;

bool is_sound(const std::optional<Resolution>& resolution) {
  return !resolution ||
         (resolution->x >= 0 && resolution->y >= 0 && std::isfinite(resolution->x + resolution->y));
}

/// Whether `chunks` are whole chunks of text, end to end, each of which `file` has.
bool are_text_chunks_of(std::string_view chunks, std::string_view file) {
  while (chunks.size() >= 12) {
    const std::size_t size = std::size_t{big_endian(chunks, 0, 4)} + 12;
    if (size > chunks.size() || chunks[6] != 'X' || file.find(chunks.substr(0, size)) == file.npos)
      return false;
    chunks.remove_prefix(size);
  }
  return chunks.empty();
}

const char* check_format(std::string_view bytes) {
  return format_of(bytes).open == nullptr ? "the format cannot be opened" : "";
}

const char* check_png(std::string_view bytes) {
  const PngChunks found = read_png_chunks(bytes);
  if (bytes.find("IEND") == bytes.npos) return "a PNG with no end was taken";
  if (found.size.x < 0 || found.size.y < 0 || rect_of(found.size).area() > kMaxMegapixels * 1e6) {
    return "a PNG's size is past the limit";
  }
  if (found.gamma && !(*found.gamma > 0)) return "a PNG's gamma is not positive";
  if (!is_sound(found.resolution)) return "a PNG's resolution is not a length";
  return are_text_chunks_of(found.text, bytes) ? "" : "a PNG's text is not its own chunks";
}

const char* check_jfif(std::string_view bytes) {
  return is_sound(jfif_resolution(bytes)) ? "" : "a JPEG's resolution is not a length";
}

const char* check_radiance(std::string_view bytes) {
  const int orientation = radiance_orientation(bytes);
  return orientation >= 1 && orientation <= 8 ? "" : "Exif has no such orientation";
}

const char* check_exif(std::string_view bytes) {
  return bytes.ends_with(exif_in_box(bytes)) ? "" : "the Exif is not the end of its box";
}

}  // namespace

std::string headers(std::string_view bytes) {
  for (const auto check : {check_format, check_png, check_jfif, check_radiance, check_exif}) {
    try {
      if (const char* broken = check(bytes); *broken != '\0') return broken;
    } catch (const Error& error) {
      const std::string_view text = error.what();
      if (text.empty() || text.find('\n') != text.npos ||
          !g_utf8_validate(error.what(), -1, nullptr)) {
        return "an error is not one line of UTF-8";
      }
    }
  }
  return {};
}

}  // namespace phasor::fuzz
