// The dialog's state. Controls edit it and follow it, and never talk to each other.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include "ui/host.h"

namespace phasor::ui {

/// What stays sharp.
enum class Sharp { kNothing, kSelection, kBand, kEllipse, kDepthMap };

/// The settings that describe a photo's noise.
inline constexpr std::array kGrainSettings{"grain", "grain-size", "grain-color"};

/// To that many decimal places.
double rounded(double value, int digits);

class Model {
 public:
  Model(const Host& host, Choices initial) : host_(host), choices_(std::move(initial)) {}

  const Host& host() const { return host_; }
  const Choices& choices() const { return choices_; }
  const settings::Settings& settings() const { return choices_.settings; }

  Sharp sharp() const;

  /// Whether a setting makes any difference, given the others.
  bool applies(std::string_view name) const;

  /// Whether the host has what is chosen, and the texts that apply can be read.
  bool is_usable() const;

  /// Does nothing when called from an observer: a widget that is told a value echoes it, rounded.
  void edit(const std::function<void(Choices&)>& change);
  void set_number(std::string_view name, double number);
  void set_text(std::string_view name, std::string_view text);
  /// `map` is a place in the host's list, for Sharp::kDepthMap.
  void keep_sharp(Sharp sharp, std::size_t map = 0);

  /// Calls `observer` now, and after every change.
  void observe(std::function<void()> observer);

 private:
  const Host& host_;
  Choices choices_;
  std::vector<std::function<void()>> observers_;
  bool notifying_ = false;
};

}  // namespace phasor::ui
