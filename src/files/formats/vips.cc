#include "files/formats/vips.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cstring>
#include <exception>
#include <mutex>
#include <utility>

#include "files/formats/formats.h"
#include "image/per_thread.h"

namespace phasor::files::vips {
namespace {

constexpr int kRowsAtOnce = 16;

/// libpng tells the cause of a failure only as a warning, on the thread that called it.
std::string& last_warning() {
  struct Warning {
    std::string text;
  };
  return per_thread<Warning>().text;
}

void start_once() {
  static std::once_flag once;
  std::call_once(once, [] {
    const GLogFunc note = [](const char*, GLogLevelFlags, const char* text, void*) {
      last_warning() = text;
    };
    g_log_set_handler("VIPS", G_LOG_LEVEL_WARNING, note, nullptr);
    if (VIPS_INIT("phasor") != 0) throw Error(vips_error_buffer());
    vips_cache_set_max(0);
    vips_concurrency_set(1);  // Codecs go row by row; the cores are for the blur.
    vips_operation_block_set("VipsForeignLoad", TRUE);
    for (const std::string format : {"Jpeg", "Png", "Tiff", "Webp", "Ppm", "Rad"}) {
      vips_operation_block_set(("VipsForeignLoad" + format + "Source").c_str(), FALSE);
    }
  });
}

/// libvips has one error buffer for all threads, so they take turns at what may write to it.
class Turn {
 public:
  Turn() : lock_(mutex()) {
    vips_error_clear();
    last_warning().clear();
  }

  /// Throws the first complaint, which is nearest to the cause.
  [[noreturn]] void fail() const {
    std::string cause = vips_error_buffer();
    if (cause.empty() || cause.find("png read error") != std::string::npos) cause = last_warning();
    cause = cause.substr(0, cause.find('\n'));
    if (const std::size_t colon = cause.find(": "); colon < cause.find(' ')) {
      cause.erase(0, colon + 2);  // The name of a function.
    }
    const Owned<char> lower(g_ascii_strdown(cause.c_str(), -1));
    for (const char* sign : {"premature end of input", "premature end of jpeg", "truncated",
                             "memory area too small", "end of stream", "end of file"}) {
      if (std::strstr(lower.get(), sign) != nullptr) throw_truncated();
    }
    throw Error(cause.empty() ? _("the file is damaged") : cause);
  }

  /// libjpeg makes up the pixels that it cannot decode, and only warns. Many cameras leave stray
  /// bytes between segments, which it calls corrupt too, so libvips must not fail on each warning.
  void check_for_lost_pixels() const {
    const std::string_view said = vips_error_buffer();
    if (said.find("Corrupt JPEG data") != said.npos && said.find("extraneous") == said.npos) fail();
  }

 private:
  static std::mutex& mutex() {
    static std::mutex mutex;
    return mutex;
  }

  std::scoped_lock<std::mutex> lock_;
};

/// What `contents` holds in memory must outlive the image.
Image load(const Contents& contents, const Loader& loader) {
  start_once();
  const Turn turn;
  // Reading a file by its name keeps it out of the process's memory.
  const Ref<VipsSource> source(
      contents.file().empty()
          ? vips_source_new_from_memory(contents.bytes().data(), contents.bytes().size())
          : vips_source_new_from_file(to_name(contents.file()).c_str()));
  VipsImage* loaded = nullptr;
  if (!source || vips_call(loader.name, source.get(), &loaded, "access", VIPS_ACCESS_SEQUENTIAL,
                           "fail_on", VIPS_FAIL_ON_ERROR, nullptr) != 0) {
    turn.fail();
  }
  Image image(loaded);
  checked_size(image->Xsize, image->Ysize);
  return loader.prepare ? loader.prepare(std::move(image)) : std::move(image);
}

Layout layout_of(const VipsImage& image) {
  Layout layout;
  layout.model = image.Type == VIPS_INTERPRETATION_CMYK ? ColorModel::kCmyk
                 : image.Bands < 3                      ? ColorModel::kGrey
                                                        : ColorModel::kRgb;
  layout.has_alpha = image.Bands > layout.colors();
  layout.sample = image.BandFmt == VIPS_FORMAT_UCHAR    ? Sample::kU8
                  : image.BandFmt == VIPS_FORMAT_USHORT ? Sample::kU16
                  : image.BandFmt == VIPS_FORMAT_UINT   ? Sample::kU32
                                                        : Sample::kFloat;
  if (layout.pixel_bytes() != VIPS_IMAGE_SIZEOF_PEL(&image)) {
    throw Error(_("its kind of pixels is not supported"));
  }
  return layout;
}

std::string_view profile_of(VipsImage* image) {
  const void* data = nullptr;
  std::size_t size = 0;
  if (vips_image_get_typeof(image, VIPS_META_ICC_NAME) != 0) {
    vips_image_get_blob(image, VIPS_META_ICC_NAME, &data, &size);
  }
  return {static_cast<const char*>(data), size};
}

class Rows {
 public:
  Rows(Contents contents, const Loader& loader)
      : contents_(std::move(contents)), image_(load(contents_, loader)) {}
  Rows(const Rows&) = delete;
  Rows& operator=(const Rows&) = delete;
  ~Rows() {
    const Turn turn;  // A loader may complain as it is closed.
    image_.reset();
  }

  std::size_t row_bytes() const { return VIPS_IMAGE_SIZEOF_LINE(image_.get()); }

