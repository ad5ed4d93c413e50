#include "kernel/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace phasor::kernel {
namespace {

constexpr std::string_view kSpace = " \t\r\n";

// Far beyond any useful value, and small enough that sums and squares stay finite.
constexpr double kMaxMagnitude = 1e12;

[[noreturn]] void reject(std::string_view property, const std::string& cause) {
  throw TextError(std::string(property) + ": " + cause);
}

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

/// Quotes the start of a word in plain ASCII, so that a message is always one valid line.
std::string quote(std::string_view word) {
  constexpr std::size_t kShown = 24;
  std::string shown(word.substr(0, kShown));
  std::ranges::replace_if(
      shown, [](char c) { return c < ' ' || c > '~'; }, '?');
  return '"' + shown + (word.size() > kShown ? "...\"" : "\"");
}

double parse_number(std::string_view property, std::string_view word) {
  if (word.empty()) reject(property, "a number is missing before a comma");
  const bool has_plus = word.starts_with('+') && !word.starts_with("+-");
  const char* const last = word.data() + word.size();
  double value = 0;
  const auto [end, error] = std::from_chars(word.data() + (has_plus ? 1 : 0), last, value);
  if (error == std::errc::invalid_argument || end != last) {
    reject(property, quote(word) + " is not a number; write 0.5, with commas between numbers");
  }
  if (!std::isfinite(value)) reject(property, quote(word) + " is not finite");
  if (error != std::errc() || std::abs(value) > kMaxMagnitude) {
    reject(property, quote(word) + " is out of range");
  }
  return value;
}

std::vector<double> parse_numbers(std::string_view property, std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view word : split(text, ',')) {
    numbers.push_back(parse_number(property, word));
  }
  return numbers;
}

void check_limit(std::string_view property, std::size_t count, std::size_t limit,
                 const std::string& things) {
  if (count > limit) {
    reject(property,
           std::to_string(count) + ' ' + things + " pass the limit of " + std::to_string(limit));
  }
}

std::string join(std::span<const double> numbers) {
  std::string text;
  for (const double number : numbers) {
    std::array<char, 32> digits{};
    if (!text.empty()) text += ',';
    text.append(digits.data(),
                std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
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
