#pragma once

#include <string>

#include "base/message.h"

namespace phasor::settings {

/// The message of the Error that `action` throws, or "accepted".
std::string refusal(const auto& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace phasor::settings
