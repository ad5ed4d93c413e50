#include "ui/model.h"

#include "kernel/text.h"
#include "settings/operations.h"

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

}  // namespace

bool Model::applies(std::string_view name) const {
  using enum kernel::Profile;
  if (settings::needs_depth(settings::property(name))) {
    return choices_.depth_map.has_value();
  }
  const kernel::Recipe recipe = settings().recipe();
  const kernel::Profile profile = recipe.profile;
  const bool designed = kernel::is_blank(recipe.kernel);
  if (name == "quality" || name == "components" || name == "profile") return designed;
  if (name == "curve") return designed && profile == kCustom;
  if (name == "profile-amount") {
    return designed && (profile == kSoft || profile == kBubble || profile == kRing);
  }
  if (name == "highlight-threshold") return settings().number("highlight-boost") > 0;
  return true;
}

bool Model::is_usable() const {
  try {
    if (applies("curve")) kernel::parse_curve(settings().text("curve"));
    if (!applies("profile")) kernel::parse_components(settings().text("kernel"));
    return true;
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

void Model::observe(std::function<void()> observer) {
  const ScopedFlag flag(notifying_);
  observers_.emplace_back(std::move(observer))();
}

}  // namespace phasor::ui
