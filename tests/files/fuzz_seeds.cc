// Writes sound inputs for the fuzzers to start from, into a folder for each.
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "kernel/outline.h"
#include "tests/files/photos.h"

namespace phasor::test {
namespace {

void write(const std::filesystem::path& folder, const std::vector<std::string>& inputs) {
  create_directories(folder);
  for (int i = 0; const std::string& bytes : inputs) {
    std::ofstream(folder / ("seed-" + std::to_string(i++)), std::ios::binary) << bytes;
  }
}

void write_seeds(const std::filesystem::path& folder) {
  const Grey grey = {{16, 16}, [](int x, int y) { return (x + y) / 30.0; }};
  const std::string jpeg = grey_jpeg(grey);
  const std::string png = grey_png(grey);
  const std::string exr = exr_of({{"", {{0, 4}, {0, 3}}, {"R", "Z"}}});
  const std::string heif = heif_with_depth({{64, 64}, [](int x, int) { return x / 63.0; }}, 6);
  write(folder / "text",
        {"0.4,0.5,0.7,1", "0.86,1.62,0.77,1.86;1,0,1,0", std::string(kernel::kHeart)});
  std::vector<std::string> pictures = with_gain_maps(jpeg, grey);
  pictures.insert(pictures.end(), {with_orientation(with_gdepth(jpeg, {"map"}), 6), png, exr, heif,
                                   "#?RGBE\nPRIMARIES=0 0\n\n-Y 2 +X 1\nrgbergbe",
                                   "P3 1 1 9\n1 2 3\n", "P4 9 1\nab", "Pf 1 1 -1\ngrey"});
  write(folder / "pictures", pictures);
  write(folder / "embedded", {with_orientation(with_gdepth(jpeg, {png, "RangeLinear", jpeg}), 6),
                              with_dynamic_depth(jpeg, {jpeg, "RangeInverse", jpeg}, jpeg),
                              with_appended(jpeg, {apple_auxiliary(grey, "depth")}), exr, heif});
}

}  // namespace
}  // namespace phasor::test

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  phasor::test::write_seeds(argv[1]);
}
