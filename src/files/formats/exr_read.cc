// Reads OpenEXR: scan lines or tiles, RGB, grey or luminance and chroma, from whichever part and
// layer holds the picture.
#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfInputPart.h>
#include <ImfPartType.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfThreading.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cstring>
#include <mutex>
#include <optional>
#include <set>

#include "files/depth/exr_header.h"
#include "files/formats/exr.h"
#include "files/formats/formats.h"

namespace phasor::files {
namespace {

using Names = std::vector<std::string>;

bool is_deep(const Imf::Header& header) {
  return header.hasType() && Imf::isDeepData(header.type());
}

/// A layer's colours and any alpha, or nothing. `prefix` is empty or ends in a dot.
Names picture_channels(const Imf::ChannelList& channels, const std::string& prefix) {
  const auto has = [&](const std::string& name) {
    return channels.findChannel(prefix + name) != nullptr;
  };
  for (Names names : {Names{"R", "G", "B", "A"}, Names{"r", "g", "b", "a"},
                      Names{"red", "green", "blue", "alpha"}, Names{"Y", "A"}}) {
    // A missing colour is black. In a layer, Y alone is more likely part of a vector.
    if (std::none_of(names.begin(), names.end() - 1, has)) continue;
    if (names[0] == "Y" && has("X")) break;
    if (!has(names.back())) names.pop_back();
    for (std::string& name : names) name.insert(0, prefix);
    return names;
  }
  return {};
}

/// Higher for what is more likely the finished picture than one of a renderer's passes.
int rank_of(const std::string& prefix, const Names& channels) {
  const Owned<char> lower(g_ascii_strdown(prefix.c_str(), -1));
  const auto says = [&](const char* word) { return std::strstr(lower.get(), word) != nullptr; };
  if (channels.empty()) return 0;
  if (prefix.empty()) return channels.size() >= 3 ? 6 : 3;
  if (channels.size() < 3) return 1;
  return says("composite") ? 5 : says("combined") || says("beauty") || says("rgba") ? 4 : 2;
}

ExrOrigin find_picture(const path& file, const Imf::MultiPartInputFile& parts) {
  ExrOrigin found = {file};
  int best = 0;
  bool has_deep = false;
  for (int part = 0; part < parts.parts(); ++part) {
    const Imf::Header& header = parts.header(part);
    checked_size(std::int64_t{header.dataWindow().max.x} - header.dataWindow().min.x + 1,
                 std::int64_t{header.dataWindow().max.y} - header.dataWindow().min.y + 1);
    has_deep |= is_deep(header);
    if (is_deep(header)) continue;
    const Imf::ChannelList& channels = header.channels();
    if (found.channels.empty()) found = {file, part, {channels.begin().name()}};
    std::set<std::string> layers = {""};
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
      const std::string name = channel.name();
      layers.insert(name.substr(0, name.rfind('.') + 1));
    }
    for (const std::string& prefix : layers) {
      const Names names = picture_channels(channels, prefix);
      if (const int rank = rank_of(prefix, names); rank > best) {
        best = rank;
        found = {file, part, names};
      }
    }
  }
  if (best == 0 && has_deep) throw Error(_("deep OpenEXR is not supported"));
  if (found.channels[0] == "Y" &&
      parts.header(found.part).channels().findChannel("RY") != nullptr) {
    if (found.part != 0) {
      throw Error(_("luminance and chroma after an OpenEXR's first part are not supported"));
    }
    found.has_chroma = true;
    found.channels = found.channels.size() > 1 ? Names{"R", "G", "B", "A"} : Names{"R", "G", "B"};
  }
  return found;
}

Layout layout_of(const ExrOrigin& origin, const Imf::Header& header) {
  const bool halves = std::ranges::all_of(origin.channels, [&](const std::string& name) {
    const Imf::Channel* channel = header.channels().findChannel(name);
    return channel == nullptr || channel->type == Imf::HALF;
  });
  const bool has_alpha = origin.channels.size() % 2 == 0;
  return {origin.channels.size() < 3 ? ColorModel::kGrey : ColorModel::kRgb,
          halves ? Sample::kHalf : Sample::kFloat, has_alpha, has_alpha};
}

Primaries primaries_of(const Imf::Header& header) {
  if (!Imf::hasChromaticities(header)) return {};
  const Imf::Chromaticities& c = Imf::chromaticities(header);
  return {{c.red.x, c.red.y, c.green.x, c.green.y, c.blue.x, c.blue.y, c.white.x, c.white.y}};
}

RowReader channel_rows(const ExrOrigin& origin, const Layout& layout) {
  const std::shared_ptr<Imf::MultiPartInputFile> file = origin.open();
  const Imath::Box2i window = file->header(origin.part).dataWindow();
  return [=, top = window.min.y](int count, std::byte* rows) mutable {
    const int width = window.size().x + 1;
    Imf::FrameBuffer frame;
    for (const std::string& name : origin.channels) {
      frame.insert(name, Imf::Slice::Make(layout.sample == Sample::kHalf ? Imf::HALF : Imf::FLOAT,
                                          rows, Imath::V2i(window.min.x, top), width, count,
                                          layout.pixel_bytes(), width * layout.pixel_bytes()));
      rows += size_of(layout.sample);
    }
    Imf::InputPart part(*file, origin.part);
    part.setFrameBuffer(frame);
    part.readPixels(top, top + count - 1);
    top += count;
  };
}

RowReader chroma_rows(const ExrOrigin& origin, const Layout& layout) {
  const auto file = std::make_shared<Imf::RgbaInputFile>(to_name(origin.file).c_str());
  const Imath::Box2i window = file->dataWindow();
  return [=, next = window.min.y](int count, std::byte* rows) mutable {
    std::vector<Imf::Rgba> row(window.size().x + 1);
    file->setFrameBuffer(row.data() - window.min.x, 1, 0);
    for (int y = 0; y < count; ++y) {
      file->readPixels(next++);
      for (const Imf::Rgba& pixel : row) {
        rows = std::copy_n(reinterpret_cast<const std::byte*>(&pixel), layout.pixel_bytes(), rows);
      }
    }
  };
}

template <typename Work>
auto with_plain_errors(const Work& work) try {
  return work();
} catch (const Iex::BaseExc& error) {
  throw Error(exr_cause(error));
}

}  // namespace

