// The steps from a scene to a result. Each stage makes one stream of pixels from earlier streams:
//
//     read depth   raw depth        -> depth     decodes the map, or draws the shape
//     refine       depth, photo     -> depth     moves the map's outlines onto the photo's
//     outline      depth, photo,    -> depth     splits the pixels that hold two surfaces, by a
//                  matte                         matte that is given or found
//     join shape   depth            -> depth     keeps a band sharp besides the selection
//     paint        depth            -> depth     applies the user's strokes
//     defocus      depth            -> defocus   each pixel's circle of confusion
//     lamps        photo, defocus   -> light     gives clipped lamps their light back
//     composite    light, depth     -> result    blurs
//     grain        result, defocus  -> result    puts the noise back
//     mask         result, photo    -> result    limits the blur to a selection
//
// Streams are pulled: a pixel is worked out when a later stage reads it, so no stream is ever held
// whole. A stage whose pixels are costly keeps them in a cache of tiles, for all of a render.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "engine/depth/defocus.h"
#include "engine/lamps/lost_light.h"
#include "image/workers.h"
#include "pipeline/parameters.h"
#include "pipeline/scene.h"

namespace phasor::pipeline {

enum Stream { kPhoto, kRawDepth, kMatte, kDepth, kDefocus, kLight, kResult, kStreamCount };

/// The streams of one render, as far as the stages have connected them.
struct Streams {
  Scene scene;
  depth::DepthMap depth = {};
  depth::DefocusReader defocus = {};
  Source light = {};
  std::shared_ptr<const lamps::LostLight> lost_light = {};  ///< What `light` has been given.
  /// Writes an area of the result.
  std::function<void(const Rect&, const Sink&, const Workers&)> result = {};
};

/// What a stage reads of one stream, to make a rectangle of its own.
struct Input {
  Stream stream;
  Size margin = {};    ///< How far it reads beyond the rectangle, in pixels.
  Size tile = {1, 1};  ///< Its cache makes whole tiles of this size, within the render's region.
  lens::Wrapping wraps = {};  ///< Where it reads past one edge of the photo from the opposite one.
};

/// Holds all that can be worked out before seeing a pixel. Threads may share it.
struct Stage {
  Stream makes;
  std::vector<Input> inputs;
  /// Sets its stream for one render, which reads no more of it than `region`.
  std::function<void(Streams&, const Rect& region)> connect;
  Size spread = {};           ///< How far its stream reaches beyond the photo.
  int block_rows = 1;         ///< It wastes least on a multiple of this many rows.
  bool needs_survey = false;  ///< It reads the scene's survey of lamps.
};

/// Calls `draw` for one view of the sink after another, in parallel.
void draw_in_tiles(const Rect& area, const Sink& sink, const Workers& workers,
                   const std::function<void(const View&)>& draw);

/// Only those that change something, in order, for a photo of that extent.
std::vector<Stage> blur_stages(const Parameters& parameters, const Rect& extent);

}  // namespace phasor::pipeline
