// Reads JPEG XL, through libjxl.
#include <glib/gi18n-lib.h>
#include <jxl/decode_cxx.h>
#include <jxl/encode.h>
#include <jxl/version.h>

#include <algorithm>
#include <new>
#include <vector>

#include "files/codecs/libjxl.h"
#include "files/color/icc.h"
#include "files/color/samples.h"
#include "files/core/bytes.h"
#include "files/read/readers.h"

// Until version 0.9, the functions that ask about colour took a pixel format that they did not use.
#if JPEGXL_NUMERIC_VERSION < JPEGXL_COMPUTE_NUMERIC_VERSION(0, 9, 0)
#define PHASOR_JXL_ASK(function, decoder, ...) function(decoder, nullptr, __VA_ARGS__)
#else
#define PHASOR_JXL_ASK(function, decoder, ...) function(decoder, __VA_ARGS__)
#endif

namespace phasor::files::jxl {
namespace {

class Decoder {
 public:
  Decoder(std::string_view bytes, int events) {
    if (!decoder_) throw std::bad_alloc();
    JxlDecoderSubscribeEvents(get(), events);
    JxlDecoderSetDecompressBoxes(get(), JXL_TRUE);
    JxlDecoderSetKeepOrientation(get(), JXL_TRUE);
    JxlDecoderSetInput(get(), as_unsigned(bytes), bytes.size());
  }

  JxlDecoder* get() const { return decoder_.get(); }

  void reach(JxlDecoderStatus event) const {
    const JxlDecoderStatus status = JxlDecoderProcessInput(get());
    if (status == JXL_DEC_NEED_MORE_INPUT) throw_truncated();
    if (status != event) throw_damaged();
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
Contents box_of(std::string_view file, std::string_view wanted, StoredPicture& picture) {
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
    picture.warnings.emplace_back(_("metadata of more than 16 MB is left out"));
    return {};
  }
  return Contents::of(
      {reinterpret_cast<char*>(box.get()), kLargest - JxlDecoderReleaseBoxBuffer(decoder.get())});
}

/// `in_linear_srgb` is heeded only for a lossy picture.
Frame decode(const Contents& contents, Size size, const Layout& layout, bool in_linear_srgb) {
  const std::size_t row_bytes = size.x * layout.pixel_bytes();
  const std::shared_ptr<std::byte> pixels = allocate(row_bytes * size.y);
  // libjxl was seen to take up to 15 bytes a pixel, and 52 with alpha.
  ensure_room({layout.has_alpha ? 64.0 : 28.0, 40, 16}, size);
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
  const JxlPixelFormat format = pixel_format(layout);
  JxlDecoderSetImageOutBuffer(decoder.get(), &format, pixels.get(), row_bytes * size.y);
  decoder.reach(JXL_DEC_FULL_IMAGE);
  return {pixels, static_cast<std::ptrdiff_t>(row_bytes)};
}

Pixels pixels_of(const Contents& contents, Size size, const Layout& layout,
                 bool in_linear_srgb = false) {
  return decoded_at_once(size, layout,
                         [=] { return decode(contents, size, layout, in_linear_srgb); });
}

/// libjxl cannot decode a lossy picture to its profile, but floats in linear sRGB hold any colour.
Pixels pixels_in_profile(const Contents& contents, Size size, const Layout& layout,
                         const std::string& profile) {
  // Little CMS would clip the floats first if it were asked for integers.
  const Layout floats = {layout.model, Sample::kFloat, true};
  return converted(
      pixels_of(contents, size, floats, true), layout,
      [=, convert = transform(make_profile({}, {}, layout.model), floats, profile, floats),
       store = light_writer(layout, Color::linear())](const std::byte* from, int count,
                                                      std::byte* to) {
        std::vector<float> row(count * floats.channels());
        convert(from, row.data(), count);
        store(row.data(), count, to, nullptr);
      });
}

}  // namespace
}  // namespace phasor::files::jxl

namespace phasor::files {

StoredPicture read_jxl(const Contents& contents) {
  const jxl::Decoder decoder(contents.bytes(), JXL_DEC_BASIC_INFO | JXL_DEC_COLOR_ENCODING);
  decoder.reach(JXL_DEC_BASIC_INFO);
  JxlBasicInfo info = {};
  JxlDecoderGetBasicInfo(decoder.get(), &info);
  if (info.have_animation != 0) throw_animated();
  const Size size = checked_size(info.xsize, info.ysize);
  const Layout layout = jxl::layout_of(decoder.get(), info);
  decoder.reach(JXL_DEC_COLOR_ENCODING);

  const std::optional<JxlColorEncoding> encoding = decoder.encoding();
  ColorLabel color = {encoding ? jxl::code_points_of(*encoding) : std::nullopt};
  if (!color.cicp) color.profile = decoder.profile();
  StoredPicture picture = {!encoding && info.uses_original_profile == 0
                               ? jxl::pixels_in_profile(contents, size, layout, color.profile)
                               : jxl::pixels_of(contents, size, layout)};
  picture.color = color;
  picture.take_exif(jxl::box_of(contents.bytes(), "Exif", picture));
  picture.orientation = Orientation::numbered(info.orientation);  // Exif's only repeats it.
  picture.metadata.xmp = {jxl::box_of(contents.bytes(), "xml ", picture)};
  return picture;
}

}  // namespace phasor::files
