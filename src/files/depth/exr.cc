// The Z channel of an OpenEXR file, in whichever part it is.
#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfPartType.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "files/depth/exr_header.h"
#include "files/depth/formats.h"
#include "files/depth/z_channel.h"

namespace phasor::files::embedded {
namespace {

constexpr int kMostMegapixels = 300;

class MemoryStream : public Imf::IStream {
 public:
  explicit MemoryStream(Bytes bytes) : Imf::IStream("EXR"), bytes_(bytes) {}

  bool read(char* to, int count) override {
    if (count < 0 || at_ > bytes_.size() || static_cast<std::size_t>(count) > bytes_.size() - at_) {
      throw Iex::InputExc(_("it is cut short"));
    }
    as_text(bytes_).copy(to, count, at_);
    at_ += count;
    return at_ < bytes_.size();
  }
  std::uint64_t tellg() override { return at_; }
  void seekg(std::uint64_t at) override { at_ = at; }

 private:
  Bytes bytes_;
  std::uint64_t at_ = 0;
};

struct File {
  explicit File(Bytes bytes) : stream(bytes), parts(stream) {}

  MemoryStream stream;
  Imf::MultiPartInputFile parts;
};

struct Channel {
  int part;
  std::string name;
};

Rect rect_of(const Imath::Box2i& box) {
  check_size(std::int64_t{box.max.x} - box.min.x + 1, std::int64_t{box.max.y} - box.min.y + 1,
             kMostMegapixels);
  return {{box.min.x, box.max.x + 1}, {box.min.y, box.max.y + 1}};
}

/// Over the first part's data window, which is the picture's. Where the channel's own part has no
/// pixels there is empty space.
EmbeddedDepth decode(File& file, const Channel& channel) {
  const Rect picture = rect_of(file.parts.header(0).dataWindow());
  const Rect window = rect_of(file.parts.header(channel.part).dataWindow());
  const Rect shared = picture & window;
  EmbeddedDepth map;
  map.size = map.photo_size = {picture.x.size(), picture.y.size()};
  Imf::InputPart part(file.parts, channel.part);

  // In strips, so that memory grows with the rows that really come, whatever the header says.
  constexpr int kStrip = 256;
  std::vector<float> strip;
  for (int top = shared.y.begin; !shared.empty() && top < shared.y.end; top += kStrip) {
    const Rect rows = {window.x, Range{top, top + kStrip} & shared.y};
    strip.resize(rows.area());
    Imf::FrameBuffer frame;
    frame.insert(channel.name,
                 Imf::Slice::Make(Imf::FLOAT, strip.data(), Imath::V2i(rows.x.begin, top),
                                  rows.x.size(), rows.y.size()));
    part.setFrameBuffer(frame);
    part.readPixels(top, rows.y.end - 1);
    map.values.resize(Rect{picture.x, {picture.y.begin, rows.y.end}}.area());
    copy(ConstView{strip.data(), rows, rows.x.size()},
         View{map.values.data(), picture, map.size.x}.crop(rows & shared));
  }
  map.values.resize(picture.area());
  return map;
}

}  // namespace

Decoder find_in_exr(Bytes file) try {
  if (exr_header_overruns(as_text(file))) throw Iex::InputExc(_("it is cut short"));
  const auto exr = std::make_shared<File>(file);
  std::vector<Channel> channels;
  std::vector<std::string> names;
  for (int part = 0; part < exr->parts.parts(); ++part) {
    const Imf::Header& header = exr->parts.header(part);
    if (header.hasType() && Imf::isDeepData(header.type())) continue;
    // A part's name serves as its layer's.
    const std::string layer = header.hasName() ? header.name() + '.' : "";
    for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel) {
      channels.push_back({part, channel.name()});
      names.push_back(layer + channel.name());
    }
  }
  const std::optional<ZChannel> z = choose_z_channel(names);
  if (!z) return {};
  return [exr, channel = channels[z->index], distance = z->distance] {
    try {
      EmbeddedDepth map = decode(*exr, channel);
      map.origin = distance ? maps::Origin::kZChannel : maps::Origin::kRenderer;
      return map;
    } catch (const Iex::BaseExc& error) {
      throw_damaged(error.what());
    }
  };
} catch (const std::exception& error) {
  throw_unreadable(error.what());
}

}  // namespace phasor::files::embedded
