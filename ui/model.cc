#include "ui/model.h"

#include <cmath>

#include "kernel/outline.h"
#include "kernel/text.h"
#include "settings/declarations.h"

namespace phasor::ui {
namespace {

class ScopedFlag {
 public:
  explicit ScopedFlag(bool& flag) : flag_(flag) { flag_ = true; }
  ScopedFlag(const ScopedFlag&) = delete;
  ScopedFlag& operator=(const ScopedFlag&) = delete;
  ~ScopedFlag() { flag_ = false; }

 private:
  bool& flag_;
};

bool applies_to_lens(const settings::Settings& settings, std::string_view name) {
  using enum kernel::Profile;
  const bool designed = kernel::is_blank(settings.text("kernel"));
  const bool outlined = !kernel::is_blank(settings.text("outline"));
  const bool bladed = !outlined && settings.number("blades") > 0;
  const auto profile = static_cast<kernel::Profile>(settings.number("profile"));
  if (name == "quality" || name == "components" || name == "profile") return designed;
  if (name == "curve") return designed && profile == kCustom;
  if (name == "profile-amount") {
    return designed && (profile == kSoft || profile == kBubble || profile == kRing);
  }
  if (name == "blades") return !outlined;
  if (name == "blade-curvature") return bladed;
  if (name == "rotation") return outlined || bladed || settings.number("aspect") != 1;
  if (name == "highlight-threshold") return settings.number("highlight-boost") > 0;
  if (name == "grain-size" || name == "grain-color" || name == "seed") {
    return settings.number("grain") > 0;
  }
  return true;
}

}  // namespace

double rounded(double value, int digits) {
  const double unit = std::pow(10, digits);
  return std::round(value * unit) / unit + 0.0;  // The sum is never -0.
}

Sharp Model::sharp() const {
  if (choices_.keep_selection_sharp) return Sharp::kSelection;
  if (choices_.depth_map) return Sharp::kDepthMap;
  if (!settings().has_shape()) return Sharp::kNothing;
  return settings().text("shape") == "band" ? Sharp::kBand : Sharp::kEllipse;
}

bool Model::applies(std::string_view name) const {
  switch (settings::declaration(name).group) {
    case settings::Group::kDepthMap:
      return obstacle(host_, choices_).empty() &&
             (sharp() == Sharp::kDepthMap ||
              (sharp() == Sharp::kSelection && name == "depth-refine"));
    case settings::Group::kShape:
      return sharp() == Sharp::kEllipse || (sharp() == Sharp::kBand && name != "stretch");
    default:
      return applies_to_lens(settings(), name);
  }
}

bool Model::is_usable() const {
  try {
    if (applies("curve")) kernel::parse_curve(settings().text("curve"));
    if (!applies("profile")) kernel::parse_components(settings().text("kernel"));
    if (!applies("blades")) kernel::parse_outline(settings().text("outline"));
    return obstacle(host_, choices_).empty();
  } catch (const kernel::TextError&) {
    return false;
  }
}

void Model::edit(const std::function<void(Choices&)>& change) {
  if (notifying_) return;
  Choices edited = choices_;
  change(edited);
  if (edited == choices_) return;
  choices_ = std::move(edited);
  const ScopedFlag flag(notifying_);
  for (const auto& observer : observers_) observer();
}

void Model::set_number(std::string_view name, double number) {
  edit([&](Choices& choices) { choices.settings.set_number(name, number); });
}

void Model::set_text(std::string_view name, std::string_view text) {
  edit([&](Choices& choices) { choices.settings.set_text(name, text); });
}

void Model::keep_sharp(Sharp sharp, std::size_t map) {
  edit([=](Choices& choices) {
    choices.keep_selection_sharp = sharp == Sharp::kSelection;
    choices.depth_map = sharp == Sharp::kDepthMap ? std::optional(map) : std::nullopt;
    choices.settings.set_text("shape", sharp == Sharp::kBand      ? "band"
                                       : sharp == Sharp::kEllipse ? "ellipse"
                                                                  : "none");
  });
}

void Model::observe(std::function<void()> observer) {
  const ScopedFlag flag(notifying_);
  observers_.emplace_back(std::move(observer))();
}

}  // namespace phasor::ui
