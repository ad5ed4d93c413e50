// Writes JPEG, through libjpeg.
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "files/codecs/libjpeg.h"
#include "files/core/bytes.h"
#include "files/core/memory.h"
#include "files/read/jpeg_segments.h"
#include "files/tags/iptc.h"
#include "files/tags/xmp.h"
#include "files/write/output_file.h"
#include "files/write/writers.h"

namespace phasor::files::jpeg {
namespace {

constexpr std::size_t kRoomInSegment = 65533;

struct Segment {
  int marker;
  std::string data;
};

void add_profile(const std::string& profile, std::vector<Segment>& segments) {
  const std::size_t room = kRoomInSegment - kProfileSignature.size() - 2;
  const std::size_t count = (profile.size() + room - 1) / room;
  if (count > 255) throw Error(_("the colour profile is too large for JPEG"));
  for (std::size_t i = 0; i < count; ++i) {
    segments.push_back({JPEG_APP0 + 2, std::string(kProfileSignature) + static_cast<char>(i + 1) +
                                           static_cast<char>(count) +
                                           profile.substr(i * room, room)});
  }
}

/// By part 3 of XMP's specification, the largest properties go to an extended packet until the rest
/// fits. The main one names that by its digest.
void add_extended_xmp(std::string_view packet, std::vector<Segment>& segments) {
  constexpr std::size_t kRoomForProperties = kRoomInSegment - 1024;
  xmp::Node main;
  add_packet(main, packet);
  std::vector<std::pair<std::size_t, xmp::Node>> by_size;
  for (xmp::Node& property : std::exchange(main.children, {})) {
    by_size.emplace_back(xmp::to_xml({.children = {property}}).size(), std::move(property));
  }
  std::ranges::stable_sort(by_size, {}, [](const auto& sized) { return sized.first; });
  const std::size_t wrapping = to_xml(xmp::Node()).size();
  xmp::Node extended;
  for (std::size_t total = 0; auto& [size, property] : by_size) {
    total += size - wrapping + 32;  // A prefix may have to be changed for a longer one.
    (total <= kRoomForProperties ? main : extended).children.push_back(std::move(property));
  }

  const std::string text = to_xml(extended);
  const Owned<char> digest(g_compute_checksum_for_string(G_CHECKSUM_MD5, text.data(), text.size()));
  const std::string name = Owned<char>(g_ascii_strup(digest.get(), -1)).get();
  main.children.push_back({std::string(xmp::kNote) + '/', "xmpNote", "HasExtendedXMP", name, true});
  segments.push_back({JPEG_APP0 + 1, std::string(kXmpSignature) + to_packet(main)});
  const std::string header =
      std::string(kExtendedXmpSignature) + name + big_endian_bytes(text.size(), 4);
  const std::size_t room = kRoomInSegment - header.size() - 4;
  for (std::size_t at = 0; at < text.size(); at += room) {
    segments.push_back({JPEG_APP0 + 1, header + big_endian_bytes(at, 4) + text.substr(at, room)});
  }
}

std::vector<Segment> segments_for(const Picture& picture, const Warn& warn) {
  const Metadata& metadata = picture.metadata;
  std::vector<Segment> segments;
  const auto add_if_it_fits = [&](const char* what, int marker, std::string_view signature,
                                  std::string_view data) {
    if (signature.size() + data.size() > kRoomInSegment) {
      warn(message(_("the %s is too large for JPEG, and is left out"), what));
    } else if (!data.empty()) {
      segments.push_back({marker, std::string(signature).append(data)});
    }
  };
  add_if_it_fits("Exif", JPEG_APP0 + 1, kExifSignature, metadata.exif.bytes());
  if (kXmpSignature.size() + xmp_of(picture).size() > kRoomInSegment) {
    add_extended_xmp(xmp_of(picture), segments);
  } else {
    add_if_it_fits("XMP", JPEG_APP0 + 1, kXmpSignature, xmp_of(picture));
  }
  add_profile(picture.color.profile, segments);
  add_if_it_fits("IPTC", JPEG_APP0 + 13, kPhotoshopSignature, iptc_as_resource(metadata.iptc));
  add_if_it_fits(_("comment"), JPEG_COM, "", metadata.comment);
  return segments;
}

class Encoder {
 public:
  explicit Encoder(const path& file) : output_(file) {
    info_.err = &errors_;
    info_.client_data = this;
    destination_.init_destination = [](j_compress_ptr info) { of(info).flush(0); };
    destination_.empty_output_buffer = [](j_compress_ptr info) -> boolean {
      of(info).flush(kBufferSize);
      return TRUE;
    };
    destination_.term_destination = [](j_compress_ptr info) {
      of(info).flush(kBufferSize - info->dest->free_in_buffer);
    };
  }
  Encoder(const Encoder&) = delete;
  Encoder& operator=(const Encoder&) = delete;
  ~Encoder() { jpeg_destroy_compress(&info_); }

