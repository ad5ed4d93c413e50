#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "base/message.h"
#include "kernel/number.h"
#include "pipeline/providers.h"
#include "pipeline/stored/fields.h"
#include "pipeline/stored/grey_map.h"
#include "pipeline/stored/scene_text.h"
#include "settings/declarations.h"

namespace phasor::pipeline {
namespace {

/// Hands out each field once, so that what is left in the end is unknown. It refers to its text.
class SceneFields {
 public:
  explicit SceneFields(std::string_view text) {
    while (!text.empty()) {
      const std::string_view field = text.substr(0, text.find(';'));
      const std::string_view name = field.substr(0, field.find('='));
      if (name == field || !fields_.emplace(name, field.substr(name.size() + 1)).second)
        throw Error(message(_("%s has no value, or two"), quote(name).c_str()));
      text.remove_prefix(std::min(field.size() + 1, text.size()));
    }
  }

  std::optional<std::string_view> take(std::string_view name) {
    const auto node = fields_.extract(name);
    return node ? std::optional(node.mapped()) : std::nullopt;
  }

  /// Shares: `count` of them, or any multiple of that if it `repeats`.
  std::optional<std::vector<double>> take_numbers(std::string_view name, std::size_t count,
                                                  bool repeats = false) {
    const std::optional<std::string_view> text = take(name);
    if (!text) return std::nullopt;
    std::optional<std::vector<double>> numbers = kernel::parse_number_list(*text);
    const auto is_share = [](double number) { return number >= 0 && number <= 1; };
    if (!numbers || (repeats ? numbers->size() % count != 0 : numbers->size() != count) ||
        !std::ranges::all_of(*numbers, is_share))
      throw Error(message(_("%s is out of range"), quote(name).c_str()));
    return numbers;
  }

  /// Any map, with what it covers.
  std::shared_ptr<Matte> take_map(const std::string& name) {
    const std::optional<std::string_view> text = take(name);
    if (!text) return nullptr;
    auto map = std::make_shared<Matte>(Matte{as_floats(parse_map(*text))});
    if (const std::optional<std::string_view> covers = take(name + "-covers")) {
      const std::vector<int> box = parse_whole_numbers(*covers, 4);
      if (box[2] < 1 || box[3] < 1) throw Error(_("a map covers nothing"));
      map->covers = rect_of({box[2], box[3]}).shifted(box[0], box[1]);
    }
    return map;
  }

  void expect_no_more() const {
    if (fields_.empty()) return;
    throw Error(message(_("%s is unknown"), quote(fields_.begin()->first).c_str()));
  }