  void read(int count, std::byte* rows) {
    const Turn turn;
    // A region belongs to the thread that made it, and the next call may come from another.
    const Ref<VipsRegion> region(vips_region_new(image_.get()));
    for (const int end = next_ + count; next_ < end;) {
      const VipsRect strip = {0, next_, image_->Xsize, std::min(kRowsAtOnce, end - next_)};
      if (!region || vips_region_prepare(region.get(), &strip) != 0) turn.fail();
      turn.check_for_lost_pixels();
      for (; next_ < strip.top + strip.height; ++next_, rows += row_bytes()) {
        std::memcpy(rows, VIPS_REGION_ADDR(region.get(), 0, next_), row_bytes());
      }
    }
  }

 private:
  Contents contents_;
  Image image_;
  int next_ = 0;
};

/// What libvips's callbacks need while it encodes.
struct Encoding {
  RowReader rows;
  const std::function<bool(std::string_view)>& write;
  std::exception_ptr failure = nullptr;
  bool given_up = false;
};

int give_rows(VipsRegion* region, void* /*sequence*/, void* data, void* /*more*/,
              gboolean* /*stop*/) {
  auto& encoding = *static_cast<Encoding*>(data);
  try {
    for (int y = region->valid.top; y < VIPS_RECT_BOTTOM(&region->valid); ++y) {
      encoding.rows(1, reinterpret_cast<std::byte*>(VIPS_REGION_ADDR(region, 0, y)));
    }
    return 0;
  } catch (...) {
    encoding.failure = std::current_exception();
    return -1;
  }
}

gint64 take_bytes(VipsTargetCustom* /*target*/, const void* bytes, gint64 size, void* data) {
  auto& encoding = *static_cast<Encoding*>(data);
  if (encoding.write({static_cast<const char*>(bytes), static_cast<std::size_t>(size)}))
    return size;
  encoding.given_up = true;
  return -1;
}

Image image_of(const Picture& picture, Encoding& encoding) {
  constexpr double kMillimetresPerInch = 25.4;
  const Layout& layout = picture.layout;
  const bool deep = layout.sample == Sample::kU16;
  const VipsInterpretation meaning =
      layout.model == ColorModel::kCmyk ? VIPS_INTERPRETATION_CMYK
      : layout.model == ColorModel::kRgb
          ? (deep ? VIPS_INTERPRETATION_RGB16 : VIPS_INTERPRETATION_sRGB)
      : deep ? VIPS_INTERPRETATION_GREY16
             : VIPS_INTERPRETATION_B_W;
  const Resolution resolution = picture.metadata.resolution.value_or(Resolution{72, 72});
  const Image rows(vips_image_new());
  vips_image_init_fields(rows.get(), picture.size.x, picture.size.y, layout.channels(),
                         deep ? VIPS_FORMAT_USHORT : VIPS_FORMAT_UCHAR, VIPS_CODING_NONE, meaning,
                         resolution.x / kMillimetresPerInch, resolution.y / kMillimetresPerInch);
  if (vips_image_pipelinev(rows.get(), VIPS_DEMAND_STYLE_THINSTRIP, nullptr) != 0 ||
      vips_image_generate(rows.get(), nullptr, give_rows, nullptr, &encoding, nullptr) != 0) {
    throw Error(vips_error_buffer());
  }
  // This asks for whole rows, each once and in order, whatever the saver asks of it.
  return apply(vips_sequential, rows, "tile_height", kRowsAtOnce);
}

}  // namespace

Picture open(const Contents& contents, const Loader& loader) {
  const Image image = load(contents, loader);
  Picture picture = {{image->Xsize, image->Ysize}, layout_of(*image), {}};
  picture.color = Color::of_profile(profile_of(image.get()), picture.layout);
  picture.orientation = vips_image_get_orientation(image.get());
  const path& file = contents.file();
  picture.start = [=, copy = file.empty() ? std::optional(contents) : std::nullopt,
                   row_bytes = picture.row_bytes()] {
    const auto rows = std::make_shared<Rows>(copy ? *copy : Contents(file), loader);
    if (rows->row_bytes() != row_bytes) throw Error(_("the file changed while it was read"));
    return [rows](int count, std::byte* to) { rows->read(count, to); };
  };
  return picture;
}

void encode(const Picture& picture, const char* saver, const std::string& options,
            const std::function<bool(std::string_view)>& write) {
  start_once();
  Encoding encoding = {picture.start(), write};
  const Image image = image_of(picture, encoding);
  const Ref<VipsTargetCustom> target(vips_target_custom_new());
  g_signal_connect(target.get(), "write", G_CALLBACK(take_bytes), &encoding);
  const Ref<VipsOperation> operation(vips_operation_new(saver));
  if (!operation) throw Error(vips_error_buffer());
  g_object_set(operation.get(), "in", image.get(), "target", target.get(), "strip", TRUE, nullptr);
  const bool saved =
      vips_object_set_from_string(VIPS_OBJECT(operation.get()), options.c_str()) == 0 &&
      vips_object_build(VIPS_OBJECT(operation.get())) == 0;
  if (encoding.failure) std::rethrow_exception(encoding.failure);
  if (!saved && !encoding.given_up) throw Error(vips_error_buffer());
}

void save(const Picture& picture, const char* saver, const std::string& options, const path& file,
          std::size_t place, const std::string& insert) {
  OutputFile output(file);
  encode(picture, saver, options, [&](std::string_view bytes) {
    if (output.size() < place && output.size() + bytes.size() >= place) {
      const std::size_t before = place - output.size();
      output.write(bytes.substr(0, before));
      output.write(insert);
      bytes.remove_prefix(before);
    }
    return output.write(bytes);
  });
  output.finish();
}

}  // namespace phasor::files::vips
