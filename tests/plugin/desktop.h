// The user's hands and eyes, on a virtual display.
#pragma once

#include <chrono>
#include <functional>
#include <string>

#include "tests/ui/pictures.h"

namespace phasor::plugin {

/// Asks `condition` until it holds. The patience only bounds how long a failure takes.
bool eventually(const std::function<bool()>& condition,
                std::chrono::seconds patience = std::chrono::seconds(60));

/// Presses keys, named as xdotool names them, with spaces between: "alt+r 4 0 Tab".
void press(const std::string& keys);

/// Opens a menu of the active window, and its submenus, by their mnemonics.
bool open_menus(std::initializer_list<const char*> keys);

/// A top-level window on the screen.
class Window {
 public:
  /// Waits for the window whose title matches a regular expression, and gives it the keyboard.
  explicit Window(const std::string& title);

  bool found() const { return !id_.empty(); }
  void activate() const;
  bool stays_above(const Window& other) const;
  Size size() const;

  /// Drags with the first button, between points in shares of its size.
  void drag(Point from, Point to) const;

  /// How many of its pixels have this colour, give or take rounding.
  int count(const ui::Color& color) const;

  /// Waits until it has left the screen.
  bool closes() const;

  /// Waits until the program that showed it has ended.
  bool program_ends() const;

 private:
  std::string id_;
  std::string process_;
};

}  // namespace phasor::plugin
