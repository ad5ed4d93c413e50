#include "plugin/file_depth.h"

#include <glib/gi18n-lib.h>

#include <cmath>
#include <utility>
#include <vector>

#include "files/embedded.h"
#include "gegl/buffers.h"
#include "pipeline/providers.h"
#include "plugin/drawable.h"
#include "plugin/parasites.h"

namespace phasor::plugin {
namespace {

// Saved in XCF files: the text of a scene, and the photo's fingerprint.
constexpr const char* kKeptDepth = "phasor-depth";
constexpr const char* kKeptFingerprint = "phasor-depth-fingerprint";

/// Empty unless it says that it holds depth.
std::filesystem::path imported_with_depth(Image image) {
  const std::filesystem::path file = path_of(files_of(image).imported.get());
  return !file.empty() && files::has_embedded_depth(file) ? file : std::filesystem::path();
}

bool has_kept_depth(Image image) {
  return !take_text(gimp_image_get_parasite(image, kKeptFingerprint)).empty();
}

Image still_open(Image image) {
  if (!gimp_image_is_valid(image)) throw Error(_("The image has been closed."));
  return image;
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
  return !imported_with_depth(image).empty() || has_kept_depth(image) ||
         !possible_originals(image).empty();
}

FileDepth::FileDepth(Image image, const std::string& path) : image_(still_open(image)) {
  if (!path.empty()) {
    read(path_of(Ref<GFile>(g_file_parse_name(path.c_str())).get()));
  } else if (!imported_with_depth(image).empty() || !(take_kept() || take_original())) {
    read(path_of(files_of(image).imported.get()));
  }
  if (has_proportions()) return;
  const Size canvas = canvas_size(image);
  throw Error(message(_("The depth in the file no longer fits, because the image was cropped or "
                        "turned: it has %d×%d pixels, and the file's photo has %d×%d."),
                      canvas.x, canvas.y, scene_.picture.x, scene_.picture.y));
}

void FileDepth::read(const std::filesystem::path& file) {
  if (file.empty()) {
    throw Error(_("GIMP knows of no file on this computer that the image was opened from."));
  }
  const Owned<char> name(g_filename_display_basename(files::to_name(file).c_str()));
  std::optional<files::EmbeddedDepth> own;
  try {
    const auto photo = files::read_if_it_may_hold_depth(files::Contents(file));
    if (photo) own = embedded_depth(*photo);
  } catch (const Error& error) {
    throw Error(message("%s: %s", name.get(), error.what()));
  }
  if (!own) throw Error(message(_("%s holds no depth map."), name.get()));
  file_ = file;
  photo_.clear();
  is_blurred_already_ = !own->original.empty();
  // On opening a file, the user may also decline to have it turned upright.
  is_as_in_file_ =
      !gimp_image_is_dirty(image_) && !own->orientation.turns() && !files_of(image_).saved;
  const Size size = own->photo_size;
  scene_ = {size,
            pipeline::depth_from_photo(std::make_shared<files::EmbeddedDepth>(std::move(*own)))};
}

bool FileDepth::take_kept() {
  if (!has_kept_depth(image_)) return false;
  scene_ = pipeline::parse_scene(take_text(gimp_image_get_parasite(image_, kKeptDepth)));
  const std::string cells = take_text(gimp_image_get_parasite(image_, kKeptFingerprint));
  photo_.assign(cells.begin(), cells.end());
  return scene_.depth != nullptr;
}

/// One that does not fit may be another photo of the same name.
bool FileDepth::take_original() {
  const std::vector<std::filesystem::path> originals = possible_originals(image_);
  for (const std::filesystem::path& file : originals) {
    read(file);
    is_as_in_file_ = false;
    fits_.reset();
    if (has_proportions() && misfit().empty()) return true;
  }
  if (originals.empty()) return false;
  throw Error(message(_("The depth in %s does not fit this image."),
                      quote(files::to_name(originals.front().filename())).c_str()));
}

/// Allows for the rounding of either side when an image is scaled.
bool FileDepth::has_proportions() const {
  const Size canvas = canvas_size(image_);
  const Size photo = scene_.picture;
  return std::abs(1.0 * canvas.x * photo.y - 1.0 * canvas.y * photo.x) <= photo.x + photo.y;
}

std::shared_ptr<pipeline::Depth> FileDepth::depth_over(const Target& target) const {
  auto depth = std::make_shared<pipeline::Depth>(*scene_.depth);
  depth->covers = rect_of(canvas_size(image_)).shifted(-target.place().x, -target.place().y);
  if (depth->matte) {
    depth->matte =
        std::make_shared<pipeline::Matte>(pipeline::Matte{depth->matte->coverage, depth->covers});
  }
  return depth;
}

std::string FileDepth::misfit() const {
  if (!fits_ && !is_as_in_file_ && photo_.empty()) {
    const Ref<GFile> file(g_file_new_for_path(files::to_name(file_).c_str()));
    photo_ = fingerprint_of(ScratchImage(load_image(file.get())).get());
    gimp_progress_end();  // The loader leaves its bar, whose Cancel button would end the plug-in.
  }
  if (!fits_) fits_ = is_as_in_file_ || line_up(fingerprint_of(image_), photo_);
  if (*fits_) return {};
  return _(
      "The image no longer looks like its file. If it was cropped, flipped or turned, the "
      "depth in the file does not fit.");
}

std::string FileDepth::warning() const {
  if (std::string text = misfit(); !text.empty() || !is_blurred_already_) return text;
  return _(
      "The phone has blurred this photo already. The phasor command can start from the "
      "sharp one, which the file holds too.");
}

void FileDepth::keep_in_image() const {
  if (!scene_.depth->is_coarse() || has_kept_depth(image_) || !misfit().empty()) return;
  pipeline::Scene scene = {.photo = {}, .depth = scene_.depth};
  scene.photo.extent = rect_of(scene_.picture);
  const Fingerprint cells = photo_.empty() ? fingerprint_of(image_) : photo_;
  for (const auto& [name, text] :
       {std::pair{kKeptDepth, format_scene(scene, maps::DepthUnits::kAuto).text},
        {kKeptFingerprint, {cells.begin(), cells.end()}}}) {
    check(gimp_image_attach_parasite(image_, parasite(name, GIMP_PARASITE_PERSISTENT, text).get()));
  }
}

void FileDepth::add_as_layer() const {
  const Size canvas = canvas_size(image_);
  const std::vector<Item> active = active_items(image_);
  const bool grey = gimp_drawable_is_gray(top_layers(image_).at(0));
  const Item layer =
      gimp_layer_new(image_, _("Depth"), canvas.x, canvas.y,
                     grey ? GIMP_GRAY_IMAGE : GIMP_RGB_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
  check(layer != kNoItem);
  draw(*scene_.depth, open_pixels(layer).get());
  check(gimp_item_set_visible(layer, FALSE));
  check(gimp_image_insert_layer(image_, layer, kNoItem, 0));
  set_active_items(image_, active);
  gimp_displays_flush();
}

}  // namespace phasor::plugin
