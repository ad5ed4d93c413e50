#include "files/embedded.h"

#include <ImfChannelList.h>
#include <ImfStandardAttributes.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <map>
#include <random>

#include "files/codecs/openexr.h"
#include "files/read/exr_channels.h"
#include "tests/files/photos.h"
#include "tests/fuzz/targets.h"

namespace phasor::test {
namespace {

using files::EmbeddedDepth;
using maps::Origin;
using testing::HasSubstr;

/// No two corners are alike.
Grey slope(Size size = {24, 16}) {
  return {size, [size](int x, int y) { return 0.6 * x / (size.x - 1) + 0.3 * y / (size.y - 1); }};
}

std::string photo() {
  return grey_jpeg({{48, 32}, [](int, int) { return 0.5; }});
}

std::optional<EmbeddedDepth> parse(const std::string& file) {
  const auto stored = files::read_if_it_may_hold_depth(files::Contents::of(file));
  return stored ? embedded_depth(*stored) : std::nullopt;
}

EmbeddedDepth depth_in(const std::string& file) { return parse(file).value_or(EmbeddedDepth()); }

std::string refusal(const std::string& file) try {
  parse(file);
  return "nothing was refused";
} catch (const Error& error) {
  return error.what();
}

std::array<int, 2> sides(Size size) { return {size.x, size.y}; }

void expect_slope(const EmbeddedDepth& map, const std::function<double(double)>& depth_of,
                  double tolerance) {
  ASSERT_EQ(sides(map.size), sides(slope().size));
  EXPECT_EQ(sides(map.photo_size), (std::array{48, 32}));
  for (int i = 0; i < std::ssize(map.values); ++i) {
    ASSERT_NEAR(map.values[i], depth_of(slope().at(i % 24, i / 24)), tolerance) << i;
  }
}

double same(double value) { return value; }
double inverse(double value) { return 1 - value; }
/// For values that run evenly from 1 to 4 metres.
double by_distance(double value) { return (1 / (1 + 3 * value) - 0.25) / 0.75; }

/// For a map that is stored as slope(), whose corners are 0, 0.6, 0.3 and 0.9.
void expect_upright(const EmbeddedDepth& map, int orientation, double tolerance) {
  SCOPED_TRACE(orientation);
  // The upright top left and top right, and where (0.25, 0.125) goes, from Exif's table.
  constexpr double kTurned[8][4] = {{0, 0.6, 0.25, 0.125},   {0.6, 0, 0.75, 0.125},
                                    {0.9, 0.3, 0.75, 0.875}, {0.3, 0.9, 0.25, 0.875},
                                    {0, 0.3, 0.125, 0.25},   {0.3, 0, 0.875, 0.25},
                                    {0.9, 0.6, 0.875, 0.75}, {0.6, 0.9, 0.125, 0.75}};
  const auto [left, right, x, y] = kTurned[orientation - 1];
  ASSERT_FALSE(map.values.empty());
  EXPECT_EQ(map.size.x<map.size.y, orientation> 4);
  EXPECT_EQ(map.photo_size.x<map.photo_size.y, orientation> 4);
  EXPECT_NEAR(map.values[0], left, tolerance);
  EXPECT_NEAR(map.values[map.size.x - 1], right, tolerance);
  EXPECT_EQ(map.focus.value_or(Point()).x, x);
  EXPECT_EQ(map.focus.value_or(Point()).y, y);
}

TEST(Embedded, IsAbsentFromOrdinaryFiles) {
  for (const std::string& file :
       {photo(), with_orientation(photo(), 6), grey_png(slope()), std::string(),
        std::string("text"),
        with_appended(photo(), {photo(), apple_auxiliary(slope(), "hdrgainmap")}),
        exr_of({{"", {{0, 4}, {0, 4}}, {"R", "G", "B"}}})}) {
    EXPECT_FALSE(parse(file));
  }
}

TEST(Embedded, IphoneJpegHasItAmongOtherPictures) {
  const std::string matte = apple_auxiliary({{8, 8}, [](int, int) { return 1; }}, "matte");
  expect_slope(depth_in(with_appended(photo(), {matte, apple_auxiliary(slope(), "disparity")})),
               same, 0.01);
  expect_slope(depth_in(with_appended(photo(), {apple_auxiliary(slope(), "depth")})), by_distance,
               0.03);
}

TEST(Embedded, IphoneMatteIsUprightAndNeverTakenForTheDepth) {
  const std::string matte = apple_matte({{32, 16}, [](int x, int) { return x < 16 ? 1 : 0; }});
  const std::string map = apple_auxiliary(slope(), "disparity");
  expect_slope(depth_in(with_appended(photo(), {matte, map})), same, 0.01);
  const auto turned = depth_in(with_appended(with_orientation(photo(), 6), {map, matte}));
  ASSERT_EQ(turned.matte_size, (Size{16, 32}));
  EXPECT_EQ(turned.matte[15], 1);
  EXPECT_EQ(turned.matte[31 * 16], 0);
}

TEST(Embedded, ADamagedOrBlankMatteCostsNothing) {
  const std::string map = apple_auxiliary(slope(), "disparity");
  const std::string whole = with_appended(photo(), {map, apple_matte(slope())});
  const std::string blank = apple_matte({{8, 8}, [](int, int) { return 0; }});
  const std::string matte = apple_matte(slope());
  for (const std::string& file :
       {whole.substr(0, whole.size() - 20), with_appended(photo(), {map, blank}),
        with_appended(photo(), {map, matte.substr(0, matte.size() - 20)})}) {
    expect_slope(depth_in(file), same, 0.01);
    EXPECT_TRUE(depth_in(file).matte.empty());
  }
}

TEST(Embedded, GoogleStoresEitherRangeAndTheOriginal) {
  using Embed = std::function<std::string(const GoogleDepth&)>;
  const std::string original = grey_jpeg(slope({48, 32}));
  for (const Embed& embed : std::vector<Embed>{
           [](const GoogleDepth& depth) { return with_gdepth(photo(), depth); },
           [](const GoogleDepth& depth) { return with_dynamic_depth(photo(), depth); },
           [](const GoogleDepth& depth) { return with_dynamic_depth(photo(), depth) + "a clip"; },
           [](const GoogleDepth& depth) { return with_dynamic_depth(photo(), depth, photo()); }}) {
    expect_slope(depth_in(embed({grey_png(slope()), "RangeLinear"})), by_distance, 1e-4);
    EXPECT_TRUE(depth_in(embed({grey_png(slope())})).original.empty());
    const EmbeddedDepth map = depth_in(embed({grey_jpeg(slope()), "RangeInverse", original}));
    expect_slope(map, inverse, 0.01);
    EXPECT_EQ(map.original.bytes(), original);
  }
}

TEST(Embedded, IsFoundAfterAnEditorHasMovedIt) {
  const std::string comment = std::string("\xff\xfe\0\x06", 4) + "five";
  const std::string plain = std::string(photo()).insert(2, comment);
  for (const std::string& file :
       {with_appended(plain, {photo(), apple_auxiliary(slope(), "disparity")}),
        with_dynamic_depth(
            plain, {grey_jpeg({{24, 16}, [](int x, int y) { return 1 - slope().at(x, y); }})},
            photo())}) {
    const std::size_t at = file.find(comment);
    expect_slope(depth_in(std::string(file).insert(at, comment)), same, 0.01);
    expect_slope(depth_in(std::string(file).erase(at, comment.size())), same, 0.01);
  }
}

TEST(Embedded, DynamicDepthsMaskIsNoDistance) {
  const EmbeddedDepth mask =
      depth_in(with_dynamic_depth(photo(), {grey_png(slope()), "RangeLinear", "", "Segmentation"}));
  expect_slope(mask, inverse, 1e-4);
  EXPECT_EQ(mask.focus_value, 1);
}

TEST(Embedded, DynamicDepthsFocusIsWhereItsTableHasNoBlur) {
  for (const char* format : {"RangeLinear", "RangeInverse"}) {
    const auto focus = [&](const std::vector<float>& table) {
      return depth_in(with_dynamic_depth(photo(), {grey_png(slope()), format, "", "Depth", table}))
          .focus_value.value_or(-1);
    };
    // The range is from 1 to 4 metres, so 2 metres are a depth of a third.
    EXPECT_NEAR(focus({1, -12, 2, 0, 4, 12}), 1 / 3.0, 1e-6);
    EXPECT_NEAR(focus({1, -4, 4, 8}), 1 / 3.0, 1e-6);
    EXPECT_NEAR(focus({1, -4, 1.8F, 0, 2.2F, 0, 4, 8}), 1 / 3.0, 0.01);
    EXPECT_EQ(focus({}), -1);
  }
}

TEST(Embedded, TurnsWithAJpeg) {
  const Grey map = {slope().size, [](int x, int y) { return 1 - slope().at(x, y); }};
  for (int orientation = 1; orientation <= 8; ++orientation) {
    const EmbeddedDepth depth =
        depth_in(with_orientation(with_gdepth(photo(), {grey_png(map)}), orientation));
    expect_upright(depth, orientation, 1e-4);
    EXPECT_EQ(depth.orientation, files::Orientation::numbered(orientation));
  }
}

TEST(Embedded, TurnsWithAHeif) {
  for (const int orientation : {1, 3, 6, 8}) {
    const std::string file = heif_with_depth(slope({96, 64}), orientation);
    if (file.empty()) GTEST_SKIP() << "libheif has no encoder";
    expect_upright(depth_in(file), orientation, 0.03);
  }
}

TEST(Embedded, ExrHasItOverThePicturesWindow) {
  const EmbeddedDepth plain = depth_in(exr_of({{"", {{-3, 5}, {16, 316}}, {"R", "Z"}}}));
  ASSERT_EQ(sides(plain.size), (std::array{8, 300}));
  EXPECT_EQ(plain.origin, Origin::kZChannel);
  EXPECT_EQ(plain.values.front(), 20 - 3 + 1);
  EXPECT_EQ(plain.values.back(), 20 + 4 + 315 / 16.0);

  const EmbeddedDepth apart =
      depth_in(exr_of({{"rgba", {{0, 3}, {0, 2}}, {"R"}}, {"depth", {{1, 9}, {-4, 1}}, {"Y"}}}));
  EXPECT_EQ(apart.origin, Origin::kRenderer);
  EXPECT_EQ(apart.values, (std::vector<float>{0, 11, 12, 0, 0, 0}));

  const EmbeddedDepth second =
      depth_in(exr_of({{"mask", {{0, 1}, {0, 1}}, {"M"}}, {"rgba", {{1, 4}, {0, 1}}, {"R", "Z"}}}));
  EXPECT_EQ(second.values, (std::vector<float>{21, 22, 23}));
}

Imf::Header header_with(const std::vector<std::string>& names) {
  Imf::Header header;
  for (const std::string& name : names) header.channels().insert(name, Imf::Channel());
  return header;
}

std::string z_among(const std::vector<Imf::Header>& parts) {
  const auto z = files::exr::find_z(parts, files::exr::find_picture(parts));
  return z ? z->name : "none";
}

TEST(Embedded, ZIsThatOfThePicturesEyeAndLayer) {
  for (const auto& [expected, names] : std::map<std::string, std::vector<std::string>>{
           {"Z", {"R", "Z", "left.R", "left.Z"}},
           {"depth.right.Z", {"R", "depth.left.Z", "depth.right.Z"}},
           {"none", {"R", "left.Z"}}}) {
    Imf::Header header = header_with(names);
    Imf::addMultiView(header, {"right", "left"});
    EXPECT_EQ(z_among({header}), expected);
  }
  EXPECT_EQ(z_among({header_with({"Back.Depth.Z", "Main.Combined.R", "Main.Depth.Z"})}),
            "Main.Depth.Z");

  const auto eye = [](const char* name, const char* view, const char* channel, float value) {
    return ExrPart{name, {{0, 1}, {0, 1}}, {channel}, [=](int, int, int) { return value; }, view};
  };
  EXPECT_EQ(
      depth_in(exr_of({eye("rgba_right", "right", "R", 0), eye("depth_left", "left", "Z", 1),
                       eye("rgba_left", "left", "R", 0), eye("depth_right", "right", "Z", 2)}))
          .values,
      std::vector<float>{2});
}

TEST(Embedded, ZGoesByManyNames) {
  const auto chosen = [](const std::vector<std::string>& names) {
    return z_among({header_with(names)});
  };
  for (const char* name :
       {"Z", "z", "depth.Z", "ViewLayer.Depth.Z", "Depth.V", "depth", "VRayZDepth.R", "Pz",
        "FinalImageMovieRenderQueue_WorldDepth.R", "left.Z"}) {
    EXPECT_EQ(chosen({"R", "N.X", "N.Y", "N.Z", name}), name);
  }
  EXPECT_EQ(chosen({"X", "Y", "Z", "P.x", "P.z"}), "none");
  EXPECT_EQ(chosen({"Layer.Denoising Depth.Z", "Layer.Depth.Z"}), "Layer.Depth.Z");
}

TEST(Embedded, DamageIsNamed) {
  const std::string png = grey_png(slope());
  const std::string jpeg = grey_jpeg(slope());
  const auto cut = [](const std::string& file) { return file.substr(0, file.size() - 30); };
  for (const std::string& file :
       {with_gdepth(photo(), {cut(png)}), with_gdepth(photo(), {cut(jpeg)}),
        with_gdepth(photo(), {"words"}), cut(with_dynamic_depth(photo(), {png})),
        cut(with_appended(photo(), {apple_auxiliary(slope(), "disparity")})),
        cut(exr_of({{"", {{0, 8}, {0, 8}}, {"Z"}}}))}) {
    EXPECT_THAT(refusal(file), HasSubstr("depth map is unusable"));
  }
  EXPECT_THAT(refusal(with_gdepth(photo(), {png, "RangeOdd"})), HasSubstr("RangeOdd"));
  EXPECT_THAT(refusal(with_gdepth(photo(), {png, "RangeLinear", "words"})), HasSubstr("original"));

  std::string huge = jpeg;
  huge.replace(huge.find("\xff\xc0") + 5, 4, "\x27\x10\x27\x10");
  EXPECT_THAT(refusal(with_gdepth(photo(), {huge})), HasSubstr("limit of 64 megapixels"));
}

std::vector<std::string> one_of_each() {
  return {with_orientation(with_gdepth(photo(), {grey_png(slope()), "RangeLinear", photo()}), 6),
          with_dynamic_depth(photo(), {grey_jpeg(slope()), "RangeInverse", photo()}, photo()),
          with_appended(photo(), {apple_auxiliary(slope(), "depth")}),
          exr_of({{"rgba", {{0, 3}, {0, 2}}, {"R"}}, {"depth", {{1, 9}, {-4, 1}}, {"Z"}}})};
}

TEST(Embedded, AnExrAttributeMayNotClaimMoreThanTheFileHas) {
  using namespace std::string_literals;
  const std::string sound = "owner\0string\0\2\0\0\0me"s;
  const std::string greedy = "owner\0string\0\0\0\0\x70me"s;
  const std::string single = "v/1\1\2\0\0\0"s;
  const std::string parts = "v/1\1\2\x10\0\0"s;
  const std::string end(1, '\0');
  EXPECT_TRUE(files::exr::header_overruns(single + sound + greedy + end));
  EXPECT_TRUE(files::exr::header_overruns(parts + sound + end + greedy + end + end));
  // What follows the headers is no attribute.
  EXPECT_FALSE(files::exr::header_overruns(single + sound + end + greedy));
  EXPECT_FALSE(files::exr::header_overruns(parts + sound + end + sound + end + end + greedy));
}

TEST(Embedded, SurvivesChangedBytesAndCuts) {
  std::mt19937 random(1);
  for (const std::string& file : one_of_each()) {
    if (!file.starts_with('\xff')) continue;  // The others' parsers are their libraries'.
    for (int round = 0; round < 1500; ++round) {
      std::vector<char> bytes(file.begin(), file.end());
      for (int i = 0; i <= round % 3; ++i) bytes[random() % bytes.size()] = random();
      if (round % 5 == 0) bytes = {bytes.begin(), bytes.begin() + random() % bytes.size()};
      ASSERT_EQ(fuzz::embedded({bytes.data(), bytes.size()}), "");
    }
  }
}

TEST(Embedded, IsFoundInFiles) {
  const std::filesystem::path path = std::filesystem::path(testing::TempDir()) /
                                     ("phasor-depth-" + std::to_string(g_random_int()));
  for (const std::string& file : one_of_each()) {
    std::ofstream(path, std::ios::binary) << file;
    EXPECT_TRUE(files::has_embedded_depth(path));
    const auto stored = files::read_if_it_may_hold_depth(files::Contents(path));
    EXPECT_EQ(
        embedded_depth(stored.value_or(files::StoredPicture())).value_or(EmbeddedDepth()).values,
        depth_in(file).values);
  }
  std::ofstream(path, std::ios::binary) << "";
  EXPECT_FALSE(files::has_embedded_depth(path));
  remove(path);
  EXPECT_FALSE(files::has_embedded_depth(path));
  EXPECT_FALSE(files::has_embedded_depth(path.parent_path()));
}

}  // namespace
}  // namespace phasor::test
