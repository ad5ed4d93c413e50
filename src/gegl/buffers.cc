#include "gegl/buffers.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "base/owners.h"
#include "gegl/ditherer.h"
#include "image/plane.h"

namespace phasor::op {
namespace {

/// The tiles of a buffer that holds the very floats the engine wants, and so can lend them.
class Tiles {
 public:
  static std::optional<Tiles> of(GeglBuffer* buffer, const Babl* format, int level) {
    if (level != 0 || gegl_buffer_get_format(buffer) != format) return std::nullopt;
    return Tiles(buffer);
  }

  /// Shows `visit` each tile's part of `rect`. GEGL lends only whole tiles within the buffer, so
  /// the rest goes to `otherwise`.
  template <typename Visit, typename Otherwise>
  void for_each(const Rect& rect, GeglAccessMode access, const Visit& visit,
                const Otherwise& otherwise) const {
    const Rect whole =
        access == GEGL_ACCESS_READ ? around(rect) & within(abyss_) : within(rect & abyss_);
    for (const Rect& rest : frame(rect, whole)) otherwise(rest);
    if (whole.empty()) return;

    const GeglRectangle roi = to_gegl(whole);
    const int channels = babl_format_get_n_components(gegl_buffer_get_format(buffer_));
    GeglBufferIterator* tiles =
        gegl_buffer_iterator_new(buffer_, &roi, 0, nullptr, access, GEGL_ABYSS_NONE, 1);
    try {
      while (gegl_buffer_iterator_next(tiles)) {
        const GeglBufferIteratorItem& item = tiles->items[0];
        const View tile = {static_cast<float*>(item.data), to_rect(item.roi),
                           item.roi.width * channels, channels};
        if (const Rect part = tile.rect & rect; !part.empty()) visit(tile.crop(part));
      }
    } catch (...) {
      gegl_buffer_iterator_stop(tiles);
      throw;
    }
  }

 private:
  explicit Tiles(GeglBuffer* buffer)
      : buffer_(buffer), abyss_(to_rect(*gegl_buffer_get_abyss(buffer))) {
    g_object_get(buffer, "tile-width", &size_.x, "tile-height", &size_.y, "shift-x", &shift_.x,
                 "shift-y", &shift_.y, nullptr);
  }

  Rect around(const Rect& rect) const {
    return {rect.x.shifted(shift_.x).cells(size_.x).scaled(size_.x).shifted(-shift_.x),
            rect.y.shifted(shift_.y).cells(size_.y).scaled(size_.y).shifted(-shift_.y)};
  }

  Rect within(const Rect& rect) const {
    return around(rect.grown({1, 1})).grown({-size_.x, -size_.y});
  }

