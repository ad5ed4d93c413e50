#include "pipeline/focusing.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "base/message.h"
#include "engine/focus/subject.h"

namespace phasor::pipeline {
namespace {

/// "0.50", as options take it in any locale.
std::string as_text(double share) {
  const int hundredths = static_cast<int>(std::lround(100 * share));
  return message("%d.%02d", hundredths / 100, hundredths % 100);
}

std::string as_text(Point point) { return as_text(point.x) + ',' + as_text(point.y); }

/// From shares of one rectangle to shares of another.
Point moved(Point point, const Rect& from, const Rect& to) {
  if (from == to) return point;
  const auto axis = [](double share, Range old, Range now) {
    return (old.begin + share * old.size() - now.begin) / now.size();
  };
  return {axis(point.x, from.x, to.x), axis(point.y, from.y, to.y)};
}

class Focusing {
 public:
  Focusing(const Request& request, const Scene& scene, Settled& settled)
      : request_(request), scene_(scene), settled_(settled) {}

  void on_one_depth() const {
    if (const std::optional<float> stored = depth_to_focus()) {
      settled_.settings.set_number("focus", inverted_ ? 1 - *stored : *stored);
    }
  }

  void on_subject() const {
    const focus::Hint given = hint();
    const focus::Zone zone = find_subject(depth_over(scene_, reading_), inverted_, given);
    // In hundredths, since people read and retype them.
    const double middle = std::round(50.0 * (zone.farthest + zone.nearest)) / 100;
    const double range = std::max(middle - zone.farthest, zone.nearest - middle);
    settled_.settings.set_number("focus", middle);
    settled_.focused_on = given.point.value_or(zone.middle);
    if (request_.automatic.contains("focus-range")) {
      settled_.settings.set_number("focus-range", std::ceil(100 * range) / 100);
    }
    if (zone.basis == focus::Zone::Basis::kFlat) {
      note(_("The depth map is flat, so all of the picture is in focus."), true);
    } else if (!request_.focus_at) {
      note(describe(zone, given));
    }
  }

 private:
  void note(const std::string& text, bool is_warning = false) const {
    settled_.notes.push_back({Note::Topic::kFocus, text, is_warning});
  }

  /// Before any inversion. Nothing if `focus` stands as it is.
  std::optional<float> depth_to_focus() const {
    const auto depth_at = [&](Point point) {
      settled_.focused_on = moved(point, covered_, photo_);
      return maps::depth_at(depth_.decoded(reading_), point);
    };
    if (request_.focus_at) return depth_at(moved(*request_.focus_at, photo_, covered_));
    if (!depth_.is_found() || !request_.automatic.contains("focus")) return std::nullopt;
    if (depth_.camera_focus_value) {
      note(_("The focus is at the depth where the camera had it."));
      return depth_.decoded(*depth_.camera_focus_value, reading_);
    }
    if (const std::optional<Point> camera = depth_.camera_focus) {
      note(message(_("The focus is where the camera had it, at %s."), as_text(*camera).c_str()));
      return depth_at(*camera);
    }
    note(_("The photo does not say where the camera focused, so the focus is on its middle."));
    return depth_at(moved({0.5, 0.5}, photo_, covered_));
  }

  focus::Hint hint() const {
    if (request_.focus_at) return {request_.focus_at};
    if (depth_.camera_focus_value) {
      const float stored = depth_.decoded(*depth_.camera_focus_value, reading_);
      return {.depth = inverted_ ? 1 - stored : stored};
    }
    if (!depth_.camera_focus) return {};
    // A layer may leave out the part of the photo that the camera focused on.
    const Point point = moved(*depth_.camera_focus, covered_, photo_);
    if (std::max(std::abs(point.x - 0.5), std::abs(point.y - 0.5)) > 0.5) return {};
    return {point};
  }

  static std::string describe(const focus::Zone& zone, const focus::Hint& camera) {
    if (camera.point) {
      return message(_("The focus is on what the camera had it on, at %s."),
                     as_text(*camera.point).c_str());
    }
    if (camera.depth) return _("The focus is on what the camera had it on.");
    if (zone.basis == focus::Zone::Basis::kSpot) {
      return _("No subject stands out, so the focus is on the middle of the picture.");
    }
    return message(_("The focus is on the subject around %s."), as_text(zone.middle).c_str());
  }

  const Request& request_;
  const Scene& scene_;
  Settled& settled_;
  const Depth& depth_ = *scene_.depth;
  Rect photo_ = scene_.photo.extent;
  Rect covered_ = scene_.place_of(depth_.covers);
  maps::Reading reading_ = reading_of(request_.settings);
  bool inverted_ = request_.settings.number("invert-depth") != 0;
};

}  // namespace

void settle_focus(const Request& request, const Scene& scene, Settled& settled) {
  const Focusing focusing(request, scene, settled);
  if (request.settings.number("auto-focus") == 0) return focusing.on_one_depth();
  if (request.focus_at || request.automatic.contains("focus")) focusing.on_subject();
}

}  // namespace phasor::pipeline
