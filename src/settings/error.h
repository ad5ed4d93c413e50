// Moved. This file goes once nothing includes it.
#pragma once

#include "base/error.h"

namespace phasor::settings {

using phasor::Error;
using phasor::message;
using phasor::quote;

}  // namespace phasor::settings