  void write(const Picture& picture, int quality, const std::vector<Segment>& segments) {
    run([&] {
      jpeg_create_compress(&info_);
      info_.dest = &destination_;
      describe(picture, quality);
      jpeg_start_compress(&info_, TRUE);
      for (const auto& [marker, data] : segments) {
        jpeg_write_marker(&info_, marker, as_unsigned(data), data.size());
      }
    });
    const RowReader rows = picture.start();
    const Owned<std::byte> memory = allocate(picture.row_bytes());
    auto* row = reinterpret_cast<JSAMPLE*>(memory.get());
    for (int y = 0; y < picture.size.y; ++y) {
      rows(1, memory.get());
      if (info_.in_color_space == JCS_CMYK) invert_inks(row, picture.row_bytes());
      run([&] { jpeg_write_scanlines(&info_, &row, 1); });
    }
    run([this] { jpeg_finish_compress(&info_); });
    output_.finish();
  }

 private:
  static constexpr std::size_t kBufferSize = 1 << 14;

  static Encoder& of(j_compress_ptr info) { return *static_cast<Encoder*>(info->client_data); }

  void run(const auto& calls) {
    if (!errors_.succeed(calls)) throw_unencodable();
    output_.check();
  }

  void flush(std::size_t count) {
    output_.write(buffer_.data(), count);
    destination_.next_output_byte = buffer_.data();
    destination_.free_in_buffer = kBufferSize;
  }

  void describe(const Picture& picture, int quality) {
    constexpr int kLeastQualityForFullChroma = 90;
    const ColorModel model = picture.layout.model;
    info_.image_width = picture.size.x;
    info_.image_height = picture.size.y;
    info_.input_components = picture.layout.channels();
    info_.in_color_space = model == ColorModel::kGrey  ? JCS_GRAYSCALE
                           : model == ColorModel::kRgb ? JCS_RGB
                                                       : JCS_CMYK;
    jpeg_set_defaults(&info_);
    jpeg_set_quality(&info_, quality, TRUE);
    if (quality >= kLeastQualityForFullChroma) {
      info_.comp_info[0].h_samp_factor = info_.comp_info[0].v_samp_factor = 1;
    }
    if (const std::optional<Resolution>& resolution = picture.metadata.resolution) {
      info_.density_unit = 1;  // Per inch.
      info_.X_density = std::lround(std::clamp(resolution->x, 1.0, 65535.0));
      info_.Y_density = std::lround(std::clamp(resolution->y, 1.0, 65535.0));
    }
  }

  OutputFile output_;
  std::array<JOCTET, kBufferSize> buffer_ = {};
  jpeg_destination_mgr destination_ = {};
  Errors errors_;
  jpeg_compress_struct info_ = {};
};

}  // namespace
}  // namespace phasor::files::jpeg

namespace phasor::files {

void write_jpeg(const Picture& picture, const Writing& writing) {
  jpeg::Encoder(writing.file)
      .write(picture, writing.quality, jpeg::segments_for(picture, writing.warn));
}

}  // namespace phasor::files
