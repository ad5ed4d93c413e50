#include "kernel/refusal.h"

#include <algorithm>
#include <cmath>

#include "kernel/number.h"

namespace phasor::kernel {

void reject(std::string_view property, const std::string& cause) {
  throw TextError(std::string(property) + ": " + cause);
}

std::string quote(std::string_view word) {
  constexpr std::size_t kShown = 24;
  std::string shown(word.substr(0, kShown));
  std::ranges::replace_if(
      shown, [](char c) { return c < ' ' || c > '~'; }, '?');
  return '"' + shown + (word.size() > kShown ? "...\"" : "\"");
}

void check_limit(std::string_view property, std::size_t count, std::size_t limit,
                 const std::string& things) {
  if (count > limit) {
    reject(property,
           std::to_string(count) + ' ' + things + " pass the limit of " + std::to_string(limit));
  }
}

double checked_number(std::string_view property, std::string_view word) {
  // Far beyond any useful value, and small enough that sums and squares stay finite.
  constexpr double kMaxMagnitude = 1e12;
  const std::optional<double> value = parse_number(word);
  if (value && std::abs(*value) <= kMaxMagnitude) return *value;
  if (value && !std::isfinite(*value)) reject(property, quote(word) + " is not finite");
  if (number_length(word) == word.size()) reject(property, quote(word) + " is out of range");
  reject(property, quote(word) + " is not a number; write 0.5, with commas between numbers");
}

}  // namespace phasor::kernel
