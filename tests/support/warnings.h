// Collects Phasor's warnings, for as long as it lives.
#pragma once

#include <glib.h>

#include <string>
#include <vector>

namespace phasor::test {

class Warnings {
 public:
  Warnings() = default;
  Warnings(const Warnings&) = delete;
  Warnings& operator=(const Warnings&) = delete;
  ~Warnings() { g_log_remove_handler("Phasor", handler_); }

  const std::vector<std::string>& all() const { return heard_; }

 private:
  std::vector<std::string> heard_;
  guint handler_ = g_log_set_handler(
      "Phasor", G_LOG_LEVEL_WARNING,
      [](const char*, GLogLevelFlags, const char* message, void* list) {
        static_cast<std::vector<std::string>*>(list)->emplace_back(message);
      },
      &heard_);
};

}  // namespace phasor::test
