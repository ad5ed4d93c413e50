// Writes OpenEXR. Of an OpenEXR picture, the windows, the attributes, the other channels and the
// other parts are kept.
#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfDeepScanLineInputPart.h>
#include <ImfDeepScanLineOutputPart.h>
#include <ImfDeepTiledInputPart.h>
#include <ImfDeepTiledOutputPart.h>
#include <ImfFrameBuffer.h>
#include <ImfIO.h>
#include <ImfInputPart.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfStandardAttributes.h>
#include <ImfTiledInputPart.h>
#include <ImfTiledOutputPart.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <optional>

#include "files/codecs/openexr.h"
#include "files/core/memory.h"
#include "files/write/output_file.h"
#include "files/write/writers.h"

namespace phasor::files::exr {
namespace {

using Names = std::vector<std::string>;

/// OpenEXR writes a file's end in a destructor, which keeps quiet about errors. OutputFile does
/// not.
class OutputStream : public Imf::OStream {
 public:
  explicit OutputStream(OutputFile& file) : Imf::OStream("EXR"), file_(file) {}

  void write(const char* bytes, int count) override { file_.write(bytes, count); }
  std::uint64_t tellp() override { return file_.position(); }
  void seekp(std::uint64_t position) override { file_.seek(position); }

 private:
  OutputFile& file_;
};

Imf::PixelType type_of(const Layout& layout) {
  return layout.sample == Sample::kHalf ? Imf::HALF : Imf::FLOAT;
}

Names channels_of(const Picture& picture) {
  Names names = picture.exr                    ? picture.exr->channels
                : picture.layout.colors() == 1 ? Names{"Y"}
                                               : Names{"R", "G", "B"};
  if (std::ssize(names) < picture.layout.channels()) {
    names.push_back(names[0].substr(0, names[0].rfind('.') + 1) + 'A');
  }
  return names;
}

Imf::Header new_header(const Picture& picture) {
  Imf::Header header(picture.size.x, picture.size.y);
  if (!picture.color.primaries.are_srgb()) {
    const auto& xy = picture.color.primaries.xy;
    const auto color = [&xy](int i) { return Imath::V2f(xy[2 * i], xy[2 * i + 1]); };
    Imf::addChromaticities(header, {color(0), color(1), color(2), color(3)});
  }
  return header;
}

/// The original's header for scan lines of the result's size, with only the channels to copy.
Imf::Header inherited_header(const Imf::Header& original, const Picture& picture,
                             const Writing& writing) {
  // Not Header::erase(), which leaks the attribute in OpenEXR 3.1.
  const Names outdated = {"tiles", "chunkCount", "preview"};
  Imf::Header header;
  for (auto attribute = original.begin(); attribute != original.end(); ++attribute) {
    if (std::ranges::count(outdated, attribute.name()) == 0)
      header.insert(attribute.name(), attribute.attribute());
  }
  Imath::Box2i& window = header.dataWindow();
  const Imath::V2i growth = Imath::V2i(picture.size.x - 1, picture.size.y - 1) - window.size();
  window = {window.min - growth / 2, window.max + growth - growth / 2};
  header.lineOrder() = Imf::INCREASING_Y;

  Names replaced = channels_of(picture);
  if (picture.exr->has_chroma) replaced.insert(replaced.end(), {"Y", "RY", "BY"});
  Imf::ChannelList others;
  for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel) {
    if (std::ranges::count(replaced, channel.name()) > 0) continue;
    if (channel.channel().xSampling == 1 && channel.channel().ySampling == 1) {
      others.insert(channel.name(), channel.channel());
    } else {
      writing.warn(
          message(_("the subsampled channel %s is left out"), quote(channel.name()).c_str()));
    }
  }
  header.channels() = others;
  // These would round the copied channels a second time.
  constexpr std::array kLossy = {Imf::B44_COMPRESSION, Imf::B44A_COMPRESSION, Imf::DWAA_COMPRESSION,
                                 Imf::DWAB_COMPRESSION};
  if (others.begin() != others.end() && std::ranges::count(kLossy, header.compression()) > 0) {
    header.compression() = Imf::ZIP_COMPRESSION;
  }
  return header;
}

/// The channels that are not blurred, a strip at a time. They are 0 where the result has grown.
class OtherChannels {
 public:
  OtherChannels(Imf::MultiPartInputFile& file, int part, Imf::ChannelList channels)
      : part_(file, part), channels_(std::move(channels)) {}

