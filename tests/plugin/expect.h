// What tests expect of a call.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/plugin/document.h"
#include "tests/plugin/harness.h"

namespace phasor::plugin {

/// A procedure and its arguments.
struct Invocation {
  const char* procedure;
  ui::Values values;
  Item map = kNoItem;
};

inline Invocation bokeh(const ui::Values& values, Item map = kNoItem) {
  return {kBokehProcedure, values, map};
}

inline Invocation blur(const ui::Values& settings, const char* options = "", Item map = kNoItem) {
  return {kBlurProcedure, {{"settings", lines_of(settings)}, {"options", options}}, map};
}

inline void expect_success(Item drawable, const Invocation& what) {
  const Outcome outcome = call(what.procedure, drawable, what.values, what.map);
  EXPECT_EQ(outcome.status, GIMP_PDB_SUCCESS) << outcome.message;
}

inline void expect_result(Item drawable, const Invocation& what, GeglBuffer* expected) {
  ASSERT_GT(ui::difference(pixels_of(drawable).get(), expected), 0.1) << "There is nothing to see.";
  expect_success(drawable, what);
  EXPECT_LT(ui::difference(pixels_of(drawable).get(), expected), kRounding);
}

/// Not even an empty undo step may be left.
inline void expect_refusal(Item drawable, const Invocation& what, GimpPDBStatusType status,
                           const char* cause) {
  const Image image = gimp_item_get_image(drawable);
  const Ref<GeglBuffer> before = pixels_of(drawable);
  gimp_image_clean_all(image);
  const Outcome outcome = call(what.procedure, drawable, what.values, what.map);
  EXPECT_EQ(outcome.status, status) << cause;
  EXPECT_THAT(outcome.message, testing::HasSubstr(cause));
  EXPECT_EQ(ui::difference(pixels_of(drawable).get(), before.get()), 0) << cause;
  EXPECT_FALSE(gimp_image_is_dirty(image)) << cause;
}

}  // namespace phasor::plugin
