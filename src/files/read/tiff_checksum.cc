#include "files/read/tiff_checksum.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <new>
#include <utility>

#include "files/core/bytes.h"

namespace phasor::files::tiff {
namespace {

/// TIFF's horizontal predictor.
template <typename T>
void take_differences(const std::byte* row, std::size_t bytes, std::size_t step, void* to) {
  const T* samples = reinterpret_cast<const T*>(row);
  for (std::size_t i = step; i < bytes / sizeof(T); ++i) {
    static_cast<T*>(to)[i] = samples[i] - samples[i - step];
  }
}

}  // namespace

bool DeflateCheck::applies_to(const Tiff& tiff) {
  const int compression = tiff.tag<std::uint16_t>(TIFFTAG_COMPRESSION);
  return (compression == COMPRESSION_ADOBE_DEFLATE || compression == COMPRESSION_DEFLATE) &&
         tiff.tag<std::uint16_t>(TIFFTAG_FILLORDER) == FILLORDER_MSB2LSB;
}

DeflateCheck::DeflateCheck(const Tiff& tiff, Contents file, std::size_t stride, std::size_t step)
    : tiff_(tiff), file_(std::move(file)), step_(step), row_((stride + 1) / 2), stride_(stride) {}

void DeflateCheck::add_rows(const std::byte* rows, std::size_t count) {
  const bool deep = tiff_.tag<std::uint16_t>(TIFFTAG_BITSPERSAMPLE) == 16;
  const bool predicted = tiff_.tag<std::uint16_t>(TIFFTAG_PREDICTOR) == PREDICTOR_HORIZONTAL;
  const auto predict = deep ? take_differences<std::uint16_t> : take_differences<std::uint8_t>;
  for (; count > 0; --count, rows += stride_, bytes_ += stride_) {
    std::memcpy(row_.data(), rows, stride_);
    if (predicted) predict(rows, stride_, step_, row_.data());
    if (deep && TIFFIsByteSwapped(tiff_.get()) != 0) TIFFSwabArrayOfShort(row_.data(), row_.size());
    sum_ = adler32_z(sum_, reinterpret_cast<const Bytef*>(row_.data()), stride_);
  }
}

void DeflateCheck::finish(std::uint32_t block) {
  const std::uint64_t place = TIFFGetStrileOffset(tiff_.get(), block);
  const std::uint64_t length = TIFFGetStrileByteCount(tiff_.get(), block);
  std::array<char, 4> stated = {};
  file_.read(place + length - stated.size(), stated.data(), stated.size());
  tiff_.check(big_endian({stated.data(), stated.size()}, 0, 4) == sum_ ||
              inflates_whole(place, length));
  sum_ = 1;
  bytes_ = 0;
}

/// A stream that lacks its end is sound if it gives exactly the bytes that were decoded.
bool DeflateCheck::inflates_whole(std::uint64_t place, std::uint64_t length) const {
  z_stream stream = {};
  if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, FreeWith<inflateEnd>> owner(&stream);
  std::vector<Bytef> in(1 << 14);
  std::vector<Bytef> out(1 << 16);
  int status = Z_OK;
  while (status == Z_OK) {
    if (stream.avail_in == 0) {
      stream.next_in = in.data();
      stream.avail_in = file_.read(place, in.data(), std::min<std::uint64_t>(length, in.size()));
      place += stream.avail_in;
      length -= stream.avail_in;
    }
    stream.next_out = out.data();
    stream.avail_out = out.size();
    status = inflate(&stream, Z_NO_FLUSH);
  }
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  return status == Z_STREAM_END || (status == Z_BUF_ERROR && stream.total_out == bytes_);
}

}  // namespace phasor::files::tiff
