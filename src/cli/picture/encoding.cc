#include "cli/picture/encoding.h"

#include <glib/gi18n-lib.h>

#include <string_view>

#include "cli/messages.h"

namespace phasor::cli {

Encoding Encoding::of(const Babl* format) {
  const BablModelFlag flags = babl_get_model_flags(format);
  const auto has = [flags](BablModelFlag flag) { return (flags & flag) != 0; };
  const Babl* const space = babl_format_get_space(format);
  return {.model = has(BABL_MODEL_FLAG_CMYK)   ? Model::kCmyk
                   : has(BABL_MODEL_FLAG_GRAY) ? Model::kGrey
                                               : Model::kRgb,
          .has_alpha = has(BABL_MODEL_FLAG_ALPHA),
          .is_premultiplied = has(BABL_MODEL_FLAG_ASSOCIATED),
          .is_linear = has(BABL_MODEL_FLAG_LINEAR),
          .is_inverted = has(BABL_MODEL_FLAG_INVERTED),
          .type = babl_get_name(babl_format_get_type(format, 0)),
          .space = space == babl_space("sRGB") ? nullptr : space};
}

const Babl* Encoding::format() const {
  const std::string_view channels = model == Model::kGrey  ? "Y"
                                    : model == Model::kRgb ? "RGB"
                                    : is_inverted          ? "cmyk"
                                                           : "CMYK";
  std::string name;
  for (const char channel : channels) {
    name += channel;
    if (!is_linear && model != Model::kCmyk) name += '\'';
    if (has_alpha && is_premultiplied) name += 'a';
  }
  name += (has_alpha ? "A " : " ") + type;
  if (!babl_format_exists(name.c_str())) {
    throw Error(message(_("GEGL has no pixels of the kind %s"), name.c_str()));
  }
  return babl_format_with_space(name.c_str(), space);
}

}  // namespace phasor::cli
