// SHA-256, as lower-case hexadecimal digits.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "files/core/file.h"
#include "image/stop.h"

namespace phasor::models {

/// Of all the parts, one after another.
std::string digest_of(std::initializer_list<std::string_view> parts);

/// Throws an Error that gives only the cause.
std::string digest_of_file(const files::path& file, const StopToken& stop = {});

}  // namespace phasor::models
