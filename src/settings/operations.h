// The released settings as GEGL's specifications. This file goes once nothing includes it.
#pragma once

#include <gegl.h>

#include <span>
#include <string_view>

#include "gegl/names.h"
#include "gegl/properties.h"

namespace phasor::settings {

using op::kBokeh;
using op::kDepthOfField;
using op::require_operation;

std::span<GParamSpec* const> properties();
GParamSpec* property(std::string_view name);
bool needs_depth(const GParamSpec* spec);
std::span<const GEnumValue> choices(const GParamSpec* spec);

}  // namespace phasor::settings
