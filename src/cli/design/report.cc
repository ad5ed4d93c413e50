#include "cli/design/report.h"

#include <glib/gi18n-lib.h>
#include <json-glib/json-glib.h>

#include <memory>

#include "base/owners.h"
#include "cli/messages.h"

namespace phasor::cli::design {

std::string as_table(const Design& design) {
  std::string text = message("%16s%16s%16s%16s\n", "a", "b", "A", "B");
  for (const auto& [a, b, A, B] : design.components) {
    for (const double number : {a, b, A, B}) text += ' ' + format_number("%15.8f", number);
    text += '\n';
  }
  const auto& [inner, outer, weight] = design.figures;
  return text + message(_("\nRipple for r <= 1: %s\nRipple for r >= %s: %s\nLargest weight: %s\n"),
                        format_number("%.3g", inner).c_str(),
                        format_number("%g", 1 + design.goal.transition).c_str(),
                        format_number("%.3g", outer).c_str(),
                        format_number("%.4g", weight).c_str());
}

std::string as_json(const Design& design) {
  JsonArray* components = json_array_new();
  for (const auto& [a, b, A, B] : design.components) {
    JsonObject* component = json_object_new();
    for (const auto& [name, value] : {std::pair{"a", a}, {"b", b}, {"A", A}, {"B", B}}) {
      json_object_set_double_member(component, name, value);
    }
    json_array_add_object_element(components, component);
  }
  JsonObject* report = json_object_new();
  json_object_set_array_member(report, "components", components);
  json_object_set_double_member(report, "transition", design.goal.transition);
  json_object_set_double_member(report, "outer_weight", design.goal.outer_weight);
  json_object_set_string_member(report, "outer_band", design.goal.endless ? "endless" : "square");
  json_object_set_double_member(report, "inner_ripple", design.figures.inner_ripple);
  json_object_set_double_member(report, "outer_ripple", design.figures.outer_ripple);
  json_object_set_double_member(report, "largest_weight", design.figures.largest_weight);

  const std::unique_ptr<JsonNode, FreeWith<json_node_unref>> root(json_node_new(JSON_NODE_OBJECT));
  json_node_take_object(root.get(), report);
  return Owned<char>(json_to_string(root.get(), TRUE)).get() + std::string("\n");
}

}  // namespace phasor::cli::design
