#include "cli/picture/file_format.h"

#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace phasor::cli {

const FileFormat kJpeg = {.name = "jpeg",
                          .extensions = {"jpg", "jpeg", "jpe", "jfif"},
                          .loader = "gegl:jpg-load",
                          .saver = "gegl:jpg-save",
                          .sample_types = {"u8"},
                          .longest_side = 65500,
                          .has_alpha = false,
                          .has_cmyk = true};
const FileFormat kPng = {.name = "png",
                         .extensions = {"png"},
                         .loader = "gegl:png-load",
                         .saver = "gegl:png-save",
                         .sample_types = {"u8", "u16"},
                         .longest_side = 1000000};
const FileFormat kTiff = {.name = "tiff",
                          .extensions = {"tif", "tiff"},
                          .loader = "gegl:tiff-load",
                          .saver = "gegl:tiff-save",
                          .sample_types = {"u8", "u16", "u32", "half", "float", "double"},
                          .longest_side = G_MAXINT,
                          .has_cmyk = true};
const FileFormat kWebp = {.name = "webp",
                          .extensions = {"webp"},
                          .loader = "gegl:webp-load",
                          .saver = "gegl:webp-save",
                          .sample_types = {"u8"},
                          .longest_side = 16383,
                          .has_grey = false};
const FileFormat kExr = {.name = "exr",
                         .extensions = {"exr"},
                         .loader = "gegl:exr-load",
                         .saver = "gegl:exr-save",
                         .sample_types = {"float"},
                         .longest_side = G_MAXINT};

namespace {

constexpr std::array kFormats = {&kJpeg, &kPng, &kTiff, &kWebp, &kExr};

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names(kFormats.size());
  std::ranges::transform(kFormats, names.begin(), &FileFormat::name);
  return names;
}

const FileFormat* format_named(const std::string& name) {
  const Owned<char> lower(g_ascii_strdown(name.c_str(), -1));
  for (const FileFormat* format : kFormats) {
    if (std::ranges::count(format->extensions, lower.get()) > 0) return format;
  }
  return nullptr;
}

const FileFormat* format_by_extension(const path& file) {
  return file.has_extension() ? format_named(file.extension().string().substr(1)) : nullptr;
}

const FileFormat& format_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.empty()) throw Error(_("the file is empty"));
  if (bytes.starts_with("\xff\xd8\xff")) return kJpeg;
  if (bytes.starts_with("\x89PNG\r\n\x1a\n")) return kPng;
  if (bytes.starts_with("v/1\x01")) return kExr;
  if (bytes.starts_with("RIFF") && bytes.size() >= 12 && bytes.substr(8, 4) == "WEBP") return kWebp;
  for (const std::string_view signature : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}) {
    if (bytes.starts_with(signature)) return kTiff;
  }
  throw Error(_("it is not a JPEG, PNG, TIFF, WebP or OpenEXR picture"));
}

FileBytes::FileBytes(const path& file) {
  const std::string name = file.string();
  if (g_access(name.c_str(), R_OK) != 0) throw Error(g_strerror(errno));
  if (g_file_test(name.c_str(), G_FILE_TEST_IS_DIR)) throw Error(g_strerror(EISDIR));
  if (!g_file_test(name.c_str(), G_FILE_TEST_IS_REGULAR)) {
    throw Error(_("it is not an ordinary file"));
  }
  GError* error = nullptr;
  mapping_.reset(g_mapped_file_new(name.c_str(), FALSE, &error));
  if (!mapping_) throw Error(take_message(error));
}

std::string_view FileBytes::view() const {
  return {g_mapped_file_get_contents(mapping_.get()), g_mapped_file_get_length(mapping_.get())};
}

}  // namespace phasor::cli
