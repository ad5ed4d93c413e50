#include "files/color/icc.h"

#include <ImathMatrix.h>
#include <glib/gi18n-lib.h>
#include <lcms2.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "base/message.h"

namespace phasor::files {
namespace {

using Profile = std::unique_ptr<void, FreeWith<cmsCloseProfile>>;

Profile open_profile(std::string_view bytes) {
  return Profile(bytes.empty() ? cmsCreate_sRGBProfile()
                               : cmsOpenProfileFromMem(bytes.data(), bytes.size()));
}

template <typename T>
const T* tag(const Profile& profile, cmsTagSignature name) {
  return static_cast<const T*>(cmsReadTag(profile.get(), name));
}

Curve curve_of(const cmsToneCurve* stored) {
  Curve curve;
  if (cmsGetToneCurveParametricType(stored) != 0) {
    const std::shared_ptr<cmsToneCurve> copy(cmsDupToneCurve(stored), cmsFreeToneCurve);
    curve.to_light = [copy](double sample) {
      return cmsEvalToneCurveFloat(copy.get(), static_cast<float>(sample));
    };
  } else {  // Little CMS would round to 16 bits between the entries, which makes steps in shadows.
    const cmsUInt16Number* entries = cmsGetToneCurveEstimatedTable(stored);
    const std::vector<double> table(entries,
                                    entries + cmsGetToneCurveEstimatedTableEntries(stored));
    if (table.size() < 2) return {};
    curve.to_light = [table](double sample) {
      const double place = sample * (table.size() - 1);
      const auto below = static_cast<std::size_t>(std::clamp(place, 0.0, table.size() - 2.0));
      return std::lerp(table[below], table[below + 1], place - below) / 65535;
    };
  }
  return curve.resembles({}, 1e-4) ? Curve() : curve;
}

/// Empty unless the profile has a rising curve under each name.
std::vector<Curve> curves_of(const Profile& profile, std::initializer_list<cmsTagSignature> names) {
  std::vector<Curve> curves;
  for (const cmsTagSignature name : names) {
    const auto* stored = tag<cmsToneCurve>(profile, name);
    if (stored == nullptr) return {};
    const Curve& curve = curves.emplace_back(curve_of(stored));
    if (!(curve(0) < curve(0.5) && curve(0.5) < curve(1))) return {};
  }
  const auto like_first = [&](const Curve& curve) { return curve.resembles(curves[0], 1e-7); };
  if (std::ranges::all_of(curves, like_first)) curves.resize(1);
  return curves;
}

/// The white that the profile's maker had, before all was adapted to D50.
cmsCIEXYZ white_of(const Profile& profile) {
  const cmsCIEXYZ d50 = *cmsD50_XYZ();
  if (const auto* m = tag<double>(profile, cmsSigChromaticAdaptationTag)) {
    const Imath::M33d adaptation(m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]);
    const Imath::V3d white = Imath::V3d(d50.X, d50.Y, d50.Z) * adaptation.inverse();
    return {white.x, white.y, white.z};
  }
  const auto* stated = tag<cmsCIEXYZ>(profile, cmsSigMediaWhitePointTag);
  return stated != nullptr ? *stated : d50;
}

Primaries primaries_of(const Profile& profile) {
  const cmsCIEXYZ white = white_of(profile);
  const std::array colors = {tag<cmsCIEXYZ>(profile, cmsSigRedColorantTag),
                             tag<cmsCIEXYZ>(profile, cmsSigGreenColorantTag),
                             tag<cmsCIEXYZ>(profile, cmsSigBlueColorantTag), cmsD50_XYZ()};
  Primaries primaries;
  for (std::size_t i = 0; i < colors.size(); ++i) {
    cmsCIEXYZ seen;
    if (colors[i] == nullptr || cmsAdaptToIlluminant(&seen, cmsD50_XYZ(), &white, colors[i]) == 0) {
      return {};
    }
    primaries.xy[2 * i] = seen.X / (seen.X + seen.Y + seen.Z);
    primaries.xy[2 * i + 1] = seen.Y / (seen.X + seen.Y + seen.Z);
  }
  return primaries;
}

cmsColorSpaceSignature space_of(ColorModel model) {
  return model == ColorModel::kGrey  ? cmsSigGrayData
         : model == ColorModel::kRgb ? cmsSigRgbData
                                     : cmsSigCmykData;
}

cmsUInt32Number pixel_type(const Layout& layout) {
  return FLOAT_SH(is_floating(layout.sample) ? 1 : 0) |
         COLORSPACE_SH(_cmsLCMScolorSpace(space_of(layout.model))) |
         EXTRA_SH(layout.has_alpha ? 1 : 0) | CHANNELS_SH(layout.colors()) |
         BYTES_SH(size_of(layout.sample));
}

}  // namespace

