// GEGL's loaders and savers return no errors: they log them. This turns those into exceptions.
#pragma once

namespace phasor::cli {

/// From now on, GLib's warnings and g_printerr() are kept instead of shown.
void collect_complaints();

/// Throws the first complaint since the last call to either of these, as an Error.
void throw_any_complaint();
void forget_complaints();

}  // namespace phasor::cli