  GeglBuffer* buffer_;
  Rect abyss_;
  Size size_;
  Size shift_;
};

/// Calls `use` with scratch memory for one piece of `rect` after another.
template <typename Use>
void in_pieces(const Rect& rect, const Babl* format, const Use& use) {
  constexpr Size kPiece = {256, 64};
  Plane scratch({{0, kPiece.x}, {0, kPiece.y}}, babl_format_get_n_components(format));
  for (const Rect& piece : cut(rect, kPiece)) {
    const View view = scratch.reuse_for(piece);
    use(view, to_gegl(piece), static_cast<int>(view.stride * sizeof(float)));
  }
}

}  // namespace

Rect to_rect(const GeglRectangle& rect) {
  return {{rect.x, rect.x + rect.width}, {rect.y, rect.y + rect.height}};
}

GeglRectangle to_gegl(const Rect& rect) {
  if (rect.empty()) return {};
  return {rect.x.begin, rect.y.begin, rect.x.size(), rect.y.size()};
}

ColorModel color_model(const Babl* format) {
  const int flags = format != nullptr ? babl_get_model_flags(format) : 0;
  if ((flags & BABL_MODEL_FLAG_CMYK) != 0) return ColorModel::kCmyk;
  return (flags & BABL_MODEL_FLAG_GRAY) != 0 ? ColorModel::kGrey : ColorModel::kRgb;
}

const Babl* working_format(const Babl* format) {
  const ColorModel model = color_model(format);
  return babl_format_with_space(model == ColorModel::kGrey  ? "YA float"
                                : model == ColorModel::kRgb ? "RGBA float"
                                                            : "cmykA float",
                                format);
}

const Babl* depth_format(const Babl* format) {
  if (format == nullptr || color_model(format) == ColorModel::kCmyk) {
    return babl_format("Y' float");
  }
  const int flags = babl_get_model_flags(format);
  return babl_format_with_space((flags & BABL_MODEL_FLAG_LINEAR) != 0       ? "Y float"
                                : (flags & BABL_MODEL_FLAG_PERCEPTUAL) != 0 ? "Y~ float"
                                                                            : "Y' float",
                                format);
}

const Babl* stored_with_alpha(const Babl* format, const char* type) {
  const int flags = babl_get_model_flags(format);
  const bool grey = (flags & BABL_MODEL_FLAG_GRAY) != 0;
  const char* model = grey ? "Y'A " : "R'G'B'A ";
  if ((flags & BABL_MODEL_FLAG_PERCEPTUAL) != 0) model = grey ? "Y~A " : "R~G~B~A ";
  if ((flags & BABL_MODEL_FLAG_LINEAR) != 0) model = grey ? "YA " : "RGBA ";
  return babl_format_with_space((std::string(model) + type).c_str(), format);
}

Rect extent_at_level(const Rect& extent, int level) {
  const auto axis = [pitch = 1 << level](Range range) {
    const Range inner = range.grown(1).cells(pitch).grown(-1);
    return inner.empty() ? range.cells(pitch) : inner;
  };
  return {axis(extent.x), axis(extent.y)};
}

Access<ConstView> reader(GeglBuffer* buffer, const Babl* format, int level) {
  return [=, owner = std::shared_ptr<GeglBuffer>(share(buffer)),
          tiles = Tiles::of(buffer, format, level)](const Rect& rect, const auto& visit) {
    const auto convert = [&](const Rect& part) {
      in_pieces(part, format, [&](const View& view, const GeglRectangle& roi, int stride) {
        gegl_buffer_get(buffer, &roi, std::ldexp(1.0, -level), format, view.data, stride,
                        GEGL_ABYSS_NONE);
        visit(view);
      });
    };
    return tiles ? tiles->for_each(rect, GEGL_ACCESS_READ, visit, convert) : convert(rect);
  };
}

Access<View> writer(GeglBuffer* buffer, const Babl* format, int level) {
  return [=, owner = std::shared_ptr<GeglBuffer>(share(buffer)),
          tiles = Tiles::of(buffer, format, level)](const Rect& rect, const auto& visit) {
    const auto convert = [&](const Rect& part) {
      in_pieces(part, format, [&](const View& view, const GeglRectangle& roi, int stride) {
        visit(view);
        gegl_buffer_set(buffer, &roi, level, format, view.data, stride);
      });
    };
    return tiles ? tiles->for_each(rect, GEGL_ACCESS_WRITE, visit, convert) : convert(rect);
  };
}

Source source_of(GeglBuffer* buffer) {
  const Babl* format = working_format(gegl_buffer_get_format(buffer));
  return {extent_of(buffer), color_model(format), reader(buffer, format, 0)};
}

Sink sink_into(GeglBuffer* buffer) {
  const Babl* own = gegl_buffer_get_format(buffer);
  const Babl* format = working_format(own);
  if (!Ditherer::suits(own)) return writer(buffer, format, 0);
  return [=, owner = std::shared_ptr<GeglBuffer>(share(buffer)),
          ditherer = std::make_shared<const Ditherer>(own)](const Rect& rect, const auto& visit) {
    in_pieces(rect, format, [&](const View& view, const GeglRectangle& roi, int /*stride*/) {
      visit(view);
      gegl_buffer_set(buffer, &roi, 0, ditherer->byte_format(), ditherer->round(view).data(),
                      GEGL_AUTO_ROWSTRIDE);
    });
  };
}

ToSrgb srgb_converter(GeglBuffer* buffer) {
  return [format = working_format(gegl_buffer_get_format(buffer))](std::vector<float> pixels) {
    const long count = std::ssize(pixels) / babl_format_get_n_components(format);
    std::vector<std::uint8_t> rgb(3 * count);
    babl_process(babl_fish(format, babl_format("R'G'B' u8")), pixels.data(), rgb.data(), count);
    return rgb;
  };
}

Workers gegl_workers(const StopToken& stop) {
  using Work = std::function<void()>;
  int threads = 1;
  g_object_get(gegl_config(), "threads", &threads, nullptr);
  return {std::max(threads, 1),
          [](int count, const Work& work) {
            gegl_parallel_distribute(
                count, [](int, int, void* data) { (*static_cast<const Work*>(data))(); },
                const_cast<Work*>(&work));
          },
          stop};
}

}  // namespace phasor::op
