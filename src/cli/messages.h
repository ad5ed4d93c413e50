// Formats the command's messages.
#pragma once

#include <glib.h>

#include <filesystem>
#include <string>
#include <vector>

#include "base/message.h"
#include "files/core/file.h"

namespace phasor::cli {

using std::filesystem::path;

/// "file: cause".
std::string about(const path& file, const std::string& cause);

std::string warning_about(const path& file, const std::string& text);

Error cannot_read(const path& file, const std::string& cause);
Error cannot_write(const path& file, const std::string& cause);

/// Does `work`, and blames `file` for any Error that comes of it.
auto reading(const path& file, const auto& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw cannot_read(file, error.what());
  }
}

/// Also true of a thread that could not be started, for want of room for its stack.
bool is_lack_of_memory(const std::exception& error);
std::string lack_of_memory();

/// Valid UTF-8 without control characters, whatever bytes `text` holds.
std::string one_line(std::string text);

/// Frees `error`.
std::string take_message(GError* error);

/// printf() of one double, with a decimal point in every locale.
std::string format_number(const char* format, double number);

/// "a, b, c".
std::string join(const std::vector<std::string>& words);

}  // namespace phasor::cli