std::optional<Color> read_profile(std::string_view bytes, ColorModel model) {
  const Profile profile = bytes.empty() ? nullptr : open_profile(bytes);
  if (!profile || cmsGetColorSpace(profile.get()) != space_of(model)) return std::nullopt;
  Color color = model == ColorModel::kCmyk ? Color::linear() : Color();
  color.profile = bytes;
  if (model == ColorModel::kCmyk) return color;
  const std::vector<Curve> curves =
      model == ColorModel::kGrey
          ? curves_of(profile, {cmsSigGrayTRCTag})
          : curves_of(profile, {cmsSigRedTRCTag, cmsSigGreenTRCTag, cmsSigBlueTRCTag});
  if (!curves.empty()) color.curves = curves;
  color.primaries = primaries_of(profile);
  return color;
}

std::string make_profile(const Primaries& primaries, const Curve& curve, ColorModel model) {
  constexpr int kWithLinearFoot = 4;
  const std::unique_ptr<cmsToneCurve, FreeWith<cmsFreeToneCurve>> tone(
      cmsBuildParametricToneCurve(nullptr, kWithLinearFoot, curve.parameters.data()));
  const auto color = [&](int i) {
    return cmsCIExyY{primaries.xy[2 * i], primaries.xy[2 * i + 1], 1};
  };
  const cmsCIExyYTRIPLE colors = {color(0), color(1), color(2)};
  const cmsCIExyY white = color(3);
  const std::array tones = {tone.get(), tone.get(), tone.get()};
  const Profile profile(model == ColorModel::kGrey
                            ? cmsCreateGrayProfile(cmsD50_xyY(), tone.get())
                            : cmsCreateRGBProfile(&white, &colors, tones.data()));
  cmsUInt32Number size = 0;
  if (!profile || cmsSaveProfileToMem(profile.get(), nullptr, &size) == 0) {
    throw Error(_("the picture's primaries describe no colours"));
  }
  std::string bytes(size, '\0');
  cmsSaveProfileToMem(profile.get(), bytes.data(), &size);
  return bytes;
}

ColorTransform transform(std::string_view from_profile, const Layout& from,
                         std::string_view to_profile, const Layout& to) {
  const Profile source = open_profile(from_profile);
  const Profile target = open_profile(to_profile);
  const cmsUInt32Number flags = cmsFLAGS_BLACKPOINTCOMPENSATION | cmsFLAGS_NOCACHE |
                                (from.has_alpha && to.has_alpha ? cmsFLAGS_COPY_ALPHA : 0);
  cmsHTRANSFORM made =
      !source || !target ? nullptr
                         : cmsCreateTransform(source.get(), pixel_type(from), target.get(),
                                              pixel_type(to), INTENT_RELATIVE_COLORIMETRIC, flags);
  if (made == nullptr) throw Error(_("the picture's colour profile is damaged"));
  return
      [shared = std::shared_ptr<void>(made, cmsDeleteTransform)](
          const void* in, void* out, int count) { cmsDoTransform(shared.get(), in, out, count); };
}

std::optional<ColorMatrix> matrix_between(const Primaries& from, const Primaries& to) {
  constexpr ColorMatrix kIdentity = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  if (from.xy == to.xy) return std::nullopt;
  const Layout floats = {ColorModel::kRgb, Sample::kFloat};
  ColorMatrix matrix = {};
  transform(make_profile(from, {}, floats.model), floats, make_profile(to, {}, floats.model),
            floats)(kIdentity.data(), matrix.data(), 3);
  const auto is_near = [](const auto& a, const auto& b) {
    return std::ranges::equal(a, b, [](float x, float y) { return std::abs(x - y) < 0.002; });
  };
  return std::ranges::equal(matrix, kIdentity, is_near) ? std::nullopt : std::optional(matrix);
}

}  // namespace phasor::files
