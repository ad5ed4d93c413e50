// What one node remembers: its properties' values, and the lens that they describe.
#pragma once

#include <gegl-plugin.h>

#include <any>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "engine/lens.h"
#include "kernel/recipe.h"

namespace phasor::op {

/// Any thread may use it.
class State {
 public:
  /// Gives an operation's class these properties, and each of its instances a State to hold them.
  static void install(GObjectClass* object_class, const std::vector<GParamSpec*>& properties);

  static State& of(GeglOperation* operation);

  /// A property that is not a string. A boolean is 0 or 1, and a choice is its number.
  double number(std::string_view name) const;

  /// Nothing if the picture should pass unchanged: at radius 0, or for a curve or kernel that
  /// cannot be used, which gets one warning. The kernel is fitted only when its recipe changes.
  std::optional<engine::Lens> lens();

  /// The `Plan` made from `arguments`. It is kept from chunk to chunk, while they stay the same.
  template <typename Plan, typename... Arguments>
  std::shared_ptr<const Plan> plan(const Arguments&... arguments) {
    using Key = std::tuple<Arguments...>;
    const std::scoped_lock lock(mutex_);
    const Key* key = std::any_cast<Key>(&plan_key_);
    if (key == nullptr || *key != std::tie(arguments...)) {
      plan_ = std::make_shared<const Plan>(arguments...);
      plan_key_ = Key(arguments...);
    }
    return std::static_pointer_cast<const Plan>(plan_);
  }

 private:
  struct Value {
    GValue value = G_VALUE_INIT;
    Value() = default;
    Value(const Value&) = delete;
    ~Value() { g_value_unset(&value); }
  };

  std::string text(std::string_view name) const;
  void refit(const kernel::Recipe& recipe);

  mutable std::recursive_mutex mutex_;
  std::map<std::string_view, Value> values_;  ///< GLib keeps property names for ever.
  std::optional<kernel::Recipe> recipe_;
  std::optional<kernel::Kernel> kernel_;
  std::string complaint_;
  std::any plan_key_;
  std::shared_ptr<const void> plan_;
};

}  // namespace phasor::op
