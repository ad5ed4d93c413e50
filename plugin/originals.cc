#include "plugin/originals.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <span>
#include <string>

#include "files/embedded.h"
#include "plugin/drawable.h"

namespace phasor::plugin {
namespace {

using std::filesystem::path;

constexpr int kFingerprintSide = 48;

/// The desktop's list, to which GIMP adds each file that it opens.
std::vector<path> recent_files() {
  const std::unique_ptr<GBookmarkFile, FreeWith<g_bookmark_file_free>> list(g_bookmark_file_new());
  const Owned<char> name(g_build_filename(g_get_user_data_dir(), "recently-used.xbel", nullptr));
  if (!g_bookmark_file_load_from_file(list.get(), name.get(), nullptr)) return {};
  gsize count = 0;
  const std::unique_ptr<char*, FreeWith<g_strfreev>> uris(
      g_bookmark_file_get_uris(list.get(), &count));
  std::vector<path> paths;
  for (const char* uri : std::span(uris.get(), count))
    paths.push_back(path_of(Ref<GFile>(g_file_new_for_uri(uri)).get()));
  return paths;
}

/// The steps in brightness between neighbouring cells.
std::vector<double> edges_of(const Fingerprint& cells) {
  std::vector<double> edges;
  for (std::size_t i = kFingerprintSide; i < cells.size(); ++i) {
    if (i % kFingerprintSide == 0) continue;
    edges.push_back(cells[i] - cells[i - 1]);
    edges.push_back(cells[i] - cells[i - kFingerprintSide]);
  }
  return edges;
}

}  // namespace

path path_of(GFile* file) {
  const char* name = file != nullptr ? g_file_peek_path(file) : nullptr;
  return files::to_path(name != nullptr ? name : "");
}

std::vector<path> possible_originals(Image image) {
  const ImageFiles known = files_of(image);
  std::vector<path> own = {path_of(known.saved.get()), path_of(known.exported.get())};
  std::erase(own, path());
  if (known.imported || own.empty()) return {};

  std::vector<path> candidates;
  const std::vector<path> recent = recent_files();
  for (const Item layer : top_layers(image)) {
    const path name = files::to_path(name_of(layer)).filename();
    for (const path& file : own) candidates.push_back(file.parent_path() / name);
    for (const path& file : recent) {
      if (file.filename() == name) candidates.push_back(file);
    }
  }
  for (const path& file : own) {
    for (const char* extension : {".heic", ".HEIC", ".jpg", ".JPG", ".jpeg", ".JPEG", ".exr"})
      candidates.push_back(path(file).replace_extension(extension));
  }

  std::vector<path> found;
  for (const path& file : candidates) {
    std::error_code missing;
    // An export may have the tags that announce a depth, but never the depth.
    const bool is_new = std::ranges::count(found, file) + std::ranges::count(own, file) == 0;
    if (is_new && is_regular_file(file, missing) && files::has_embedded_depth(file))
      found.push_back(file);
  }
  return found;
}

Fingerprint fingerprint_of(Image image) {
  constexpr int kSide = kFingerprintSide;
  const Ref<GdkPixbuf> thumbnail(
      gimp_image_get_thumbnail(image, 4 * kSide, 4 * kSide, GIMP_PIXBUF_KEEP_ALPHA));
  check(thumbnail != nullptr);
  const Ref<GdkPixbuf> square(
      gdk_pixbuf_scale_simple(thumbnail.get(), kSide, kSide, GDK_INTERP_BILINEAR));
  Fingerprint cells;
  for (int y = 0; y < kSide; ++y) {
    for (int x = 0; x < kSide; ++x) {
      const guchar* rgb = gdk_pixbuf_read_pixels(square.get()) +
                          y * gdk_pixbuf_get_rowstride(square.get()) +
                          x * gdk_pixbuf_get_n_channels(square.get());
      cells.push_back((rgb[0] + rgb[1] + rgb[2]) / 3);
    }
  }
  return cells;
}

bool line_up(const Fingerprint& first, const Fingerprint& second) {
  constexpr double kLeastCorrelation = 0.6;
  if (first.size() != second.size()) return false;
  const std::vector<double> a = edges_of(first);
  const std::vector<double> b = edges_of(second);
  const auto dot = [](const std::vector<double>& u, const std::vector<double>& v) {
    return std::inner_product(u.begin(), u.end(), v.begin(), 0.0);
  };
  return dot(a, b) >= kLeastCorrelation * std::sqrt(dot(a, a) * dot(b, b));
}

}  // namespace phasor::plugin
