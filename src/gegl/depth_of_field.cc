// phasor:depth-of-field, with its depth map on the aux pad.
#include <glib/gi18n-lib.h>

#include <mutex>
#include <optional>
#include <string_view>

#include "gegl/buffers.h"
#include "gegl/maps.h"
#include "gegl/names.h"
#include "gegl/operation.h"
#include "gegl/state.h"
#include "settings/depth.h"

namespace phasor::op {
namespace {

using settings::Depth;

/// How one node reads its map. That depends on all of the map, so it is kept from chunk to chunk.
class KeptReading {
 public:
  static KeptReading& of(GeglOperation* operation) {
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    const GQuark key = g_quark_from_static_string("phasor-map-reading");
    if (g_object_get_qdata(G_OBJECT(operation), key) == nullptr) {
      g_object_set_qdata_full(G_OBJECT(operation), key, new KeptReading,
                              [](void* kept) { delete static_cast<KeptReading*>(kept); });
    }
    return *static_cast<KeptReading*>(g_object_get_qdata(G_OBJECT(operation), key));
  }

  void forget() {
    const std::scoped_lock lock(mutex_);
    reading_.reset();
  }

  /// Whether the map will not have to be examined again, at any mipmap level.
  bool settled() const {
    const std::scoped_lock lock(mutex_);
    return reading_ && level_ == 0;
  }

  maps::Encoding get(const settings::Settings& settings, const maps::RawMap& map, int level) {
    const std::scoped_lock lock(mutex_);
    if (!reading_ || level < level_) {
      reading_ = detect_encoding(settings, map);
      level_ = level;
    }
    return *reading_;
  }

 private:
  mutable std::mutex mutex_;
  std::optional<maps::Encoding> reading_;
  int level_ = 0;
};

/// The part of the map that is stretched over the picture; empty if there is no map. Nothing
/// endless can be stretched or stretched over, so such a map or picture is taken where it lies.
GeglRectangle map_extent(GeglOperation* operation) {
  const GeglRectangle image = extent_of(operation, "input");
  const GeglRectangle map = extent_of(operation, "aux");
  const bool endless =
      gegl_rectangle_is_infinite_plane(&image) || gegl_rectangle_is_infinite_plane(&map);
  return endless && !gegl_rectangle_is_empty(&map) ? image : map;
}

/// Whether each pixel of the map belongs to the pixel of the picture at the same place.
bool map_is_aligned(GeglOperation* operation) {
  return to_engine(map_extent(operation)) == to_engine(extent_of(operation, "input"));
}

/// Whether the map is taken as stored, unseen. An endless one could not be examined.
bool map_is_taken_as_stored(GeglOperation* operation) {
  const GeglRectangle map = map_extent(operation);
  const double units = State::of(operation).settings().number("depth-units");
  return static_cast<maps::DepthUnits>(units) == maps::DepthUnits::kStored ||
         gegl_rectangle_is_infinite_plane(&map);
}

Depth depth_of(GeglOperation* operation) {
  return to_engine(map_extent(operation)).empty() ? Depth::kNone : Depth::kMap;
}

Regions regions(GeglOperation* operation) { return regions_of(operation, depth_of(operation)); }

/// GEGL calls this after any change to the node or to what feeds it, and not for each chunk.
void prepare(GeglOperation* operation) {
  KeptReading::of(operation).forget();
  prepare_picture(operation);
  gegl_operation_set_format(operation, "aux",
                            map_format(gegl_operation_get_source_format(operation, "aux")));
}

GeglRectangle bounding_box(GeglOperation* operation) { return regions(operation).bounds(); }

GeglRectangle required(GeglOperation* operation, const char* pad, const GeglRectangle* roi) {
  Regions needed = regions(operation);
  if (pad == std::string_view("aux")) {
    if (!map_is_aligned(operation)) return map_extent(operation);
    if (!map_is_taken_as_stored(operation)) {
      if (!KeptReading::of(operation).settled()) return map_extent(operation);
      needed.margin = {needed.margin.x + maps::kMapMargin, needed.margin.y + maps::kMapMargin};
    }
  }
  return needed.required_for(*roi);
}

GeglRectangle invalidated(GeglOperation* operation, const char* pad, const GeglRectangle* roi) {
  // Any part of a map can change how all of it is read.
  if (pad == std::string_view("aux") &&
      !(map_is_aligned(operation) && map_is_taken_as_stored(operation))) {
    return bounding_box(operation);
  }
  return regions(operation).invalidated_by(*roi);
}

gboolean process(GeglOperation* operation, GeglOperationContext* context, const char* /*pad*/,
                 const GeglRectangle* roi, int level) {
  GObject* aux = gegl_operation_context_get_object(context, "aux");
  const Depth depth = aux != nullptr ? depth_of(operation) : Depth::kNone;
  return process_with(operation, context, *roi, level, depth, [&](const Request& request) {
    if (depth == Depth::kNone) return request.render();
    const maps::RawMap stored =
        raw_map(GEGL_BUFFER(aux), gegl_operation_get_format(operation, "aux"),
                to_engine(map_extent(operation)), level);
    const depth::DepthMap map = decode_map(
        stored,
        map_is_taken_as_stored(operation)
            ? maps::Encoding()
            : KeptReading::of(operation).get(State::of(operation).settings(), stored, level));
    request.render(&map);
  });
}

void initialize_class(void* type_class, void* /*data*/) {
  State::install(G_OBJECT_CLASS(type_class), settings::Group::kDepthMap);

  GeglOperationClass* operation = GEGL_OPERATION_CLASS(type_class);
  operation->prepare = prepare;
  operation->get_bounding_box = bounding_box;
  operation->get_required_for_output = required;
  operation->get_invalidated_by_change = invalidated;
  operation->process = process;
  gegl_operation_class_set_keys(operation,                            //
                                "name", kDepthOfField,                //
                                "title", _("Phasor Depth of Field"),  //
                                "description",
                                _("Blur by distance, given a depth map in which white is near"),  //
                                "categories", "blur",                                             //
                                nullptr);
}

}  // namespace

void register_depth_of_field(GTypeModule* module) {
  register_operation(module, "PhasorDepthOfField", GEGL_TYPE_OPERATION_COMPOSER, initialize_class);
}

}  // namespace phasor::op
