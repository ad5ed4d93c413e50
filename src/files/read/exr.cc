// Reads OpenEXR: scan lines or tiles, RGB, grey or luminance and chroma, from whichever part and
// layer holds the picture.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfInputPart.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "files/codecs/openexr.h"
#include "files/core/faults.h"
#include "files/read/exr_channels.h"
#include "files/read/readers.h"

namespace phasor::files::exr {
namespace {

Rect window_of(const Imf::Header& header) {
  const Imath::Box2i& box = header.dataWindow();
  checked_size(std::int64_t{box.max.x} - box.min.x + 1, std::int64_t{box.max.y} - box.min.y + 1);
  return {{box.min.x, box.max.x + 1}, {box.min.y, box.max.y + 1}};
}

/// Gives a part's channels over any window. Where the part has no pixels, they are 0.
class ChannelRows {
 public:
  ChannelRows(const Contents& file, Channels channels, const Layout& layout, const Rect& window)
      : file_(file), channels_(std::move(channels)), layout_(layout), rest_(window) {}

  void read(int count, std::byte* to) {
    const Rect wanted = {rest_.x, {rest_.y.begin, rest_.y.begin + count}};
    rest_.y.begin += count;
    const Rect own = window_of(file_.parts->header(channels_.part));
    const Rect stored = {own.x, own.y & wanted.y};
    if (stored == wanted) return decode(stored, to);

    const std::size_t size = layout_.pixel_bytes();
    std::fill_n(to, wanted.area() * size, std::byte());
    const Rect shared = stored & wanted;
    if (shared.empty()) return;
    std::vector<std::byte> rows(stored.area() * size);
    decode(stored, rows.data());
    const auto place = [&](const Rect& in, int y) {
      return (std::int64_t{y - in.y.begin} * in.x.size() + shared.x.begin - in.x.begin) * size;
    };
    for (int y = shared.y.begin; y < shared.y.end; ++y) {
      std::copy_n(&rows[place(stored, y)], shared.x.size() * size, to + place(wanted, y));
    }
  }

 private:
  void decode(const Rect& rect, std::byte* to) {
    file_.stream.reading([&] {
      Imf::FrameBuffer frame;
      for (const std::string& name : channels_.names) {
        frame.insert(name, Imf::Slice::Make(
                               layout_.sample == Sample::kHalf ? Imf::HALF : Imf::FLOAT, to,
                               Imath::V2i(rect.x.begin, rect.y.begin), rect.x.size(), rect.y.size(),
                               layout_.pixel_bytes(), rect.x.size() * layout_.pixel_bytes()));
        to += size_of(layout_.sample);
      }
      Imf::InputPart part(*file_.parts, channels_.part);
      part.setFrameBuffer(frame);
      part.readPixels(rect.y.begin, rect.y.end - 1);
    });
  }

  InputFile file_;
  Channels channels_;
  Layout layout_;
  Rect rest_;
};

/// Luminance and subsampled chroma, as RGB.
class ChromaRows {
 public:
  ChromaRows(const Contents& file, const Layout& layout, const Rect& window)
      : stream_(file),
        file_(stream_.reading([this] { return std::make_unique<Imf::RgbaInputFile>(stream_); })),
        pixel_bytes_(layout.pixel_bytes()),
        rest_(window) {}

  void read(int count, std::byte* to) {
    std::vector<Imf::Rgba> row(rest_.x.size());
    for (int y = 0; y < count; ++y) {
      stream_.reading([&] {
        file_->setFrameBuffer(row.data() - rest_.x.begin, 1, 0);
        file_->readPixels(rest_.y.begin++);
      });
      for (const Imf::Rgba& pixel : row) {
        to = std::copy_n(reinterpret_cast<const std::byte*>(&pixel), pixel_bytes_, to);
      }
    }
  }

 private:
  InputStream stream_;
  std::unique_ptr<Imf::RgbaInputFile> file_;
  std::size_t pixel_bytes_;
  Rect rest_;
};

Origin origin_of(const Contents& file, const Channels& picture, const Imf::Header& header) {
  if (picture.names[0] != "Y" || header.channels().findChannel("RY") == nullptr) {
    return {file, picture.part, picture.names};
  }
  if (picture.part != 0) {
    throw Error(_("luminance and chroma after an OpenEXR's first part are not supported"));
  }
  Origin origin = {file, 0, {"R", "G", "B"}, true};
  if (picture.names.size() > 1) origin.channels.emplace_back("A");
  return origin;
}

Layout layout_of(const Origin& origin, const Imf::Header& header) {
  const bool halves = std::ranges::all_of(origin.channels, [&](const std::string& name) {
    const Imf::Channel* channel = header.channels().findChannel(name);
    return channel == nullptr || channel->type == Imf::HALF;
  });
  const bool has_alpha = origin.channels.size() % 2 == 0;
  return {origin.channels.size() < 3 ? ColorModel::kGrey : ColorModel::kRgb,
          halves ? Sample::kHalf : Sample::kFloat, has_alpha, has_alpha};
}

ColorLabel label_of(const Imf::Header& header) {
  if (!Imf::hasChromaticities(header)) return {};
  const Imf::Chromaticities& c = Imf::chromaticities(header);
  return {.primaries = Primaries{
              {c.red.x, c.red.y, c.green.x, c.green.y, c.blue.x, c.blue.y, c.white.x, c.white.y}}};
}

/// Over the picture's window.
StoredDepth open_depth(const Contents& file, const ZChannel& z, const Rect& window) {
  const Layout floats = {ColorModel::kGrey, Sample::kFloat};
  return {.pixels = streamed<ChannelRows>(window.size(), floats, file, Channels{z.part, {z.name}},
                                          floats, window),
          .scale = {z.is_distance ? DepthScale::Kind::kZ : DepthScale::Kind::kRendered}};
}

StoredPicture read_parts(const Contents& file, const Imf::MultiPartInputFile& parts) {
  std::vector<Imf::Header> headers;
  for (int part = 0; part < parts.parts(); ++part) {
    window_of(headers.emplace_back(parts.header(part)));
  }
  const Channels channels = find_picture(headers);
  const Imf::Header& header = headers[channels.part];
  const auto origin = std::make_shared<const Origin>(origin_of(file, channels, header));
  const Layout layout = layout_of(*origin, header);
  const Rect window = window_of(header);
  StoredPicture picture = {
      origin->has_chroma
          ? streamed<ChromaRows>(window.size(), layout, file, layout, window)
          : streamed<ChannelRows>(window.size(), layout, file, channels, layout, window)};
  picture.color = label_of(header);
  picture.exr = origin;
  if (const std::optional<ZChannel> z = find_z(headers, channels)) {
    picture.inside = [inside = Inside{[=] { return open_depth(file, *z, window); }}] {
      return inside;
    };
  }
  return picture;
}

}  // namespace
}  // namespace phasor::files::exr

namespace phasor::files {

StoredPicture read_exr(const Contents& contents) {
  const exr::InputFile file(contents);
  return file.stream.reading([&] { return exr::read_parts(contents, *file.parts); });
}

}  // namespace phasor::files
