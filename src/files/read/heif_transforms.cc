#include "files/read/heif_transforms.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "files/core/bytes.h"
#include "files/read/heif_boxes.h"

namespace phasor::files::heif {
namespace {

/// An item's property, and the bytes of the header that assign it.
struct Assigned {
  Box property;
  std::string_view link;
};

/// Adds what an "ipma" box assigns.
void assign(std::string_view table, const std::vector<Box>& properties,
            std::map<std::uint32_t, std::vector<Assigned>>& items) {
  const std::size_t id_size = big_endian(table, 0, 1) == 0 ? 2 : 4;
  const std::size_t link_size = 1 + big_endian(table, 3, 1) % 2;
  std::size_t at = kVersionAndFlags + 4;
  for (std::uint32_t left = big_endian(table, kVersionAndFlags, 4); left > 0; --left) {
    std::vector<Assigned>& item = items[big_endian(table, at, id_size)];
    const std::uint32_t count = big_endian(table, at + id_size, 1);
    at += id_size + 1;
    for (std::uint32_t i = 0; i < count; ++i, at += link_size) {
      // The top bit marks what a reader must heed. Properties count from 1, and 0 is none.
      const std::uint32_t index = big_endian(table, at, link_size) % (1U << (8 * link_size - 1));
      if (index == 0 || index > properties.size()) continue;
      item.push_back({properties[index - 1], table.substr(at, link_size)});
    }
  }
}

/// Returns false if the property is no transform.
bool add_transform(const Box& property, Transforms& transforms) {
  const auto fraction = [&](int index) {
    return 1.0 * static_cast<std::int32_t>(big_endian(property.body, 8 * index, 4)) /
           big_endian(property.body, 8 * index + 4, 4);
  };
  Orientation& orientation = transforms.orientation;
  if (property.type == "irot") {
    constexpr Orientation kQuarterLeft = {.transpose = true, .flip_y = true};
    for (std::uint32_t i = 0; i < big_endian(property.body, 0, 1) % 4; ++i) {
      orientation = orientation.then(kQuarterLeft);
    }
  } else if (property.type == "imir") {
    const bool sideways = big_endian(property.body, 0, 1) % 2 == 1;
    orientation = orientation.then({.flip_x = sideways, .flip_y = !sideways});
  } else if (property.type == "clap") {
    transforms.crops.push_back(
        {orientation, {fraction(0), fraction(1)}, {fraction(2), fraction(3)}});
  } else {
    if (property.type == "ispe") transforms.size_is_ambiguous = orientation.transpose;
    return false;
  }
  return true;
}

Range cropped(Range range, double size, double offset) {
  const double begin = std::floor(range.begin + (range.size() - size) / 2 + offset);
  const double end = begin + std::round(size);
  if (!(begin < range.end && end > range.begin && begin < end)) throw_damaged_header();
  return {static_cast<int>(std::max<double>(begin, range.begin)),
          static_cast<int>(std::min<double>(end, range.end))};
}

}  // namespace

Rect Transforms::window_in(Size coded) const {
  Rect window = rect_of(coded);
  for (auto [before, size, offset] : crops) {
    offset = {before.flip_x ? -offset.x : offset.x, before.flip_y ? -offset.y : offset.y};
    if (before.transpose) {
      std::swap(size.x, size.y);
      std::swap(offset.x, offset.y);
    }
    window = {cropped(window.x, size.x, offset.x), cropped(window.y, size.y, offset.y)};
  }
  return window;
}

Untransformed take_transforms(const Contents& file) {
  const std::string_view meta = meta_of(file.bytes());
  const std::string_view primary = body_of("pitm", meta);
  const std::uint32_t primary_id =
      big_endian(primary, kVersionAndFlags, big_endian(primary, 0, 1) == 0 ? 2 : 4);
  const std::string_view tables = body_of("iprp", meta);
  const std::vector<Box> properties = boxes_in(body_of("ipco", tables));
  std::map<std::uint32_t, std::vector<Assigned>> items;
  for (const Box& table : boxes_in(tables)) {
    if (table.type == "ipma") assign(table.body, properties, items);
  }

  Untransformed result = {file, {}};
  std::string copy;
  for (const auto& [id, assigned] : items) {
    const auto is_auxiliary = [](const Assigned& one) { return one.property.type == "auxC"; };
    if (id != primary_id && std::ranges::none_of(assigned, is_auxiliary)) continue;
    for (const auto& [property, link] : assigned) {
      if (!add_transform(property, result.transforms[id])) continue;
      if (copy.empty()) copy = file.bytes();
      copy.replace(link.data() - file.bytes().data(), link.size(), link.size(), '\0');
    }
  }
  if (!copy.empty()) result.file = Contents::of(std::move(copy));
  return result;
}

}  // namespace phasor::files::heif
