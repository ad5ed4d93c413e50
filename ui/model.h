// The dialog's state. Controls edit it and follow it, and never talk to each other.
#pragma once

#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include "ui/host.h"

namespace phasor::ui {

class Model {
 public:
  Model(const Host& host, Choices initial) : host_(host), choices_(std::move(initial)) {}

  const Host& host() const { return host_; }
  const Choices& choices() const { return choices_; }
  const settings::Settings& settings() const { return choices_.settings; }

  /// Whether a setting makes any difference, given the others.
  bool applies(std::string_view name) const;

  /// Whether the curve and the kernel can be read, as far as they apply.
  bool is_usable() const;

  /// Does nothing when called from an observer: a widget that is told a value echoes it, rounded.
  void edit(const std::function<void(Choices&)>& change);
  void set_number(std::string_view name, double number);
  void set_text(std::string_view name, std::string_view text);

  /// Calls `observer` now, and after every change.
  void observe(std::function<void()> observer);

 private:
  const Host& host_;
  Choices choices_;
  std::vector<std::function<void()>> observers_;
  bool notifying_ = false;
};

}  // namespace phasor::ui
