#include "gegl/buffer_blur.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "base/message.h"

namespace phasor::op {
namespace {

using settings::Settings;

// Wide enough for three pieces.
constexpr GeglRectangle kExtent{-7, 3, 4500, 24};

Ref<GeglBuffer> blank() {
  return Ref<GeglBuffer>(gegl_buffer_new(&kExtent, babl_format("Y float")));
}

std::vector<float> pixels(GeglBuffer* buffer) {
  std::vector<float> values(kExtent.width * kExtent.height);
  gegl_buffer_get(buffer, &kExtent, 1, nullptr, values.data(), 0, GEGL_ABYSS_NONE);
  return values;
}

/// Black and white columns in turn, which any blur makes grey.
Ref<GeglBuffer> stripes() {
  std::vector<float> values(kExtent.width * kExtent.height);
  for (std::size_t i = 0; i < values.size(); i += 2) values[i] = 1;
  Ref<GeglBuffer> buffer = blank();
  gegl_buffer_set(buffer.get(), &kExtent, 0, nullptr, values.data(), 0);
  return buffer;
}

TEST(BufferBlur, PiecesCoverTheAreaAndProgressEndsAtOne) {
  const auto output = blank();
  std::vector<double> reports;
  EXPECT_TRUE(BufferBlur({}, stripes().get()).render(kExtent, output.get(), [&](double done) {
    reports.push_back(done);
    return true;
  }));
  EXPECT_EQ(reports, (std::vector<double>{0, 1.0 / 3, 2.0 / 3, 1}));
  const auto [darkest, lightest] = std::ranges::minmax(pixels(output.get()));
  EXPECT_GT(darkest, 0.4);
  EXPECT_LT(lightest, 0.6);
}

TEST(BufferBlur, CancellingSkipsTheRest) {
  const auto output = blank();
  EXPECT_FALSE(BufferBlur({}, stripes().get()).render(kExtent, output.get(), [](double done) {
    return done == 0;
  }));
  EXPECT_GT(pixels(output.get()).front(), 0);
  EXPECT_EQ(pixels(output.get()).back(), 0);
}

TEST(BufferBlur, RefusesWhatTheOperationWouldOnlyWarnAbout) {
  Settings settings;
  settings.set_text("kernel", "1,2,3");
  EXPECT_THROW(BufferBlur(settings, stripes().get()), Error);
}

}  // namespace
}  // namespace phasor::op