 private:
  std::map<std::string_view, std::string_view> fields_;
};

std::shared_ptr<const Depth> take_depth(SceneFields& fields) {
  const std::shared_ptr<const Matte> map = fields.take_map("depth");
  if (!map) return nullptr;
  const auto* stored =
      std::ranges::find(kStoredKinds, fields.take("depth-kind").value_or(""), &StoredKind::name);
  if (stored == kStoredKinds.end()) throw Error(_("its depth is of no known kind"));
  const std::shared_ptr<Depth> depth = decoded_depth(stored->kind, map->coverage);
  if (stored->kind == Depth::Kind::kEmbedded && !stored->is_coarse)
    depth->raw.origin = maps::Origin::kZChannel;
  depth->covers = map->covers;
  if (const auto point = fields.take_numbers("camera-focus", 2))
    depth->camera_focus = {point->front(), point->back()};
  if (const auto value = fields.take_numbers("camera-depth", 1))
    depth->camera_focus_value = static_cast<float>(value->front());
  depth->matte = fields.take_map("own-matte");
  return depth;
}

std::vector<lamps::DiscMark> take_discs(SceneFields& fields) {
  const auto numbers =
      fields.take_numbers("discs", kDiscNumbers, true).value_or(std::vector<double>());
  std::vector<lamps::DiscMark> discs;
  for (auto own = numbers.begin(); own != numbers.end(); own += kDiscNumbers) {
    discs.push_back({{own[0], own[1]}, own[2]});
    std::copy_n(own + 3, 3, discs.back().light.begin());
  }
  return discs;
}

void take_paint(SceneFields& fields, brush::Strokes& strokes) {
  const std::shared_ptr<const Matte> sharp = fields.take_map("focus-strokes");
  if (!sharp) return;
  const std::shared_ptr<const Matte> blur = fields.take_map("blur-strokes");
  if (!blur) throw Error(_("half of its strokes are missing"));

  // Either may have been reduced.
  const Rect grid = strokes.extent();
  for (const Range rows : cut(grid.y, brush::Strokes::kTileSide)) {
    Planes shares = make_planes(2, {grid.x, rows});
    read_depth(sharp->coverage, grid, false, shares[0].view());
    read_depth(blur->coverage, grid, false, shares[1].view());
    strokes.set({grid.x, rows}, [&](int x, int y) {
      const auto byte = [&](Plane& plane) {
        return static_cast<std::uint8_t>(std::lrint(255 * *plane.view().at(x, y)));
      };
      return brush::Mark{byte(shares[0]), byte(shares[1])};
    });
  }
}

std::shared_ptr<const brush::Strokes> take_strokes(SceneFields& fields, Size picture) {
  const auto strokes = std::make_shared<brush::Strokes>(brush::Strokes::grid_for(picture));
  strokes->discs = take_discs(fields);
  take_paint(fields, *strokes);
  return strokes->is_blank() ? nullptr : strokes;
}

StoredScene parse_fields(const std::string& text) {
  const std::string_view body = std::string_view(text).substr(0, text.rfind(';') + 1);
  if (with_check(body) != text) throw Error(_("it is cut short, or was altered"));
  SceneFields fields(body);
  fields.take(kSceneFormat);
  const std::vector<int> size = parse_whole_numbers(fields.take("picture").value_or(""), 2);
  StoredScene scene = {{size[0], size[1]}};
  if (rect_of(scene.picture).empty()) throw Error(_("its picture has no pixels"));
  scene.depth = take_depth(fields);
  if (const std::shared_ptr<Matte> matte = fields.take_map("matte")) {
    matte->is_selection = fields.take("matte-kind") == "selection";
    scene.matte = matte;
  }
  scene.mask = fields.take_map("mask");
  scene.strokes = take_strokes(fields, scene.picture);
  fields.expect_no_more();
  return scene;
}

/// A copy of a depth or a matte, for a picture that has been scaled, and may not start at (0, 0).
template <typename Map>
std::shared_ptr<const Map> scaled_map(const std::shared_ptr<const Map>& map, Size from,
                                      const Scene& scene) {
  if (!map || !map->covers) return map;
  const Rect picture = scene.picture();
  const Point origin = scene.frame ? Point() : Point{1.0 * picture.x.begin, 1.0 * picture.y.begin};
  const auto axis = [](Range range, double scale, double offset) {
    // Far enough beyond any picture, and small enough to add to.
    const auto moved = [=](int i) {
      return static_cast<int>(std::clamp(std::round(i * scale) + offset, -1e8, 1e8));
    };
    return Range{moved(range.begin), std::max(moved(range.end), moved(range.begin) + 1)};
  };
  const auto copy = std::make_shared<Map>(*map);
  copy->covers = {axis(map->covers->x, 1.0 * picture.x.size() / from.x, origin.x),
                  axis(map->covers->y, 1.0 * picture.y.size() / from.y, origin.y)};
  if constexpr (requires { map->matte; }) copy->matte = scaled_map(map->matte, from, scene);
  return copy;
}

}  // namespace

Scene StoredScene::laid_on(Scene scene) const {
  scene.depth = scaled_map(depth, picture, scene);
  scene.matte = scaled_map(matte, picture, scene);
  scene.mask = scaled_map(mask, picture, scene);
  scene.strokes = strokes;
  return scene;
}

settings::Settings StoredScene::scaled_to(Size size, settings::Settings settings) const {
  if (size == picture || settings.radius_is_percent()) return settings;
  const double scale = 1.0 * std::max(size.x, size.y) / std::max(picture.x, picture.y);
  settings.set_number("radius",
                      std::min(scale * settings.number("radius"), settings::kLargestRadius));
  return settings;
}

StoredScene parse_scene(std::string_view text) {
  std::string dense(text);
  std::erase_if(dense, [](char c) { return g_ascii_isspace(c); });
  const std::string first = dense.substr(0, dense.find(';'));
  const std::string opening = std::string(kSceneFormat) + '=';
  if (!first.starts_with(opening)) throw Error(_("scene: this is not the text of a scene"));
  if (const std::string version = first.substr(opening.size()); version != kSceneVersion) {
    throw Error(message(_("scene: version %s is unknown; it may need a newer Phasor"),
                        quote(version).c_str()));
  }
  try {
    return parse_fields(dense);
  } catch (const Error& error) {
    throw Error(message(_("scene: the text is damaged: %s"), error.what()));
  }
}

}  // namespace phasor::pipeline
