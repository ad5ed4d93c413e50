#include "settings/operations.h"

#include <algorithm>
#include <vector>

namespace phasor::settings {

std::span<GParamSpec* const> properties() {
  static const std::vector<GParamSpec*> specs = [] {
    std::vector<GParamSpec*> list;
    for (const char* name : {"radius", "quality", "components", "profile", "profile-amount",
                             "curve", "kernel", "aspect", "highlight-boost", "highlight-threshold",
                             "border", "focus", "focus-range", "invert-depth"}) {
      list.push_back(op::new_property(declaration(name)));
    }
    return list;
  }();
  return specs;
}

GParamSpec* property(std::string_view name) {
  return *std::ranges::find(properties(), name, &GParamSpec::name);
}

bool needs_depth(const GParamSpec* spec) {
  return declaration(spec->name).group == Group::kDepthMap;
}

std::span<const GEnumValue> choices(const GParamSpec* spec) {
  if (!G_IS_PARAM_SPEC_ENUM(spec)) return {};
  const GEnumClass* values = G_PARAM_SPEC_ENUM(spec)->enum_class;
  return {values->values, values->n_values};
}

}  // namespace phasor::settings
