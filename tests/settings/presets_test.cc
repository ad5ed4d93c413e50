#include "settings/presets.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <utility>

#include "base/owners.h"
#include "settings/preset_format.h"
#include "tests/settings/refusal.h"
#include "tests/support/folder.h"

namespace phasor::settings {
namespace {

Settings ring() {
  Settings settings;
  settings.set_text("radius", "12.5");
  settings.set_text("profile", "ring");
  return settings;
}

std::string encode(const std::string& text, const char* encoding) {
  gsize size = 0;
  const Owned<char> bytes(g_convert(text.c_str(), -1, encoding, "UTF-8", nullptr, &size, nullptr));
  return {bytes.get(), size};
}

TEST(PresetFormat, ReadsWhatItWrites) { EXPECT_EQ(parse_preset(format_preset(ring())), ring()); }

TEST(PresetFormat, KeepsAKernelThatSpansLines) {
  Settings settings;
  settings.set_text("kernel", "1,0,1,0;\n2,0,1,0");
  EXPECT_EQ(parse_preset(format_preset(settings)).text("kernel"), "1,0,1,0; 2,0,1,0");
}

TEST(PresetFormat, KeepsAFileNameThatLooksLikeAComment) {
  Settings settings;
  settings.set_text("depth-model", "/models/#2 = é.onnx");
  EXPECT_EQ(parse_preset(format_preset(settings)), settings);
  EXPECT_EQ(parse_changes(R"(depth-model = "/models/#2 = é.onnx" # the "new" one)", {}), settings);
}

TEST(PresetFormat, TurnsAutoFocusOnWithAnEstimateUnlessAFocusIsGiven) {
  const auto is_on = [](const char* base, const char* changes) {
    return parse_changes(changes, parse_changes(base, {})).number("auto-focus") != 0;
  };
  EXPECT_TRUE(is_on("", "depth-source = auto"));
  EXPECT_TRUE(is_on("auto-focus = false\nfocus = 1", "depth-source = estimated"));
  EXPECT_TRUE(is_on("", "auto-focus = true\nfocus = 0.5"));
  EXPECT_FALSE(is_on("", "depth-source = embedded"));
  EXPECT_FALSE(is_on("", "depth-source = auto\nfocus = 1"));
  EXPECT_FALSE(is_on("", "depth-source = auto\nauto-focus = false"));
  EXPECT_TRUE(is_on("focus = 0.5", "depth-source = auto"));
  EXPECT_FALSE(is_on("depth-source = auto", "focus = 0.5"));
  EXPECT_FALSE(is_on("depth-source = auto\nfocus = 0.5", "depth-source = estimated"));
}

TEST(PresetFormat, ReadsAnEstimateWithoutWhatWasSetForAnotherMap) {
  const std::string for_map =
      "invert-depth = true\ndepth-units = distance\ndepth-refine = 1\ndepth-near = 2\n";
  const char* estimate = "depth-source = auto";
  EXPECT_EQ(parse_changes(estimate, parse_changes(for_map, {})), parse_changes(estimate, {}));
  EXPECT_EQ(parse_changes(for_map + estimate, {}).text("depth-units"), "distance");
  EXPECT_EQ(parse_changes(for_map + estimate, {}).text("depth-near"), "2");
}

TEST(PresetFormat, SurvivesEditors) {
  const std::string plain = "# Café\r\nversion = 1\r\nradius = 12.5\r\nprofile = ring\r\n";
  for (const std::string& bytes : {
           plain,
           "\uFEFF" + plain,
           encode("\uFEFF" + plain, "UTF-16LE"),
           encode("\uFEFF" + plain, "UTF-16BE"),
           encode(plain, "UTF-16LE"),
           encode(plain, "UTF-16BE"),
           encode(plain, "WINDOWS-1252"),
           std::string("version=1\rradius=12.5\rprofile=ring"),
           std::string("\n Version = 1 \n\tRADIUS\u00A0= +12.50 # wide\n\nprofile = \"Ring\"\t\n"),
       }) {
    EXPECT_EQ(parse_preset(bytes), ring()) << bytes;
  }
}

TEST(PresetFormat, RefusalsNameTheLine) {
  constexpr std::pair<const char*, const char*> kCases[] = {
      {"", "it is empty"},
      {"radius = 3", "line 1: a preset starts with \"version = 1\""},
      {"version = 2", "line 1: version \"2\" is unknown; the preset may need a newer Phasor"},
      {"version = 1\r\n\r\nradius 3", R"(line 3: "radius 3" is not of the form "name = value")"},
      {"version = 1\nradius = 3\nradius = 4", "line 3: radius is set twice"},
      {"version = 1\nradius = -3", "line 2: radius: -3 is not between 0 and 1500"},
      {"version = 1\nr\xE4\x01 = 3", "line 2: there is no setting \"r\uFFFD?\""},
  };
  for (const auto& bad : kCases) EXPECT_EQ(refusal([&] { parse_preset(bad.first); }), bad.second);
}

TEST(PresetFormat, ChangesKeepWhatTheyDoNotName) {
  Settings wider = ring();
  wider.set_number("radius", 30);
  EXPECT_EQ(parse_changes("radius = 30", ring()), wider);
  EXPECT_EQ(parse_changes("version = 1\nradius = 30", ring()), wider);
  EXPECT_EQ(parse_changes("", ring()), ring());
  EXPECT_THROW(parse_changes("version = 2", ring()), Error);
}

TEST(PresetFormat, Version1StaysReadable) {
  const Settings settings = load_preset_file(PHASOR_FIXTURES "/version-1.preset");
  EXPECT_EQ(settings.number("radius"), 42.5);
  EXPECT_EQ(settings.text("profile"), "custom");
  EXPECT_EQ(settings.text("curve"), "0.2,0.3,1");
  EXPECT_EQ(settings.text("invert-depth"), "true");
}

TEST(PresetFormat, EverySettingKeepsItsNameAndValue) {
  const char* name = PHASOR_FIXTURES "/version-1-every-setting.preset";
  const Settings settings = load_preset_file(name);
  std::ifstream file(name);
  int count = 0;
  for (std::string line; std::getline(file, line);) {
    const std::size_t equals = line.find(" = ");
    if (equals == std::string::npos || line.starts_with("version")) continue;
    EXPECT_EQ(settings.text(line.substr(0, equals)), line.substr(equals + 3));
    ++count;
  }
  EXPECT_EQ(count, 33);
}

TEST(Looks, KeepTheirNamesAndBoostOnlyLamps) {
  for (const char* name : {"portrait", "city-lights", "soap-bubble", "mirror-lens", "anamorphic",
                           "miniature", "stopped-down", "swirl", "vintage", "hearts", "stars"}) {
    const Settings look = find_preset(name, PresetFolder("absent"));
    EXPECT_GT(look.number("lamp-boost"), 0) << name;
    EXPECT_EQ(look.number("highlight-boost"), 0) << name;
    EXPECT_EQ(look.has_shape(), name == std::string("miniature")) << name;
  }
}

TEST(Looks, AreValidAndFoundByName) {
  for (const Look& look : built_in_looks()) {
    EXPECT_NO_THROW(look.settings().validate());
    EXPECT_EQ(find_preset(look.name, PresetFolder("absent")), look.settings());
  }
}

class Folder : public testing::Test {
 protected:
  const test::Folder root_;
  const PresetFolder folder_{root_.string() + "/new/presets"};
};

TEST_F(Folder, SavesListsReplacesAndRemoves) {
  EXPECT_TRUE(folder_.names().empty());
  folder_.save("Nuit d'été", Settings());
  folder_.save("Nuit d'été", ring());
  folder_.save("Dawn", Settings());
  EXPECT_EQ(folder_.names(), (std::vector<std::string>{"Dawn", "Nuit d'été"}));
  EXPECT_EQ(find_preset("Nuit d'été", folder_), ring());
  EXPECT_EQ(find_preset(folder_.path() + "/Nuit d'été.preset", folder_), ring());
  folder_.remove("Nuit d'été");
  EXPECT_EQ(folder_.names(), std::vector<std::string>{"Dawn"});
  EXPECT_NE(refusal([&] { find_preset("Dusk", folder_); }).find("Dawn, portrait"),
            std::string::npos);
}

TEST_F(Folder, LeavesADamagedOrNewerFileAlone) {
  folder_.save("mine", Settings());
  const std::string file = folder_.path() + "/mine.preset";
  for (const std::string text : {"version = 1\nradius = 1O\n", "version = 2\n"}) {
    std::ofstream(file) << text;
    EXPECT_TRUE(refusal([&] { folder_.load("mine"); }).starts_with(file + ": line "));
    EXPECT_NE(refusal([&] { folder_.save("mine", ring()); }).find(file), std::string::npos);
    std::ifstream kept(file);
    EXPECT_EQ(std::string(std::istreambuf_iterator<char>(kept), {}), text);
  }
}

TEST_F(Folder, RefusesNamesThatAreNotPlainFileNames) {
  for (const char* name : {"", "f/2.8", "../up", ".hidden"}) {
    EXPECT_THROW(folder_.save(name, ring()), Error) << name;
  }
  EXPECT_TRUE(std::filesystem::is_empty(root_));
}

}  // namespace
}  // namespace phasor::settings
