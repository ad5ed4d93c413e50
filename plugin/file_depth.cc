#include "plugin/file_depth.h"

#include <glib/gi18n-lib.h>

#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "gegl/buffers.h"
#include "pipeline/providers.h"
#include "plugin/drawable.h"

namespace phasor::plugin {
namespace {

/// Empty unless the file is on this computer.
std::filesystem::path path_of(GFile* file) {
  const char* path = file != nullptr ? g_file_peek_path(file) : nullptr;
  return files::to_path(path != nullptr ? path : "");
}

files::EmbeddedDepth read_depth(GFile* file) {
  if (path_of(file).empty()) {
    throw Error(_("GIMP knows of no file on this computer that the image was opened from."));
  }
  const Owned<char> name(g_filename_display_basename(g_file_peek_path(file)));
  std::optional<files::EmbeddedDepth> depth;
  try {
    const auto photo = files::read_if_it_may_hold_depth(files::Contents(path_of(file)));
    if (photo) depth = embedded_depth(*photo);
  } catch (const Error& error) {
    throw Error(message("%s: %s", name.get(), error.what()));
  }
  if (!depth) throw Error(message(_("%s holds no depth map."), name.get()));
  return std::move(*depth);
}

Image still_open(Image image) {
  if (!gimp_image_is_valid(image)) throw Error(_("The image has been closed."));
  return image;
}

/// Allows for the rounding of either side when an image is scaled.
bool same_proportions(Size canvas, Size photo) {
  return std::abs(1.0 * canvas.x * photo.y - 1.0 * canvas.y * photo.x) <= photo.x + photo.y;
}

/// The steps in brightness between neighbouring pixels of a thumbnail.
std::vector<double> edges_of(Image image) {
  constexpr int kSize = 48;
  const Ref<GdkPixbuf> thumbnail(
      gimp_image_get_thumbnail(image, 4 * kSize, 4 * kSize, GIMP_PIXBUF_KEEP_ALPHA));
  check(thumbnail != nullptr);
  const Ref<GdkPixbuf> square(
      gdk_pixbuf_scale_simple(thumbnail.get(), kSize, kSize, GDK_INTERP_BILINEAR));
  const auto brightness = [pixbuf = square.get()](int x, int y) {
    const guchar* rgb = gdk_pixbuf_read_pixels(pixbuf) + y * gdk_pixbuf_get_rowstride(pixbuf) +
                        x * gdk_pixbuf_get_n_channels(pixbuf);
    return rgb[0] + rgb[1] + rgb[2];
  };
  std::vector<double> edges;
  for (int y = 1; y < kSize; ++y) {
    for (int x = 1; x < kSize; ++x) {
      edges.push_back(brightness(x, y) - brightness(x - 1, y));
      edges.push_back(brightness(x, y) - brightness(x, y - 1));
    }
  }
  return edges;
}

/// Whether things lie in the same places in two images. Changes of tone and colour hardly count.
bool line_up(Image first, Image second) {
  constexpr double kLeastCorrelation = 0.6;
  const std::vector<double> a = edges_of(first);
  const std::vector<double> b = edges_of(second);
  const auto dot = [](const std::vector<double>& u, const std::vector<double>& v) {
    return std::inner_product(u.begin(), u.end(), v.begin(), 0.0);
  };
  return dot(a, b) >= kLeastCorrelation * std::sqrt(dot(a, a) * dot(b, b));
}

/// Stretches the depths over all of `layer`, as its stored values.
void draw(const pipeline::Depth& depth, GeglBuffer* layer) {
  const depth::DepthMap map = depth.decoded(maps::DepthUnits::kAuto);
  const Rect extent = op::extent_of(layer);
  const Sink sink = op::writer(layer, op::depth_format(gegl_buffer_get_format(layer)), 0);
  sink(extent, [&](const View& out) { depth::read_depth(map, extent, false, out); });
}

}  // namespace

bool FileDepth::exists(Image image) {
  const std::filesystem::path path = path_of(file_of(image).get());
  return !path.empty() && files::has_embedded_depth(path);
}

FileDepth::FileDepth(Image image, const std::string& path)
    : image_(still_open(image)),
      file_(path.empty() ? file_of(image) : Ref<GFile>(g_file_parse_name(path.c_str()))),
      depth_(std::make_shared<files::EmbeddedDepth>(read_depth(file_.get()))) {
  const Size canvas = canvas_size(image);
  const Size photo = depth_->photo_size;
  if (!same_proportions(canvas, photo)) {
    throw Error(message(_("The depth in the file no longer fits, because the image was cropped or "
                          "turned: it has %d×%d pixels, and the file's photo has %d×%d."),
                        canvas.x, canvas.y, photo.x, photo.y));
  }
}

std::shared_ptr<pipeline::Depth> FileDepth::depth_over(const Target& target) const {
  return pipeline::depth_from_photo(
      depth_, rect_of(canvas_size(image_)).shifted(-target.place().x, -target.place().y));
}

std::string FileDepth::misfit() const {
  // On opening a file, the user may also decline to have it turned upright.
  const bool as_in_file = !gimp_image_is_dirty(image_) && !depth_->orientation.turns();
  if (!fits_) fits_ = as_in_file || line_up(image_, ScratchImage(load_image(file_.get())).get());
  if (*fits_) return {};
  return _(
      "The image no longer looks like its file. If it was cropped, flipped or turned, the "
      "depth in the file does not fit.");
}

std::string FileDepth::warning() const {
  if (std::string text = misfit(); !text.empty() || depth_->original.empty()) return text;
  return _(
      "The phone has blurred this photo already. The phasor command can start from the "
      "sharp one, which the file holds too.");
}

void FileDepth::add_as_layer() const {
  const Size canvas = canvas_size(image_);
  const std::vector<Item> active = active_items(image_);
  const bool grey = gimp_drawable_is_gray(top_layers(image_).at(0));
  const Item layer =
      gimp_layer_new(image_, _("Depth"), canvas.x, canvas.y,
                     grey ? GIMP_GRAY_IMAGE : GIMP_RGB_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
  check(layer != kNoItem);
  draw(*pipeline::depth_from_photo(depth_), open_pixels(layer).get());
  check(gimp_item_set_visible(layer, FALSE));
  check(gimp_image_insert_layer(image_, layer, kNoItem, 0));
  set_active_items(image_, active);
  gimp_displays_flush();
}

}  // namespace phasor::plugin
