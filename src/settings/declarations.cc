#include "settings/declarations.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "base/message.h"
#include "kernel/recipe.h"

namespace phasor::settings {
namespace {

/// A setting's name, label and description.
struct Words {
  const char* name;
  const char* label;
  const char* description;
};

Declaration number(Words words, Type type, double least, double most, double initial) {
  Declaration declared = {words.name, words.label, words.description, type};
  declared.least = least;
  declared.most = most;
  declared.initial = initial;
  declared.slider = type == Type::kReal ? Slider{most} : Slider{most, 1, 1, 4, 0};
  return declared;
}

Declaration real(Words words, double least, double most, double initial, Slider slider,
                 Unit unit = Unit::kNone) {
  Declaration declared = number(words, Type::kReal, least, most, initial);
  declared.slider = slider;
  declared.unit = unit;
  return declared;
}

Declaration fraction(Words words, double initial = 0) { return real(words, 0, 1, initial, {}); }

Declaration angle(Words words) {
  return real(words, -180, 180, 0, {180, 1, 1, 15, 1}, Unit::kDegrees);
}

Declaration whole(Words words, int most) { return number(words, Type::kWhole, 0, most, 0); }

/// The choices stand in the order of the C++ enumeration that they are read into.
Declaration choice(Words words, std::vector<Choice> choices, int initial = 0) {
  Declaration declared = number(words, Type::kChoice, 0, choices.size() - 1, initial);
  declared.choices = std::move(choices);
  return declared;
}

Declaration text(Words words, const char* initial = "") {
  Declaration declared = {words.name, words.label, words.description, Type::kText};
  declared.initial_text = initial;
  return declared;
}

Declaration toggle(Words words) { return number(words, Type::kSwitch, 0, 1, 0); }

Declaration only_if(const char* condition, Declaration declared) {
  declared.condition = condition;
  return declared;
}

std::vector<Declaration> kernel_settings() {
  return {
      real({"radius", _("Radius"), _("From the centre of a blurred light to its edge")}, 0,
           kLargestRadius, 10, {300, 2, 1, 10, 1}, Unit::kPixels),
      choice({"radius-units", _("Radius in"),
              _("A radius in percent of the picture's longer side suits a picture of any size")},
             {{"pixels", _("Pixels")}, {"percent", _("Percent")}}),
      choice({"quality", _("Quality"),
              _("Higher quality gives blurred lights a sharper edge, and takes longer")},
             {{"draft", _("Draft")},
              {"normal", _("Normal")},
              {"high", _("High")},
              {"ultra", _("Ultra")}},
             static_cast<int>(kernel::Quality::kNormal)),
      whole({"components", _("Components"),
             _("How many complex Gaussians build the kernel; 0 follows the quality")},
            kernel::kMaxComponents),
      choice({"profile", _("Bokeh"),
              _("How the brightness of a blurred light runs from centre to rim")},
             {{"disc", _("Disc")},
              {"soft", _("Soft")},
              {"bubble", _("Bubble")},
              {"ring", _("Ring")},
              {"custom", _("Custom curve")},
              {"classic", _("Classic")}}),
      only_if("profile {soft, bubble, ring}",
              fraction({"profile-amount", _("Amount"),
                        _("How soft the disc, how bright the rim, or how large the hole")},
                       0.5)),
      only_if("profile {custom}",
              text({"curve", _("Curve"),
                    _("Brightness values from centre to rim, with commas between them, for the "
                      "custom curve")},
                   "0.4,0.5,0.7,1")),
      text({"kernel", _("Kernel"),
            _("Components as \"phasor design\" prints them; unless empty, they override quality "
              "and bokeh")}),
      real({"aspect", _("Aspect"), _("Height over width of a blurred light, for anamorphic ovals")},
           0.25, 4, 1, {4, 2, 0.05, 0.25, 2}),
  };
}

std::vector<Declaration> picture_settings() {
  return {
      fraction({"highlight-boost", _("Highlight boost"),
                _("Brightens all that is lighter than the threshold before the blur, lamp or "
                  "not")}),
      fraction({"highlight-threshold", _("Highlight threshold"),
                _("Lightness above which the highlight boost sets in")},
               0.9),
      choice({"border", _("Border"),
              _("Contain: only pixels inside the image count. Wrap: the result tiles. Spread: the "
                "image fades into transparency. Panorama: only the left and right edges meet")},
             {{"contain", _("Contain")},
              {"wrap", _("Wrap")},
              {"spread", _("Spread")},
              {"panorama", _("Panorama")}}),
      fraction({"lamp-boost", _("Lamp boost"),
                _("Gives clipped lamps back their light, so that they become discs: 0.5 is true "
                  "to life, and 1 is showy")}),
      real({"grain", _("Grain"), _("Puts back noise where the blur took it away")}, 0, 1, 0,
           {1, 2, 0.01, 0.1, 3}),
      real({"grain-size", _("Grain size"), _("How coarse the grain is, in pixels")}, 1, 8, 1,
           {8, 2, 0.1, 0.5, 2}, Unit::kPixels),
      whole({"seed", _("Grain seed"), _("Another number gives another pattern of grain")},
            std::numeric_limits<int>::max()),
      fraction({"grain-color", _("Grain colour"),
                _("At 0 the grain is grey, and at 1 it differs in each channel")}),
  };
}

std::vector<Declaration> aperture_settings() {
  return {
      whole({"blades", _("Blades"),
             _("Makes blurred lights polygons with this many sides, from 3; 0 is round")},
            16),
      real({"blade-curvature", _("Curvature"),
            _("Bends the blades: 1 rounds the polygon to a disc, and below 0 it is a star")},
           -1, 1, 0, {}),
      text({"outline", _("Outline"),
            _("A closed SVG path for the shape of blurred lights; unless empty, it overrides the "
              "blades")}),
      angle({"rotation", _("Rotation"), _("Turns the aperture clockwise, in degrees")}),
      fraction({"cat-eye", _("Cat's eye"),
                _("Clips blurred lights towards the picture's corners, so that they swirl")}),
      real({"fringe", _("Fringe"),
            _("Coloured rims: green behind the focus and purple in front, or the reverse below 0")},
           -1, 1, 0, {}),
  };
}

std::vector<Declaration> depth_map_settings() {
  return {
      fraction({"focus", _("Focus"), _("The depth that is sharp: 1 is nearest, 0 is farthest")}, 1),
      fraction({"focus-range", _("Focus range"),
                _("How far the sharp zone reaches on each side of the focus")}),
      fraction({"near-blur", _("Near blur"), _("Scales the blur of what is in front of the focus")},
               1),
      toggle({"invert-depth", _("Invert depth"), _("For depth maps in which black is near")}),
      choice({"depth-units", _("Map values"), _("How the depth map's values become depth")},
             {{"auto", _("Automatic")},
              {"stored", _("Grey, as stored")},
              {"colors", _("Colour scale")},
              {"disparity", _("Disparity")},
              {"distance", _("Distance")}}),
      text(
          {"depth-near", _("Near value"),
           _("The number in the depth map that is nearest, so that a series of maps has one scale; "
             "if empty, each map decides")}),
      text({"depth-far", _("Far value"),
            _("The number in the depth map that is farthest, so that a series of maps has one "
              "scale; "
              "if empty, each map decides")}),
      fraction({"depth-refine", _("Refine outlines"),
                _("Moves the depth map's outlines onto the photo's")}),
  };
}

/// Lengths are shares of the picture, so that they survive scaling.
std::vector<Declaration> shape_settings() {
  constexpr Slider kFine = {1, 1, 0.01, 0.1, 3};
  return {
      choice({"shape", _("Shape"), _("What stays sharp, while the blur grows around it")},
             {{"none", _("None")}, {"ellipse", _("Ellipse")}, {"band", _("Band")}}),
      real({"center-x", _("Centre X"), _("The shape's centre, as a share of the picture's width")},
           0, 1, 0.5, kFine, Unit::kShareOfWidth),
      real({"center-y", _("Centre Y"), _("The shape's centre, as a share of the picture's height")},
           0, 1, 0.5, kFine, Unit::kShareOfHeight),
      real({"size", _("Size"),
            _("How wide the sharp zone is, as a share of the picture's shorter side")},
           0, 4, 0.35, {1.5, 1, 0.01, 0.1, 3}),
      only_if("shape {ellipse}",
              real({"stretch", _("Stretch"), _("The ellipse's length over its width")}, 0.1, 10,
                   1.4, {4, 2, 0.05, 0.25, 2})),
      angle({"angle", _("Angle"), _("Turns the shape clockwise from lying level, in degrees")}),
      real({"falloff", _("Falloff"),
            _("How far beyond the sharp zone the blur reaches its radius, as a share of the "
              "picture's shorter side")},
           0, 4, 0.3, kFine),
  };
}

std::vector<Declaration> scene_settings() {
  return {
      choice({"depth-source", _("Depth from"),
              _("Where each photo's depth comes from: its own file, an estimate, or automatically "
                "the first of those that there is")},
             {{"none", _("Nowhere")},
              {"embedded", _("The photo's file")},
              {"estimated", _("An estimate")},
              {"auto", _("Automatic")}}),
      text({"depth-model", _("Depth model"),
            _("An ONNX file, or the name of an installed model, that estimates depth in place of "
              "the default one")}),
      toggle({"auto-focus", _("Keep all of the subject sharp"),
              _("Finds the subject, and sets the focus and its range to hold all of it")}),
      toggle({"auto-matte", _("Find hair and soft edges"),
              _("Finds the soft outline wherever the depth jumps, from the photo's colours, "
                "or takes the portrait matte that came with a phone's depth")}),
      toggle({"match-grain", _("Match the photo's noise"),
              _("Measures each picture's own noise, and sets the grain to match")}),
  };
}

std::vector<Declaration> all_settings() {
  std::vector<Declaration> all;
  const auto append = [&all](Group group, std::vector<Declaration> some) {
    for (Declaration& declared : some) all.emplace_back(std::move(declared)).group = group;
  };
  append(Group::kLens, kernel_settings());
  append(Group::kLens, picture_settings());
  append(Group::kLens, aperture_settings());
  append(Group::kDepthMap, depth_map_settings());
  append(Group::kShape, shape_settings());
  append(Group::kScene, scene_settings());
  return all;
}

}  // namespace

void bind_translations() {
  constexpr const char* kFolder = PHASOR_LOCALE_DIR;
  if (*kFolder != 0) bindtextdomain(GETTEXT_PACKAGE, kFolder);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}

std::span<const Declaration> declarations() {
  static const std::vector<Declaration> table = all_settings();
  return table;
}

const Declaration& declaration(std::string_view name) {
  const auto found = std::ranges::find(declarations(), name, &Declaration::name);
  if (found == declarations().end()) {
    throw Error(message(_("there is no setting %s"), quote(name).c_str()));
  }
  return *found;
}

}  // namespace phasor::settings
