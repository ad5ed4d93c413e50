// Text that GIMP keeps for the plug-in, with the program, an image or a layer.
#pragma once

#include <memory>
#include <string>

#include "plugin/adapter.h"

namespace phasor::plugin {

using Parasite = std::unique_ptr<GimpParasite, FreeWith<gimp_parasite_free>>;

/// With GIMP_PARASITE_PERSISTENT among its flags, it is saved with whatever it is attached to.
inline Parasite parasite(const char* name, guint32 flags, const std::string& text) {
  return Parasite(gimp_parasite_new(name, flags, text.size(), text.data()));
}

/// Takes what one of GIMP's getters returned. Empty if that is null.
inline std::string take_text(GimpParasite* found) {
  return found == nullptr ? "" : text_of(Parasite(found).get());
}

}  // namespace phasor::plugin
