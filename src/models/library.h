// A shared library that is opened while the program runs, and stays for good.
#pragma once

#include <gmodule.h>

#include <optional>
#include <string>

namespace phasor::models {

class Library {
 public:
  /// `name` is a file, or a bare name for the system to look up.
  static std::optional<Library> open(const std::string& name);
  /// The system's words for why the last open() on this thread failed.
  static std::string last_error();

  /// Null if it has no function of that name.
  template <typename Function>
  Function* find(const char* name) const {
    void* address = nullptr;
    g_module_symbol(module_, name, &address);
    return reinterpret_cast<Function*>(address);
  }

 private:
  explicit Library(GModule* module) : module_(module) {}

  GModule* module_;
};

}  // namespace phasor::models
