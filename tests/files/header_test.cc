#include <string>

#include "files/formats/formats.h"
#include "files/formats/headers.h"
#include "tests/fuzz/targets.h"
#include "tests/support/property.h"

namespace phasor::test {
namespace {

using namespace std::string_literals;
using files::big_endian_bytes;

std::string chunk(const char* type, const std::string& data) {
  return big_endian_bytes(data.size(), 4) + type + data + "CRC.";
}

std::string png() {
  return "\x89PNG\r\n\x1a\n" + chunk("IHDR", big_endian_bytes(3, 4) + big_endian_bytes(2, 4)) +
         chunk("gAMA", big_endian_bytes(50000, 4)) + chunk("cICP", "\x0c\x0d\0\1"s) +
         chunk("tEXt", "Author\0Phasor"s) + chunk("tEXt", "exif:Make\0Phasor"s) + chunk("IEND", "");
}

TEST(Headers, PngChunksAreFound) {
  const files::PngChunks chunks = files::read_png_chunks(png());
  EXPECT_EQ(chunks.gamma, 0.5);
  EXPECT_EQ(chunks.cicp.value_or(files::Cicp()).primaries, 12);
  EXPECT_EQ(chunks.text, chunk("tEXt", "Author\0Phasor"s));
}

TEST(Headers, APngThatIsCutAnywhereIsRefused) {
  for (std::size_t size = 0; size < png().size(); ++size) {
    EXPECT_THROW(files::read_png_chunks(png().substr(0, size)), Error) << size;
  }
}

TEST(Headers, DamageGivesAnErrorOrValuesThatCanBeUsed) {
  const std::array samples = {png(), "\xff\xd8\xff\xe0\0\x10JFIF\0\1\1\1\0\x48\0\x48"s,
                              "\0\0\0\x14"s + "ftypheic\0\0\0\0mif1"s, "#?RGBE\n\n-Y 2 +X 1\n"s};
  expect_always([&] {
    std::string bytes = samples[any_int(0, samples.size() - 1)];
    for (int i = any_int(0, 3); i > 0; --i) bytes[any_int(0, bytes.size() - 1)] = any_int(0, 255);
    if (any_int(0, 1) == 1) bytes.resize(any_int(0, bytes.size()));
    RC_ASSERT(fuzz::headers(bytes) == std::string());
  });
}

}  // namespace
}  // namespace phasor::test
