#include "models/library.h"

namespace phasor::models {

std::optional<Library> Library::open(const std::string& name) {
  GModule* module = g_module_open(name.c_str(), G_MODULE_BIND_LOCAL);
  if (module == nullptr) return std::nullopt;
  g_module_make_resident(module);
  return Library(module);
}

std::string Library::last_error() {
  const char* text = g_module_error();
  return text != nullptr ? text : "";
}

}  // namespace phasor::models
