// Shows the dialog for a drawable.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "plugin/apply.h"
#include "plugin/earlier.h"
#include "plugin/last_values.h"
#include "plugin/target.h"

namespace phasor::plugin {

/// What passes between GIMP and one showing of the dialog. All functions throw Error.
class Question {
 public:
  /// `maps` are offered after any that the drawable's earlier blur has kept. By default they are
  /// all that there are.
  explicit Question(Item drawable, std::optional<std::vector<NamedSource>> maps = {});
  Question(const Question&) = delete;
  Question& operator=(const Question&) = delete;
  ~Question() = default;

  const std::optional<EarlierBlur>& earlier() const { return earlier_; }
  /// The layer that the maps lie on.
  const Target& target() const { return target_; }
  /// It knows nothing of the display, and refers to this object.
  const ui::Host& host() const { return host_; }

  /// Those of the earlier blur, or else the last ones.
  LastValues first_values() const;
  ui::Choices choices_for(const LastValues& values) const;
  LastValues values_of(const ui::Choices& choices) const;

  /// Returns nothing if the user cancelled. After an OK that failed, `again` is what was chosen,
  /// and `notice` the cause.
  std::optional<LastValues> ask(const std::optional<LastValues>& again, const std::string& notice);

  /// Does what OK does. Returns the warnings that the dialog has not shown.
  std::vector<pipeline::Note> apply(const LastValues& chosen) const;

 private:
  ui::Drawable pixels_for(ui::Output output);

  Item drawable_;
  std::optional<EarlierBlur> earlier_;
  Target target_;
  std::vector<NamedSource> maps_;
  ui::Host host_;
  /// By the layer, and how many of its effects they leave out.
  std::vector<std::pair<std::pair<Item, int>, ui::Drawable>> copies_;
  std::mutex copying_;
};

/// The blur that the dialog's values stand for, with nothing left to the photo. Throws Error.
Call call_for(Item drawable, const LastValues& values, const std::optional<EarlierBlur>& earlier);

}  // namespace phasor::plugin
