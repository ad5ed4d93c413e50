#include "kernel/text.h"

#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <locale>

#include "kernel/kernel.h"
#include "kernel/number.h"
#include "tests/fuzz/targets.h"
#include "tests/support/property.h"

namespace phasor::kernel {
namespace {

using test::any_int;
using test::any_real;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

auto refused_for(const char* cause) { return ThrowsMessage<TextError>(HasSubstr(cause)); }

std::string repeated(const std::string& item, char separator, std::size_t count) {
  std::string text = item;
  while (--count > 0) text += separator + item;
  return text;
}

TEST(Number, IsWrittenAsShortlyAsItCanBe) {
  EXPECT_EQ(format_number(0), "0");
  EXPECT_EQ(format_number(-12.5), "-12.5");
  EXPECT_EQ(format_number(0.1), "0.1");
  EXPECT_EQ(format_number(0.1 + 0.2), "0.30000000000000004");
  EXPECT_EQ(format_number(1500), "1500");
  EXPECT_EQ(format_number(2147483647), "2147483647");
  EXPECT_EQ(format_number(1e-7), "1e-07");
  EXPECT_EQ(format_number(2.5e300), "2.5e+300");
  EXPECT_EQ(format_number(-std::numeric_limits<double>::infinity()), "-inf");
}

TEST(Number, ReadsBackToTheLastBit) {
  test::expect_always([] {
    std::uint64_t bits = 0;
    for (int i = 0; i < 4; ++i) bits = bits << 16 | test::any_int(0, 0xFFFF);
    const auto number = std::bit_cast<double>(bits);
    RC_ASSERT(std::isnan(number) || parse_number(format_number(number)) == number);
  });
}

TEST(Number, IsAllOfTheTextOrNothing) {
  EXPECT_EQ(parse_number("+.5"), 0.5);
  EXPECT_EQ(parse_number(" -2.E2\n"), -200);
  EXPECT_EQ(parse_number("0x1F"), 31);
  EXPECT_EQ(parse_number_list("0.5, 2"), (std::vector{0.5, 2.0}));
  EXPECT_EQ(parse_number_list("0.5,"), std::nullopt);
  for (const char* text :
       {"", "-", ".", "1,5", " ", "1 2", "1e", "+-1", "0x", "0x1.8", "1e999", "1.2.3"})
    EXPECT_EQ(parse_number(text), std::nullopt) << text;
}

TEST(Curve, ReadsWithOrWithoutSpaces) {
  EXPECT_THAT(parse_curve("0.4,0.5,1"), ElementsAre(0.4, 0.5, 1));
  EXPECT_THAT(parse_curve(" .4 ,\t5e-1,\n+1 "), ElementsAre(0.4, 0.5, 1));
}

TEST(Curve, IgnoresADecimalCommaInTheLocale) {
  struct Comma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
  };
  const std::locale before = std::locale::global(std::locale(std::locale::classic(), new Comma));
  EXPECT_THAT(parse_curve("1,5,0.25"), ElementsAre(1, 5, 0.25));
  EXPECT_EQ(format_curve(std::vector{0.5, 1.0}), "0.5,1");
  std::locale::global(before);
}

TEST(Curve, RefusalsNameTheCause) {
  EXPECT_THAT([] { parse_curve("0.5,bright"); }, refused_for("\"bright\""));
  EXPECT_THAT([] { parse_curve("0.5,,1"); }, refused_for("missing"));
  EXPECT_THAT([] { parse_curve("1,nan"); }, refused_for("finite"));
  EXPECT_THAT([] { parse_curve("1,1e999"); }, refused_for("1e999"));
  EXPECT_THAT([] { parse_curve("1,-0.5"); }, refused_for("negative"));
  EXPECT_THAT([] { parse_curve("0,0"); }, refused_for("nothing"));
  EXPECT_THAT([] { parse_curve(repeated("1", ',', kMaxCurvePoints + 1)); }, refused_for("256"));
  EXPECT_THAT([] { parse_curve("1" + std::string(kMaxTextLength, ' ')); }, refused_for("8192"));
  EXPECT_EQ(parse_curve(repeated("1", ',', kMaxCurvePoints)).size(), kMaxCurvePoints);
}

TEST(KernelText, RefusalsNameTheCause) {
  const auto make = [](const std::string& text) { return [=] { make_kernel({.kernel = text}); }; };
  EXPECT_THAT(make("1,2,3"), refused_for("four"));
  EXPECT_THAT(make("0,1,1,0"), refused_for("positive"));
  EXPECT_THAT(make("1,0,inf,0"), refused_for("finite"));
  EXPECT_THAT(make("1,0,1,0;1,0,-1,0"), refused_for("nothing"));
  EXPECT_THAT(make("1,0,-1,0"), refused_for("nothing"));
  EXPECT_THAT(make("1,1e9,1,0"), refused_for("too large"));
  EXPECT_THAT(make(repeated("1,0,1,0", ';', kMaxTextComponents + 1)), refused_for("64"));
}

TEST(Text, FormattingLosesNoDigit) {
  test::expect_always([] {
    std::vector<double> curve(any_int(1, 40));
    for (double& value : curve) value = std::exp(any_real(-30, 27));
    RC_ASSERT(parse_curve(format_curve(curve)) == curve);

    Components components(any_int(1, kMaxComponents));
    for (Component& c : components)
      c = {any_real(0.1, 9), any_real(-50, 50), any_real(-1e3, 1e3), any_real(-1, 1)};
    RC_ASSERT(parse_components(format_components(components)) == components);
  });
}

TEST(Text, AnythingIsEitherRefusedOrAFiniteKernel) {
  const std::vector<std::string> scraps = {"1", "0", "2.5", "-", "e", "e300", "e-300",
                                           ",", ",", ",",   ";", " ", "nan",  "\xff"};
  test::expect_always([&] {
    std::string text = "1,2,1,";
    for (int i = any_int(0, 6); i > 0; --i)
      text.insert(any_int(0, static_cast<int>(text.size())), *rc::gen::elementOf(scraps));
    text += '1';
    for (const Recipe& recipe :
         {Recipe{.profile = Profile::kCustom, .curve = text}, Recipe{.kernel = text}}) {
      try {
        RC_ASSERT(std::isfinite(evaluate(make_kernel(recipe).components, 0.5)));
      } catch (const TextError& error) {
        RC_ASSERT(
            std::string(error.what()).starts_with(recipe.kernel.empty() ? "curve" : "kernel"));
      }
    }
  });
}

TEST(Text, DamageGivesAnErrorOrFiniteWeights) {
  const std::array<std::string, 3> samples = {"0.4,0.5,0.7,1", "0.86,1.62,0.77,1.86",
                                              "M0 -3 L2 0 Q0 3 -2 0 Z"};
  test::expect_always([&] {
    constexpr std::string_view kSigns = "0123456789.,;-e LZ";
    std::string text = samples[test::any_int(0, 2)];
    for (int i = test::any_int(0, 2); i > 0; --i)
      text[test::any_int(0, text.size() - 1)] = kSigns[test::any_int(0, kSigns.size() - 1)];
    RC_ASSERT(fuzz::text(text) == std::string());
  });
}

}  // namespace
}  // namespace phasor::kernel
