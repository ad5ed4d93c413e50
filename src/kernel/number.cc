// Apple's library has no from_chars() or to_chars() for floating point, and the C library's
// functions follow the locale. But only its decimal point matters, so they are never given one to
// read, and the one that they write is dropped.
#include "kernel/number.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>

namespace phasor::kernel {
namespace {

using Limits = std::numeric_limits<double>;

constexpr std::string_view kBlanks = " \t\r\n";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::size_t skip_digits(std::string_view text, std::size_t at) {
  while (at < text.size() && is_digit(text[at])) ++at;
  return at;
}

std::size_t skip_one_of(std::string_view characters, std::string_view text, std::size_t at) {
  return at < text.size() && characters.find(text[at]) != std::string_view::npos ? at + 1 : at;
}

/// `word` is in lower case.
bool is_word(std::string_view text, std::string_view word) {
  return std::ranges::equal(text, word, [](char a, char b) { return (a | ' ') == b; });
}

bool is_hexadecimal(std::string_view text) {
  return text.size() > 2 && (text.starts_with("0x") || text.starts_with("0X")) &&
         text.find_first_not_of("0123456789abcdefABCDEF", 2) == text.npos;
}

/// A number without a sign: digits × 10^exponent.
struct Decimal {
  std::string digits;
  long long exponent = 0;

  double value() const {
    return std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
  }
};

/// Takes anything between the digits for the decimal point.
Decimal to_decimal(std::string_view text) {
  constexpr long long kHuge = 1LL << 40;
  const std::size_t e = std::min(text.find_first_of("eE"), text.size());
  Decimal decimal;
  if (e < text.size()) {
    const std::string exponent(text.substr(e + 1));
    decimal.exponent = std::clamp(std::strtoll(exponent.c_str(), nullptr, 10), -kHuge, kHuge);
  }
  std::ranges::copy_if(text.substr(0, e), std::back_inserter(decimal.digits), is_digit);
  decimal.exponent -= std::ssize(decimal.digits) - static_cast<long long>(skip_digits(text, 0));
  return decimal;
}

Decimal shortest_decimal(double magnitude) {
  for (int decimals = 0;; ++decimals) {
    std::array<char, 48> text{};
    std::snprintf(text.data(), text.size(), "%.*e", decimals, magnitude);
    Decimal decimal = to_decimal(text.data());
    if (decimal.value() == magnitude || decimals + 1 == Limits::max_digits10) return decimal;
  }
}

std::string fixed(Decimal decimal) {
  std::string& digits = decimal.digits;
  if (decimal.exponent >= 0) return digits.append(decimal.exponent, '0');
  const long long whole = std::ssize(digits) + decimal.exponent;
  return whole > 0 ? digits.insert(whole, 1, '.') : "0." + std::string(-whole, '0') + digits;
}

std::string scientific(const Decimal& decimal) {
  const long long decimals = std::ssize(decimal.digits) - 1;
  std::array<char, 24> exponent{};
  std::snprintf(exponent.data(), exponent.size(), "e%+03d",
                static_cast<int>(decimal.exponent + decimals));
  return fixed({decimal.digits, -decimals}) + exponent.data();
}

}  // namespace

std::size_t number_length(std::string_view text) {
  const std::size_t start = skip_one_of("+-", text, 0);
  const std::size_t point = skip_digits(text, start);
  const std::size_t decimals = skip_one_of(".", text, point);
  const std::size_t end = skip_digits(text, decimals);
  if (point == start && end == decimals) return 0;
  if (skip_one_of("eE", text, end) == end) return end;
  const std::size_t exponent = skip_one_of("+-", text, end + 1);
  return skip_digits(text, exponent) > exponent ? skip_digits(text, exponent) : end;
}

std::optional<double> parse_number(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  text = text.substr(0, text.find_last_not_of(kBlanks) + 1);
  const double sign = text.starts_with('-') ? -1 : 1;
  const std::string_view magnitude = text.substr(skip_one_of("+-", text, 0));
  if (is_word(magnitude, "nan")) return Limits::quiet_NaN();
  if (is_word(magnitude, "inf") || is_word(magnitude, "infinity")) return sign * Limits::infinity();
  const bool is_hex = is_hexadecimal(magnitude);
  if (!is_hex && (text.empty() || number_length(text) != text.size())) return std::nullopt;
  const double value =
      is_hex ? std::strtod(std::string(magnitude).c_str(), nullptr) : to_decimal(magnitude).value();
  return std::isfinite(value) ? std::optional(sign * value) : std::nullopt;
}

std::optional<std::vector<double>> parse_number_list(std::string_view text) {
  std::vector<double> numbers;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    const std::optional<double> number = parse_number(text.substr(start, end - start));
    if (!number) return std::nullopt;
    numbers.push_back(*number);
    start = end + 1;
  }
  return numbers;
}

std::string format_number(double number) {
  if (std::isnan(number)) return "nan";
  const std::string sign = std::signbit(number) ? "-" : "";
  if (std::isinf(number)) return sign + "inf";
  const Decimal decimal = shortest_decimal(std::abs(number));
  return sign + std::ranges::min(fixed(decimal), scientific(decimal), {}, &std::string::size);
}

}  // namespace phasor::kernel
