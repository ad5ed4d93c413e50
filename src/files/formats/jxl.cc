// JPEG XL, through libjxl. libvips 8.14 would lose the metadata and any CICP, and take an animation
// for a still.
#include <glib/gi18n-lib.h>
#include <jxl/decode_cxx.h>
#include <jxl/encode_cxx.h>
#include <jxl/thread_parallel_runner_cxx.h>
#include <jxl/version.h>

#include <algorithm>
#include <vector>

#include "files/color/icc.h"
#include "files/color/samples.h"
#include "files/formats/formats.h"

// Until version 0.9, the functions that ask about colour took a pixel format that they did not use.
#if JPEGXL_NUMERIC_VERSION < JPEGXL_COMPUTE_NUMERIC_VERSION(0, 9, 0)
#define PHASOR_JXL_ASK(function, decoder, ...) function(decoder, nullptr, __VA_ARGS__)
#else
#define PHASOR_JXL_ASK(function, decoder, ...) function(decoder, __VA_ARGS__)
#endif

namespace phasor::files {
namespace {

constexpr int kDisplayP3 = 12;  // In CICP. libjxl's other numbers are CICP's.

JxlPixelFormat pixel_format(const Layout& layout) {
  return {static_cast<std::uint32_t>(layout.channels()),
          layout.sample == Sample::kU8    ? JXL_TYPE_UINT8
          : layout.sample == Sample::kU16 ? JXL_TYPE_UINT16
                                          : JXL_TYPE_FLOAT,
          JXL_NATIVE_ENDIAN, 0};
}

JxlThreadParallelRunnerPtr make_threads() {
  return JxlThreadParallelRunnerMake(nullptr, JxlThreadParallelRunnerDefaultNumWorkerThreads());
}

/// It gives pixels and sizes upright.
class Decoder {
 public:
  Decoder(std::string_view bytes, int events) {
    JxlDecoderSubscribeEvents(get(), events);
    JxlDecoderSetDecompressBoxes(get(), JXL_TRUE);
    JxlDecoderSetInput(get(), reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }

  JxlDecoder* get() const { return decoder_.get(); }

  void reach(JxlDecoderStatus event) const {
    const JxlDecoderStatus status = JxlDecoderProcessInput(get());
    if (status == JXL_DEC_NEED_MORE_INPUT) throw_truncated();
    if (status != event) throw Error(_("the file is damaged"));
  }

  std::string profile() const {
    const JxlColorProfileTarget of = JXL_COLOR_PROFILE_TARGET_ORIGINAL;
    std::size_t size = 0;
    PHASOR_JXL_ASK(JxlDecoderGetICCProfileSize, get(), of, &size);
    std::string bytes(size, '\0');
    PHASOR_JXL_ASK(JxlDecoderGetColorAsICCProfile, get(), of,
                   reinterpret_cast<std::uint8_t*>(bytes.data()), size);
    return bytes;
  }

  std::optional<JxlColorEncoding> encoding() const {
    JxlColorEncoding found;
    const JxlDecoderStatus status = PHASOR_JXL_ASK(JxlDecoderGetColorAsEncodedProfile, get(),
                                                   JXL_COLOR_PROFILE_TARGET_ORIGINAL, &found);
    return status == JXL_DEC_SUCCESS ? std::optional(found) : std::nullopt;
  }

 private:
  JxlDecoderPtr decoder_ = JxlDecoderMake(nullptr);
};

std::optional<Cicp> code_points_of(const JxlColorEncoding& encoding) {
  const bool grey = encoding.color_space == JXL_COLOR_SPACE_GRAY;
  if (encoding.white_point != JXL_WHITE_POINT_D65 ||
      encoding.transfer_function == JXL_TRANSFER_FUNCTION_GAMMA ||
      (!grey && encoding.primaries == JXL_PRIMARIES_CUSTOM)) {
    return std::nullopt;
  }
  return Cicp{grey                                     ? Cicp().primaries
              : encoding.primaries == JXL_PRIMARIES_P3 ? kDisplayP3
                                                       : static_cast<int>(encoding.primaries),
              encoding.transfer_function};
}

Layout layout_of(const JxlDecoder* decoder, const JxlBasicInfo& info) {
  for (std::uint32_t i = 0; i < info.num_extra_channels; ++i) {
    JxlExtraChannelInfo channel = {};
    JxlDecoderGetExtraChannelInfo(decoder, i, &channel);
    if (channel.type == JXL_CHANNEL_BLACK) throw Error(_("JPEG XL in CMYK is not supported"));
  }
  return {info.num_color_channels == 1 ? ColorModel::kGrey : ColorModel::kRgb,
          info.exponent_bits_per_sample > 0 ? Sample::kFloat
          : info.bits_per_sample > 8        ? Sample::kU16
                                            : Sample::kU8,
          info.alpha_bits > 0, info.alpha_premultiplied != 0};
}

/// The contents of the first box of that type.
std::string box_of(std::string_view file, std::string_view wanted) {
  const Decoder decoder(file, JXL_DEC_BOX);
  JxlBoxType type = {};
  while (std::string_view(type, sizeof type) != wanted) {
    if (JxlDecoderProcessInput(decoder.get()) != JXL_DEC_BOX) return {};
    JxlDecoderGetBoxType(decoder.get(), type, JXL_TRUE);
  }
  constexpr std::size_t kLargest = 16 << 20;
  const Owned<std::byte> box = allocate(kLargest);
  JxlDecoderSetBoxBuffer(decoder.get(), reinterpret_cast<std::uint8_t*>(box.get()), kLargest);
  if (JxlDecoderProcessInput(decoder.get()) == JXL_DEC_BOX_NEED_MORE_OUTPUT) {
    throw Error(_("it is larger than 16 MB"));
  }
  return {reinterpret_cast<char*>(box.get()), kLargest - JxlDecoderReleaseBoxBuffer(decoder.get())};
}

/// `in_linear_srgb` is heeded only for a lossy picture.
RowReader decode(const Contents& contents, Size size, const Layout& layout,
                 bool in_linear_srgb = false) {
  const JxlThreadParallelRunnerPtr threads = make_threads();
  const Decoder decoder(contents.bytes(), JXL_DEC_COLOR_ENCODING | JXL_DEC_FULL_IMAGE);
  JxlDecoderSetParallelRunner(decoder.get(), JxlThreadParallelRunner, threads.get());
  decoder.reach(JXL_DEC_COLOR_ENCODING);
  if (in_linear_srgb) {
    JxlColorEncoding linear = {};
    JxlColorEncodingSetToLinearSRGB(&linear, layout.model == ColorModel::kGrey);
    JxlDecoderSetPreferredColorProfile(decoder.get(), &linear);
  }
  decoder.reach(JXL_DEC_NEED_IMAGE_OUT_BUFFER);
  const std::size_t row_bytes = size.x * layout.pixel_bytes();
  const std::shared_ptr<std::byte> pixels = allocate(row_bytes * size.y);
  const JxlPixelFormat format = pixel_format(layout);
  JxlDecoderSetImageOutBuffer(decoder.get(), &format, pixels.get(), row_bytes * size.y);
  decoder.reach(JXL_DEC_FULL_IMAGE);
  return rows_in_memory(pixels, pixels.get(), row_bytes, row_bytes);
}

/// libjxl cannot decode a lossy picture to its profile, but floats in linear sRGB hold any colour.
RowReader decode_to_profile(const Contents& contents, Size size, const Layout& layout,
                            const std::string& profile) {
  // Little CMS would clip the floats first if it were asked for integers.
  const Layout floats = {layout.model, Sample::kFloat, true};
  return [=, convert = transform(make_profile({}, {}, layout.model), floats, profile, floats),
          store = light_writer(layout, Color::linear()),
          decoded = decode(contents, size, floats, true)](int count, std::byte* rows) {
    std::vector<float> row(size.x * floats.channels());
    for (int y = 0; y < count; ++y, rows += size.x * layout.pixel_bytes()) {
      decoded(1, reinterpret_cast<std::byte*>(row.data()));
      convert(row.data(), row.data(), size.x);
      store(row.data(), size.x, rows);
    }
  };
}

void check(JxlEncoderStatus status) {
  if (status != JXL_ENC_SUCCESS) throw Error(_("libjxl cannot encode the picture"));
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
    return check(JxlEncoderSetICCProfile(
        encoder, reinterpret_cast<const std::uint8_t*>(color.profile.data()),
        color.profile.size()));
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
  const auto add_box = [encoder](const char* type, const std::string& data) {
    check(JxlEncoderAddBox(encoder, type, reinterpret_cast<const std::uint8_t*>(data.data()),
                           data.size(), JXL_FALSE));
  };
  if (const std::string exif = picture.metadata.exif(); !exif.empty()) {
    add_box("Exif", big_endian_bytes(0, 4) + exif);
  }
  if (const std::string xmp = picture.metadata.xmp(); !xmp.empty()) add_box("xml ", xmp);
}

}  // namespace

Picture open_jxl(const Contents& contents) {
  const Decoder decoder(contents.bytes(), JXL_DEC_BASIC_INFO | JXL_DEC_COLOR_ENCODING);
  decoder.reach(JXL_DEC_BASIC_INFO);
  JxlBasicInfo info = {};
  JxlDecoderGetBasicInfo(decoder.get(), &info);
  if (info.have_animation != 0) throw_animated();
  const Size size = checked_size(info.xsize, info.ysize);
  const Layout layout = layout_of(decoder.get(), info);
  decoder.reach(JXL_DEC_COLOR_ENCODING);

  Picture picture = {size, layout, [=] { return decode(contents, size, layout); }};
  const std::optional<JxlColorEncoding> encoding = decoder.encoding();
  const std::optional<Cicp> points = encoding ? code_points_of(*encoding) : std::nullopt;
  const std::string profile = decoder.profile();
  picture.color =
      points ? Color::of_code_points(*points, layout) : Color::of_profile(profile, layout);
  if (!encoding && info.uses_original_profile == 0) {
    picture.start = [=] { return decode_to_profile(contents, size, layout, profile); };
  }
  take_metadata(picture, [&] {
    return Metadata::of_blocks(exif_in_box(box_of(contents.bytes(), "Exif")),
                               box_of(contents.bytes(), "xml "));
  });
  return picture;
}

void write_jxl(const Picture& picture, const Writing& writing) {
  const JxlThreadParallelRunnerPtr threads = make_threads();
  const JxlEncoderPtr owner = JxlEncoderMake(nullptr);
  JxlEncoder* encoder = owner.get();
  check(JxlEncoderSetParallelRunner(encoder, JxlThreadParallelRunner, threads.get()));
  const bool lossless = writing.quality == 100;
  describe(encoder, picture, lossless);

  // libjxl's own scale: a quality of 90 is a distance of 1, at which a loss is just not seen.
  JxlEncoderFrameSettings* frame = JxlEncoderFrameSettingsCreate(encoder, nullptr);
  check(lossless ? JxlEncoderSetFrameLossless(frame, JXL_TRUE)
                 : JxlEncoderSetFrameDistance(frame, 0.1F + 0.09F * (100 - writing.quality)));
  check(JxlEncoderFrameSettingsSetOption(frame, JXL_ENC_FRAME_SETTING_EFFORT, 4));
  const JxlPixelFormat format = pixel_format(picture.layout);
  check(JxlEncoderAddImageFrame(frame, &format, picture.whole().get(),
                                picture.row_bytes() * picture.size.y));
  JxlEncoderCloseInput(encoder);

  OutputFile output(writing.file);
  std::vector<std::uint8_t> buffer(64 << 10);
  JxlEncoderStatus status = JXL_ENC_NEED_MORE_OUTPUT;
  while (status == JXL_ENC_NEED_MORE_OUTPUT) {
    std::uint8_t* next = buffer.data();
    std::size_t room = buffer.size();
    status = JxlEncoderProcessOutput(encoder, &next, &room);
    output.write({reinterpret_cast<char*>(buffer.data()), buffer.size() - room});
  }
  check(status);
  output.finish();
}

}  // namespace phasor::files
