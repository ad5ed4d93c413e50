// Writes JPEG XL, through libjxl.
#include <jxl/encode_cxx.h>

#include <algorithm>
#include <vector>

#include "files/codecs/libjxl.h"
#include "files/core/bytes.h"
#include "files/write/output_file.h"
#include "files/write/writers.h"

namespace phasor::files::jxl {
namespace {

/// libjxl was seen to take up to 21 bytes a sample, and 24 without loss.
Footprint encoder_footprint(const Layout& layout, bool lossless) {
  return {(lossless ? 36.0 : 27.0) * std::max(layout.channels(), 3), 40, 16};
}

void check(JxlEncoderStatus status) {
  if (status != JXL_ENC_SUCCESS) throw_unencodable();
}

void set_color(JxlEncoder* encoder, const Picture& picture) {
  const Color& color = picture.color;
  const Cicp points = color.cicp.value_or(
      Cicp{1, color.is_linear() ? JXL_TRANSFER_FUNCTION_LINEAR : JXL_TRANSFER_FUNCTION_SRGB});
  const bool has_primaries = points.primaries == JXL_PRIMARIES_SRGB ||
                             points.primaries == JXL_PRIMARIES_2100 ||
                             points.primaries == kDisplayP3;
  const bool has_curve = color.is_hdr() || points.transfer == JXL_TRANSFER_FUNCTION_SRGB;
  if (!color.profile.empty() && !(color.cicp && has_primaries && has_curve)) {
    return check(
        JxlEncoderSetICCProfile(encoder, as_unsigned(color.profile), color.profile.size()));
  }
  JxlColorEncoding encoding = {};
  JxlColorEncodingSetToSRGB(&encoding, picture.layout.model == ColorModel::kGrey);
  encoding.primaries = points.primaries == kDisplayP3 ? JXL_PRIMARIES_P3
                                                      : static_cast<JxlPrimaries>(points.primaries);
  encoding.transfer_function = static_cast<JxlTransferFunction>(points.transfer);
  check(JxlEncoderSetColorEncoding(encoder, &encoding));
}

void describe(JxlEncoder* encoder, const Picture& picture, bool lossless) {
  const Layout& layout = picture.layout;
  JxlBasicInfo info;
  JxlEncoderInitBasicInfo(&info);
  info.xsize = picture.size.x;
  info.ysize = picture.size.y;
  info.num_color_channels = layout.colors();
  info.bits_per_sample = 8 * size_of(layout.sample);
  info.exponent_bits_per_sample = is_floating(layout.sample) ? 8 : 0;
  info.uses_original_profile = lossless ? JXL_TRUE : JXL_FALSE;
  if (layout.has_alpha) {
    info.num_extra_channels = 1;
    info.alpha_bits = info.bits_per_sample;
    info.alpha_exponent_bits = info.exponent_bits_per_sample;
  }
  check(JxlEncoderUseBoxes(encoder));
  check(JxlEncoderSetBasicInfo(encoder, &info));
  set_color(encoder, picture);
  const auto add_box = [encoder](const char* type, std::string_view data) {
    check(JxlEncoderAddBox(encoder, type, as_unsigned(data), data.size(), JXL_FALSE));
  };
  // Exif's box starts with how many bytes to skip.
  if (const Contents& exif = picture.metadata.exif; !exif.empty()) {
    add_box("Exif", big_endian_bytes(0, 4).append(exif.bytes()));
  }
  if (!xmp_of(picture).empty()) add_box("xml ", xmp_of(picture));
}

void encode(const Picture& picture, const Writing& writing) {
  const bool lossless = writing.quality == 100;
  Frame pixels = picture.whole();
  ensure_room(encoder_footprint(picture.layout, lossless), picture.size);
  const JxlThreadParallelRunnerPtr threads = make_threads();
  const JxlEncoderPtr owner = JxlEncoderMake(nullptr);
  JxlEncoder* encoder = owner.get();
  check(JxlEncoderSetParallelRunner(encoder, JxlThreadParallelRunner, threads.get()));
  describe(encoder, picture, lossless);

  // libjxl's own scale: a quality of 90 is a distance of 1, at which a loss is just not seen.
  JxlEncoderFrameSettings* frame = JxlEncoderFrameSettingsCreate(encoder, nullptr);
  check(lossless ? JxlEncoderSetFrameLossless(frame, JXL_TRUE)
                 : JxlEncoderSetFrameDistance(frame, 0.1F + 0.09F * (100 - writing.quality)));
  check(JxlEncoderFrameSettingsSetOption(frame, JXL_ENC_FRAME_SETTING_EFFORT, 4));
  const JxlPixelFormat format = pixel_format(picture.layout);
  check(JxlEncoderAddImageFrame(frame, &format, pixels.first.get(),
                                picture.row_bytes() * picture.size.y));
  pixels = {};
  JxlEncoderCloseInput(encoder);

  OutputFile output(writing.file);
  std::vector<std::uint8_t> buffer(64 << 10);
  JxlEncoderStatus status = JXL_ENC_NEED_MORE_OUTPUT;
  while (status == JXL_ENC_NEED_MORE_OUTPUT) {
    std::uint8_t* next = buffer.data();
    std::size_t room = buffer.size();
    status = JxlEncoderProcessOutput(encoder, &next, &room);
    output.write(buffer.data(), buffer.size() - room);
  }
  check(status);
  output.finish();
}

}  // namespace
}  // namespace phasor::files::jxl

namespace phasor::files {

void write_jxl(const Picture& picture, const Writing& writing) { jxl::encode(picture, writing); }

}  // namespace phasor::files