  Imf::FrameBuffer read(const Imath::Box2i& strip) {
    const std::size_t width = strip.size().x + 1;
    const std::size_t pixels = width * (strip.size().y + 1);
    Imf::FrameBuffer frame;
    planes_.clear();
    for (auto channel = channels_.begin(); channel != channels_.end(); ++channel) {
      // Each sample has room for any type.
      frame.insert(channel.name(),
                   Imf::Slice::Make(channel.channel().type, planes_.emplace_back(pixels).data(),
                                    strip, 4, 4 * width));
    }
    const Imath::Box2i& window = part_.header().dataWindow();
    const int top = std::max(strip.min.y, window.min.y);
    const int bottom = std::min(strip.max.y, window.max.y);
    if (!planes_.empty() && top <= bottom) {
      part_.setFrameBuffer(frame);
      part_.readPixels(top, bottom);
    }
    return frame;
  }

 private:
  Imf::InputPart part_;
  Imf::ChannelList channels_;
  std::vector<std::vector<std::uint32_t>> planes_;
};

void write_part(const Picture& picture, OtherChannels* others, Imf::OutputPart part,
                const OutputFile& output) {
  constexpr int kStripRows = 128;
  const Imath::Box2i window = part.header().dataWindow();
  const RowReader rows = picture.start();
  const Owned<std::byte> pixels =
      allocate(std::min(kStripRows, picture.size.y) * picture.row_bytes());
  for (int top = window.min.y; top <= window.max.y; top += kStripRows) {
    const int count = std::min(kStripRows, window.max.y - top + 1);
    const Imath::Box2i strip({window.min.x, top}, {window.max.x, top + count - 1});
    rows(count, pixels.get());
    Imf::FrameBuffer frame = others != nullptr ? others->read(strip) : Imf::FrameBuffer();
    const std::byte* first = pixels.get();
    for (const std::string& name : channels_of(picture)) {
      frame.insert(name, Imf::Slice::Make(type_of(picture.layout), first, strip,
                                          picture.layout.pixel_bytes(), picture.row_bytes()));
      first += size_of(picture.layout.sample);
    }
    part.setFrameBuffer(frame);
    part.writePixels(count);
    output.check();
  }
}

template <typename Input, typename Output>
void copy_as(Imf::MultiPartInputFile& from, Imf::MultiPartOutputFile& to, int part) {
  Input input(from, part);
  Output(to, part).copyPixels(input);
}

/// Without decompressing it.
void copy_part(Imf::MultiPartInputFile& from, Imf::MultiPartOutputFile& to, int part) {
  using namespace Imf;
  const std::string& type = from.header(part).type();
  if (type == TILEDIMAGE) return copy_as<TiledInputPart, TiledOutputPart>(from, to, part);
  if (type == DEEPTILE) return copy_as<DeepTiledInputPart, DeepTiledOutputPart>(from, to, part);
  if (type == DEEPSCANLINE)
    return copy_as<DeepScanLineInputPart, DeepScanLineOutputPart>(from, to, part);
  copy_as<InputPart, OutputPart>(from, to, part);
}

void write_parts(const Picture& picture, Imf::MultiPartInputFile* original, const Writing& writing,
                 OutputFile& output) {
  const int own = original != nullptr ? picture.exr->part : 0;
  std::vector<Imf::Header> headers;
  std::optional<OtherChannels> others;
  if (original != nullptr) {
    for (int part = 0; part < original->parts(); ++part) headers.push_back(original->header(part));
    headers[own] = inherited_header(headers[own], picture, writing);
    others.emplace(*original, own, headers[own].channels());
  } else {
    headers.push_back(new_header(picture));
  }
  headers[own].setType(Imf::SCANLINEIMAGE);
  for (const std::string& name : channels_of(picture)) {
    headers[own].channels().insert(name, Imf::Channel(type_of(picture.layout)));
  }
  OutputStream stream(output);
  Imf::MultiPartOutputFile file(stream, headers.data(), static_cast<int>(headers.size()));
  for (int part = 0; part < std::ssize(headers); ++part) {
    if (part == own) {
      write_part(picture, others ? &*others : nullptr, {file, part}, output);
    } else {
      copy_part(*original, file, part);
    }
  }
}

}  // namespace
}  // namespace phasor::files::exr

namespace phasor::files {

void write_exr(const Picture& picture, const Writing& writing) {
  exr::start_threads();
  OutputFile output(writing.file);
  try {
    if (picture.exr) {
      // The output's stream throws nothing, so any fault is in what is copied.
      const exr::InputFile original(picture.exr->file);
      original.stream.reading(
          [&] { exr::write_parts(picture, original.parts.get(), writing, output); });
    } else {
      exr::write_parts(picture, nullptr, writing, output);
    }
  } catch (const Iex::BaseExc&) {
    throw_if_out_of_memory();
    throw_unencodable();
  }
  output.finish();
}

}  // namespace phasor::files