void start_exr_threads() {
  static std::once_flag once;
  std::call_once(once, [] { Imf::setGlobalThreadCount(static_cast<int>(g_get_num_processors())); });
}

std::string exr_cause(const std::exception& error) {
  const std::string_view text = error.what();
  if (text.find("end of file") != text.npos) return _("the file is truncated");
  const std::size_t name_end = text.rfind("\". ");
  return std::string(name_end == text.npos ? text : text.substr(name_end + 3));
}

std::unique_ptr<Imf::MultiPartInputFile> ExrOrigin::open() const {
  start_exr_threads();
  return std::make_unique<Imf::MultiPartInputFile>(to_name(file).c_str());
}

Picture open_exr(const Contents& contents) {
  if (exr_header_overruns(contents.bytes())) throw Error(_("the file is truncated"));
  return with_plain_errors([&] {
    const std::unique_ptr<Imf::MultiPartInputFile> parts = ExrOrigin{contents.file()}.open();
    const auto origin = std::make_shared<const ExrOrigin>(find_picture(contents.file(), *parts));
    const Imf::Header& header = parts->header(origin->part);
    const Imath::V2i span = header.dataWindow().size();
    Picture picture = {{span.x + 1, span.y + 1}, layout_of(*origin, header), {}};
    picture.color = Color::linear(primaries_of(header));
    picture.exr = origin;
    picture.start = [origin, layout = picture.layout] {
      const auto start = origin->has_chroma ? chroma_rows : channel_rows;
      return [read = with_plain_errors([&] { return start(*origin, layout); })](
                 int count, std::byte* rows) { with_plain_errors([&] { read(count, rows); }); };
    };
    return picture;
  });
}

}  // namespace phasor::files
