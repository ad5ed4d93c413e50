#include "files/depth/embedded.h"

#include <glib/gi18n-lib.h>

#include <memory>

#include "base/owners.h"
#include "files/depth/formats.h"

namespace phasor::files {
namespace {

/// A file in memory. Only the pages that are looked at are read.
class MappedFile {
 public:
  explicit MappedFile(const std::filesystem::path& file) {
    std::error_code status;
    if (!is_regular_file(file, status)) {
      throw DepthError(status ? status.message() : _("this is not a file"));
    }
    GError* failure = nullptr;
    const std::u8string name = file.u8string();
    mapping_.reset(g_mapped_file_new(reinterpret_cast<const char*>(name.c_str()), FALSE, &failure));
    const std::unique_ptr<GError, FreeWith<g_error_free>> owner(failure);
    if (!mapping_) throw DepthError(failure->message);
  }

  embedded::Bytes bytes() const {
    return {reinterpret_cast<const std::uint8_t*>(g_mapped_file_get_contents(mapping_.get())),
            g_mapped_file_get_length(mapping_.get())};
  }

 private:
  std::unique_ptr<GMappedFile, FreeWith<g_mapped_file_unref>> mapping_;
};

embedded::Decoder find_depth(embedded::Bytes file) {
#ifdef PHASOR_HAVE_JPEG
  if (embedded::is_jpeg(file)) return embedded::find_in_jpeg(file);
#endif
#ifdef PHASOR_HAVE_HEIF
  if (embedded::is_heif(file)) return embedded::find_in_heif(file);
#endif
#ifdef PHASOR_HAVE_EXR
  if (embedded::is_exr(file)) return embedded::find_in_exr(file);
#endif
  if (embedded::is_jpeg(file) || embedded::is_heif(file) || embedded::is_exr(file)) {
    throw DepthError(_("this build of Phasor cannot look for depth in this format"));
  }
  return {};
}

}  // namespace

std::optional<EmbeddedDepth> read_embedded_depth(const std::filesystem::path& file) {
  return parse_embedded_depth(MappedFile(file).bytes());
}

bool has_embedded_depth(const std::filesystem::path& file) try {
  return static_cast<bool>(find_depth(MappedFile(file).bytes()));
} catch (const DepthError&) {
  return false;
}

std::optional<EmbeddedDepth> parse_embedded_depth(std::span<const std::uint8_t> contents) {
  const embedded::Decoder decode = find_depth(contents);
  return decode ? std::optional(decode()) : std::nullopt;
}

}  // namespace phasor::files
