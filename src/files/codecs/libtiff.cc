#include "files/codecs/libtiff.h"

#include <algorithm>
#include <cstdarg>
#include <new>
#include <utility>

#include "files/core/faults.h"
#include "files/core/memory.h"

namespace phasor::files::tiff {

Tiff::Tiff(const char* mode, std::uint64_t size, Transfer transfer)
    : transfer_(std::move(transfer)), size_(size) {
  const TIFFReadWriteProc move = [](thandle_t data, void* bytes, tmsize_t count) -> tmsize_t {
    Tiff& tiff = *static_cast<Tiff*>(data);
    const std::size_t moved = tiff.transfer_(tiff.place_, bytes, count);
    tiff.ran_out_ = std::cmp_less(moved, count);
    tiff.place_ += moved;
    if (moved > 0) tiff.size_ = std::max(tiff.size_, tiff.place_);
    return moved;
  };
  const TIFFSeekProc seek = [](thandle_t data, toff_t offset, int from) -> toff_t {
    Tiff& tiff = *static_cast<Tiff*>(data);
    return tiff.place_ = offset + (from == SEEK_END   ? tiff.size_
                                   : from == SEEK_CUR ? tiff.place_
                                                      : 0);
  };
  const TIFFErrorHandlerExtR on_error = [](TIFF*, void* data, const char*, const char*, va_list) {
    static_cast<Tiff*>(data)->saw_damage_ = true;
    return 1;
  };
  // These decoders only warn when they make up pixels.
  const TIFFErrorHandlerExtR on_warning = [](TIFF*, void* data, const char* module, const char*,
                                             va_list) {
    for (const char* decoder : {"JPEGLib", "PackBitsDecode", "Fax3Decode", "Fax4Decode"}) {
      if (module != nullptr && g_str_has_prefix(module, decoder)) {
        static_cast<Tiff*>(data)->saw_damage_ = true;
      }
    }
    return 1;
  };
  const std::unique_ptr<TIFFOpenOptions, FreeWith<TIFFOpenOptionsFree>> options(
      TIFFOpenOptionsAlloc());
  if (!options) throw std::bad_alloc();
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), on_error, this);
  TIFFOpenOptionsSetWarningHandlerExtR(options.get(), on_warning, this);
  handle_.reset(TIFFClientOpenExt(
      "TIFF", mode, this, move, move, seek, [](thandle_t) { return 0; },
      [](thandle_t data) -> toff_t { return static_cast<Tiff*>(data)->size_; }, nullptr, nullptr,
      options.get()));
  check_header(handle_ != nullptr);
}

Tiff::Tiff(const Contents& file, std::uint64_t directory)
    : Tiff("r", file.bytes().size(), [file](std::uint64_t place, void* to, std::size_t count) {
        return file.read(place, to, count);
      }) {
  check_header(TIFFCurrentDirOffset(get()) == directory ||
               TIFFSetSubDirectory(get(), directory) != 0);
}

void Tiff::check_header(bool succeeded) {
  saw_damage_ = false;  // libtiff objects to odd tags, which do the pixels no harm.
  if (succeeded) return;
  throw_if_out_of_memory();
  ran_out_ ? throw_truncated() : throw_damaged_header();
}

void Tiff::check(bool succeeded) const {
  if (succeeded && !saw_damage_) return;
  throw_if_out_of_memory();
  ran_out_ ? throw_truncated() : throw_damaged();
}

}  // namespace phasor::files::tiff
