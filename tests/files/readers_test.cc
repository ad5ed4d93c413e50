// The parsers that are Phasor's own, and the checks around the codecs.
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "files/codecs/libpng.h"
#include "files/picture.h"
#include "tests/files/photos.h"
#include "tests/fuzz/targets.h"
#include "tests/support/property.h"

namespace phasor::test {
namespace {

using namespace std::string_literals;
using files::big_endian_bytes;
using files::Orientation;

files::StoredPicture picture_in(const std::string& file) {
  return files::read_picture(files::Contents::of(file));
}

template <typename T = std::uint8_t>
std::vector<T> samples_in(const std::string& file) {
  const files::Picture picture = shown(picture_in(file));
  std::vector<T> samples(picture.row_bytes() * picture.size.y / sizeof(T));
  picture.start()(picture.size.y, reinterpret_cast<std::byte*>(samples.data()));
  return samples;
}

std::string complaint_about(const std::string& file) try {
  samples_in(file);
  return "";
} catch (const Error& error) {
  return error.what();
}

Grey speckle() {
  return {{64, 48},
          [](int x, int y) { return ((x * 31 + y * 17) * 2654435761U >> 12 & 255) / 255.0; }};
}

std::string chunk(const char* type, const std::string& data) {
  return big_endian_bytes(data.size(), 4) + type + data +
         big_endian_bytes(files::png::checksum(type + data), 4);
}

std::string png_with(const std::string& chunks) {
  std::string file = grey_png({{3, 2}, [](int x, int) { return x / 2.0; }});
  return file.insert(file.size() - 12, chunks);
}

TEST(Orientation, StepsCombineAsTheyMovePoints) {
  const Point point = {0.25, 0.125};
  for (int first = 1; first <= 8; ++first) {
    for (int second = 1; second <= 8; ++second) {
      const Orientation a = Orientation::numbered(first);
      const Orientation b = Orientation::numbered(second);
      EXPECT_EQ(a.then(b)(point), b(a(point)));
    }
  }
}

TEST(Png, ChunksCountAfterThePixelsToo) {
  const std::string author = chunk("tEXt", "Author\0Phasor"s);
  const files::StoredPicture picture = picture_in(
      png_with(chunk("gAMA", big_endian_bytes(50000, 4)) + chunk("cICP", "\x0c\x0d\0\1"s) + author +
               chunk("tEXt", "exif:Make\0X"s)));
  EXPECT_EQ(picture.color.gamma, 2);
  EXPECT_EQ(picture.color.cicp.value_or(files::Cicp()).primaries, 12);
  EXPECT_EQ(picture.metadata.png_text, author);
  EXPECT_THAT(picture.warnings, testing::IsEmpty());
}

TEST(Png, ADamagedChunkOfMetadataGetsAWarning) {
  std::string author = chunk("tEXt", "Author\0Phasor"s);
  author[10] = 'x';
  for (const std::string& damaged : {author, chunk("iCCP", "name\0\0not deflated"s)}) {
    const files::StoredPicture picture = picture_in(png_with(damaged));
    EXPECT_THAT(picture.warnings, testing::ElementsAre(testing::HasSubstr(damaged.substr(4, 4))));
    EXPECT_EQ(picture.metadata.png_text, "");
  }
}

TEST(Jpeg, HolesAndLostTailsAreErrorsEvenAfterStrayBytes) {
  for (const std::string& stray : {""s, "\0\0stray"s}) {
    std::string file = grey_jpeg(speckle());
    file.insert(file.find("\xff\xc0"), stray);
    const std::size_t half = file.size() / 2;
    ASSERT_EQ(complaint_about(file), "");
    EXPECT_EQ(complaint_about(file.substr(0, half)), "the file is truncated");
    EXPECT_EQ(complaint_about(file.substr(0, half) + std::string(half, '\0')),
              "the file is truncated");
    for (const std::size_t zeros : {half / 8, half, 4 * half}) {
      const std::string hole = file.substr(0, half) + std::string(zeros, '\0');
      EXPECT_EQ(complaint_about(hole + "\xff\xd9"), "the file is damaged") << zeros;
      EXPECT_EQ(complaint_about(hole + file.substr(half + half / 8)), "the file is damaged");
    }
  }
}

TEST(Jpeg, PaddingAfterThePixelsDoesNoHarm) {
  const std::string file = grey_jpeg(speckle());
  for (const std::size_t count : {1, 9, 30, 70000}) {
    for (const char fill : {'\0', '\xff'}) {
      EXPECT_EQ(samples_in(std::string(file).insert(file.size() - 2, count, fill)),
                samples_in(file));
    }
  }
}

TEST(Netpbm, EveryKindGivesItsSamples) {
  using Bytes = std::vector<std::uint8_t>;
  EXPECT_EQ(samples_in("P1 3 2 010\n1 1 0"), (Bytes{1, 0, 1, 0, 0, 1}));
  EXPECT_EQ(samples_in("P4 # two rows\n9 2\n\x40\x80\xff\0"s),
            (Bytes{1, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}));
  EXPECT_EQ(samples_in("P3\r\n1 1\r\n255\r\n1 20 # blue\r\n255"), (Bytes{1, 20, 255}));
  EXPECT_EQ(samples_in("P5 2 1 255\n\n "), (Bytes{10, 32}));
  EXPECT_EQ(samples_in<std::uint16_t>("P5 1 1 1023\n\3\1"), std::vector<std::uint16_t>{769});
  EXPECT_EQ(samples_in<float>("Pf 1 2 1.0\n\x3f\x80\0\0\x40\0\0\0"s), (std::vector<float>{2, 1}));
  EXPECT_EQ(complaint_about("P2 2 1 9\n3 10\n"), "the file is damaged");
}

std::string radiance(const std::string& header, const std::string& rows = "\x80\x40\0\x81"s) {
  return "#?RADIANCE\n" + header + "\n-Y 1 +X " + (rows.size() > 4 ? "8\n" : "1\n") + rows;
}

const std::string kRadianceRuns = "\2\2\0\x08\x88\x80\x87\x40\1\x40\x88\0\x88\x81"s;

TEST(Radiance, RunsOfEitherKindGiveTheSamePixels) {
  std::vector<float> expected;
  for (int x = 0; x < 8; ++x)
    expected.insert(expected.end(), {128.5F / 128, 64.5F / 128, 0.5F / 128});
  EXPECT_EQ(samples_in<float>(radiance("", kRadianceRuns)), expected);
  EXPECT_EQ(samples_in<float>(radiance("", "\x80\x40\0\x81\1\1\1\7"s)), expected);
}

TEST(Radiance, PrimariesThatSpanNoColoursAreSrgbs) {
  for (const char* line : {"0 0 0 0 0 0 0 0", "0.3 0.3 0.3 0.3 0.3 0.3 0.3 0.3", "none"}) {
    const files::StoredPicture picture = picture_in(radiance("PRIMARIES="s + line + '\n'));
    EXPECT_TRUE(shown(picture).color.primaries.are_srgb());
    EXPECT_EQ(picture.warnings.empty(), line[1] == ' ');
  }
  const files::StoredPicture wide =
      picture_in(radiance("PRIMARIES= 0,68 0,32 0,265 0,69 0,15 0,06 0,3127 0,329\n"));
  EXPECT_EQ(shown(wide).color.primaries.xy[2], 0.265);
}

std::vector<std::string> small_files() {
  return {png_with(chunk("tEXt", "Author\0Phasor"s)),
          with_orientation(grey_jpeg({{8, 8}, speckle().at}), 6),
          "P1 2 2\n0 1\n1 0",
          "P3 1 2 255\n1 2 3\n4 5 6",
          "P4 9 2\nabcd",
          "P6 1 2 999\n\0a\0b\0c\0d\0e\0f"s,
          "PF 1 1 -1\nredsgrnsblus",
          radiance("PRIMARIES=0.64 0.33 0.3 0.6 0.15 0.06 0.31 0.33\n", kRadianceRuns)};
}

TEST(Readers, RefuseAFileThatIsCutAnywhere) {
  for (const std::string& file : small_files()) {
    ASSERT_EQ(complaint_about(file), "");
    for (std::size_t size = 0; size < file.size(); ++size) {
      EXPECT_NE(complaint_about(file.substr(0, size)), "") << size << " of " << file.substr(0, 4);
    }
  }
}

TEST(Readers, GiveAnErrorOrAPictureForAnyDamage) {
  std::vector<std::string> samples = small_files();
  samples.push_back(with_orientation(with_gdepth(samples[1], {"map"}), 8));
  for (const std::string& file : with_gain_maps(samples[1], {{4, 4}, speckle().at})) {
    ASSERT_EQ(picture_in(file).gain_map().value_or(files::StoredGainMap()).scale.full_headroom, 3);
    samples.push_back(file);
  }
  expect_always([&] {
    std::string bytes = samples[any_int(0, samples.size() - 1)];
    for (int i = any_int(0, 3); i > 0; --i) bytes[any_int(0, bytes.size() - 1)] = any_int(0, 255);
    RC_ASSERT(fuzz::pictures(bytes) == std::string());
  });
}

}  // namespace
}  // namespace phasor::test
