#include "files/formats/tiff.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cstdarg>
#include <utility>

#include "files/formats/formats.h"

namespace phasor::files {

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
  const TIFFErrorHandlerExtR note = [](TIFF*, void* data, const char*, const char* format,
                                       va_list values) {
    auto* complaint = static_cast<std::string*>(data);
    if (complaint != nullptr && complaint->empty()) {
      *complaint = Owned<char>(g_strdup_vprintf(format, values)).get();
    }
    return 1;
  };
  const std::unique_ptr<TIFFOpenOptions, FreeWith<TIFFOpenOptionsFree>> options(
      TIFFOpenOptionsAlloc());
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), note, &complaint_);
  TIFFOpenOptionsSetWarningHandlerExtR(options.get(), note, nullptr);
  handle_.reset(TIFFClientOpenExt(
      "TIFF", mode, this, move, move, seek, [](thandle_t) { return 0; },
      [](thandle_t data) -> toff_t { return static_cast<Tiff*>(data)->size_; }, nullptr, nullptr,
      options.get()));
  if (!handle_) fail();
  complaint_.clear();  // It objects to odd tags, which do the pixels no harm.
}

void Tiff::fail() const {
  if (ran_out_) throw_truncated();
  throw Error(complaint_.empty() ? _("the file is damaged") : complaint_);
}

}  // namespace phasor::files
