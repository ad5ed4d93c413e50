// Scoped owners for what GLib and GEGL hand out.
#pragma once

#include <glib-object.h>

#include <memory>

namespace phasor {

/// A deleter that calls one C function.
template <auto kFree>
struct FreeWith {
  template <typename T>
  void operator()(T* pointer) const {
    kFree(pointer);
  }
};

/// One reference to a GObject.
template <typename T>
using Ref = std::unique_ptr<T, FreeWith<g_object_unref>>;

/// Memory from g_malloc(), such as most strings that GLib returns.
template <typename T>
using Owned = std::unique_ptr<T, FreeWith<g_free>>;

/// Takes a further reference to an object that someone else owns.
template <typename T>
Ref<T> share(T* object) {
  return Ref<T>(object == nullptr ? nullptr : static_cast<T*>(g_object_ref(object)));
}

}  // namespace phasor
