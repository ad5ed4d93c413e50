#include "kernel/text.h"

#include <algorithm>
#include <array>

#include "kernel/number.h"
#include "kernel/refusal.h"

namespace phasor::kernel {
namespace {

constexpr std::string_view kSpace = " \t\r\n";

std::string_view trim(std::string_view text) {
  if (is_blank(text)) return {};
  text.remove_prefix(text.find_first_not_of(kSpace));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

/// Splits at `separator`. One separator may end the text.
std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (text = trim(text); !text.empty();) {
    const std::size_t end = std::min(text.find(separator), text.size());
    parts.push_back(trim(text.substr(0, end)));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

std::vector<double> parse_numbers(std::string_view property, std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view word : split(text, ',')) {
    if (word.empty()) reject(property, "a number is missing before a comma");
    numbers.push_back(checked_number(property, word));
  }
  return numbers;
}

std::string join(std::span<const double> numbers) {
  std::string text;
  for (const double number : numbers) {
    if (!text.empty()) text += ',';
    text += format_number(number);
  }
  return text;
}

}  // namespace

bool is_blank(std::string_view text) {
  return text.find_first_not_of(kSpace) == std::string_view::npos;
}

std::vector<double> parse_curve(std::string_view text) {
  check_limit("curve", text.size(), kMaxTextLength, "characters");
  std::vector<double> curve = parse_numbers("curve", text);
  if (curve.empty()) reject("curve", "it is empty; give brightness values such as 0.4,0.5,0.7,1");
  check_limit("curve", curve.size(), kMaxCurvePoints, "values");
  if (std::ranges::min(curve) < 0) reject("curve", "a brightness is negative");
  if (std::ranges::max(curve) == 0) reject("curve", "the values sum to nothing");
  return curve;
}

Components parse_components(std::string_view text) {
  check_limit("kernel", text.size(), kMaxTextLength, "characters");
  Components components;
  for (const std::string_view part : split(text, ';')) {
    const std::vector<double> numbers = parse_numbers("kernel", part);
    const std::string name = "component " + std::to_string(components.size() + 1);
    if (numbers.size() != 4) {
      reject("kernel",
             name + " has " + std::to_string(numbers.size()) + " numbers, not the four of a,b,A,B");
    }
    if (numbers[0] <= 0) reject("kernel", name + " never fades: its a must be positive");
    components.push_back({numbers[0], numbers[1], numbers[2], numbers[3]});
  }
  if (components.empty()) reject("kernel", "it is empty");
  check_limit("kernel", components.size(), kMaxTextComponents, "components");
  return components;
}

std::string format_curve(std::span<const double> curve) { return join(curve); }

std::string format_components(std::span<const Component> components) {
  std::string text;
  for (const auto& [a, b, A, B] : components) {
    if (!text.empty()) text += ';';
    text += join(std::array{a, b, A, B});
  }
  return text;
}

}  // namespace phasor::kernel
