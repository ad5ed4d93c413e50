// An image in GIMP for one test to work on.
#pragma once

#include "plugin/adapter.h"
#include "tests/ui/pictures.h"

namespace phasor::plugin {

/// How far 8 bits may round a value, in linear light.
inline constexpr float kRounding = 0.01F;

/// A copy of a drawable's pixels as they are now.
Ref<GeglBuffer> pixels_of(Item drawable);

/// A copy of what the image's canvas shows.
Ref<GeglBuffer> visible_pixels(Image image);

/// The same over `area`.
Ref<GeglBuffer> shown_at(Image image, const GeglRectangle& area);

class Document {
 public:
  static constexpr Size kSize{96, 60};

  explicit Document(Size size = kSize);
  Document(GimpImageBaseType type, GimpPrecision precision);
  /// Takes over an RGB image.
  explicit Document(Image image) : image_(image) {}
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  ~Document();

  Image image() const { return image_; }

  /// A new top layer, as large as the canvas unless `place` says otherwise.
  Item add_layer(const ui::Painter& painter = ui::patches, GeglRectangle place = {}) const;

  /// Moves an item into a new group on top, and returns that.
  Item group(Item item) const;

  void select(const GeglRectangle& area, double feather = 0) const;

  /// The part of the selection that lies over `area` of the canvas.
  Ref<GeglBuffer> selection(const GeglRectangle& area) const;

 private:
  Image image_;
  bool grey_ = false;
};

void paint(Item drawable, const ui::Painter& painter);

}  // namespace phasor::plugin
