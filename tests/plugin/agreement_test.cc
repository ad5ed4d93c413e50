// The command, the procedure and the dialog get the same files and settings, and must come to the
// same parameters, notes and pixels.
#include <fstream>
#include <string>
#include <vector>

#include "cli/blur.h"
#include "cli/scene.h"
#include "plugin/ask.h"
#include "tests/files/photos.h"
#include "tests/models/stand_ins.h"
#include "tests/plugin/expect.h"
#include "ui/depth_search.h"
#include "ui/model.h"
#include "ui/preview/renderer.h"

namespace phasor::plugin {
namespace {

constexpr Size kPhotoSize{160, 120};

double texture(int x, int y) {
  return ((x / 8 * 31 + y / 8 * 17 + 1) * 2654435761U >> 12 & 255) / 255.0;
}

/// Three upright slabs, of which the nearest is on the right.
double slabs(double share) { return share < 0.35 ? 0.125 : share < 0.7 ? 0.375 : 1; }

std::string google_portrait() {
  return test::with_gdepth(
      test::grey_jpeg({kPhotoSize, texture}),
      {test::grey_png({{40, 30}, [](int x, int) { return 1 - slabs(x / 40.0); }})});
}

std::string iphone_portrait() {
  return test::with_appended(
      test::grey_jpeg({kPhotoSize, texture}),
      {test::apple_auxiliary({{40, 30}, [](int x, int) { return slabs(x / 40.0); }}, "disparity")});
}

std::string iphone_portrait_with_matte() {
  return test::with_appended(
      test::grey_jpeg({kPhotoSize, texture}),
      {test::apple_auxiliary({{40, 30}, [](int x, int) { return slabs(x / 40.0); }}, "disparity"),
       test::apple_matte({{80, 60}, [](int x, int y) { return x + y % 4 >= 56 ? 1 : 0; }})});
}

std::string render_with_z() {
  return test::exr_of(
      {{"", rect_of(kPhotoSize), {"R", "G", "B", "Z"}, [](int channel, int x, int y) {
          return channel < 3 ? texture(x, y) : 2 / slabs(1.0 * x / kPhotoSize.x);
        }}});
}

/// To the stand-in that estimates its depth, light is near.
std::string plain_photo() {
  return test::grey_jpeg({kPhotoSize, [](int x, int y) {
                            if (x >= 8 && x < 24 && y >= 24) return 0.6;
                            return x >= 60 && x < 100 && y >= 24 ? 1 : texture(x, y) / 8;
                          }});
}

struct Case {
  const char* name;
  const char* file;
  std::string (*bytes)();
  ui::Values values;
  double focus;  ///< The right one.
  std::optional<Point> focus_at = {};
  bool match_grain = false;

  bool finds_depth() const { return values.contains("depth-source"); }
};

/// What one host made of a case.
struct Answer {
  pipeline::Parameters parameters;
  std::vector<std::string> notes;
  Ref<GeglBuffer> pixels;
};

std::vector<std::string> texts_of(const std::vector<pipeline::Note>& notes) {
  std::vector<std::string> texts(notes.size());
  std::ranges::transform(notes, texts.begin(), &pipeline::Note::text);
  return texts;
}

class Hosts : public testing::TestWithParam<Case> {
 protected:
  Hosts() { std::ofstream(GetParam().file, std::ios::binary) << GetParam().bytes(); }

  void SetUp() override {
    if (!GetParam().finds_depth()) return;
    SKIP_WITHOUT_RUNTIME();
    test::write_stand_in(".", "green");
  }

  static std::string point_text() {
    const Point point = GetParam().focus_at.value_or(Point());
    return message("%g,%g", point.x, point.y);
  }

  static Answer by_command() {
    const Case& given = GetParam();
    const std::string result = given.bytes == render_with_z ? "result.exr" : "result.png";
    std::vector<std::string> words = {given.file, "-o", result};
    if (!given.finds_depth()) words.emplace_back("--embedded-depth");
    for (const auto& [name, value] : given.values)
      words.push_back("--" + name + (value == "true" ? "" : "=" + value));
    if (given.focus_at) words.push_back("--focus-at=" + point_text());
    if (given.match_grain) words.emplace_back("--match-grain");

    std::string line = Owned<char>(g_shell_quote(g_getenv("PHASOR"))).get() + std::string(" blur");
    for (const std::string& word : words) line += ' ' + word;
    char* errors = nullptr;
    int status = -1;
    g_spawn_command_line_sync(line.c_str(), nullptr, &errors, &status, nullptr);
    const std::string said = Owned<char>(errors).get();
    EXPECT_EQ(status, 0) << said;

    // The process does not print its parameters, so its first steps are taken again here.
    const cli::Arguments arguments(cli::blur_command().options, words);
    cli::batch::Job job(
        cli::batch::Batch(arguments, cli::batch::Results::kPictures).files_for(given.file), {},
        false);
    const pipeline::Request request = cli::blur_request(arguments);
    cli::DepthSupply supply(request.settings, 1);
    const pipeline::Resolved resolved = resolve(request, cli::open_scene(job, supply).scene);
    for (const pipeline::Note& note : resolved.notes)
      EXPECT_THAT(said, testing::HasSubstr(note.text));
    const Document document(load(result));
    return {resolved.parameters, texts_of(resolved.notes),
            pixels_of(top_layers(document.image()).at(0))};
  }

  static Answer by_procedure() {
    const Case& given = GetParam();
    const std::string own = given.finds_depth() ? "" : message("embedded-depth=%s", given.file);
    const std::string options =
        message("%s %s %s", own.c_str(), given.focus_at ? ("focus-at=" + point_text()).c_str() : "",
                given.match_grain ? "match-grain" : "");
    const Document called(load(given.file));
    const Item layer = top_layers(called.image()).at(0);
    expect_success(layer, blur(given.values, options.c_str()));

    // Nor does the procedure return them.
    const Document again(load(given.file));
    const Item same = top_layers(again.image()).at(0);
    const Arguments arguments = {
        {}, {{"preset", ""}, {"settings", lines_of(given.values)}, {"options", options}}};
    const pipeline::Resolved resolved =
        apply(same, procedure(kBlurProcedure).read(arguments, same));
    return {resolved.parameters, texts_of(resolved.notes), pixels_of(layer)};
  }

  /// The pixels are the preview's.
  static Answer by_dialog() {
    const Case& given = GetParam();
    const Document document(load(given.file));
    const DepthSource own = {
        DepthSource::Kind::kFile, kNoItem,
        given.finds_depth() ? nullptr : std::make_shared<FileDepth>(document.image(), given.file)};
    const Question question(top_layers(document.image()).at(0), {{{"Own", own}}});
    const ui::Host& host = question.host();
    ui::Model model(host, {});
    ui::DepthSearch search(model);
    model.start([](const ui::Job& job) { job()(); });
    given.finds_depth() ? model.keep_sharp(ui::Sharp::kSubject) : model.choose_map(0);
    for (const auto& [name, value] : given.values) model.set_text(name, value);
    while (model.is_searching()) g_main_context_iteration(nullptr, TRUE);
    if (given.focus_at) model.focus_at(*given.focus_at);
    if (given.match_grain) model.set_number("match-grain", 1);

    const ui::Drawable drawable = open_drawable(host, model.choices());
    const ui::Frame frame =
        ui::Renderer().exact(drawable, model.settings(), {kPhotoSize, rect_of(kPhotoSize)});
    const GeglRectangle area = op::to_gegl(frame.after.area());
    Ref<GeglBuffer> shown(gegl_buffer_new(&area, babl_format("cairo-ARGB32")));
    gegl_buffer_set(shown.get(), nullptr, 0, nullptr, frame.after.pixels().data(),
                    GEGL_AUTO_ROWSTRIDE);
    return {parameters_of(model.settings(), drawable.scene), texts_of(model.notes()),
            std::move(shown)};
  }
};

TEST_P(Hosts, Agree) {
  const Answer command = by_command();
  EXPECT_NEAR(command.parameters.focus.depth, GetParam().focus, 0.01);
  const Document original(load(GetParam().file));
  ASSERT_GT(
      ui::difference(command.pixels.get(), pixels_of(top_layers(original.image()).at(0)).get()),
      0.1);
  for (const auto host : {by_procedure, by_dialog}) {
    SCOPED_TRACE(host == by_dialog ? "the dialog" : "the procedure");
    const Answer answer = host();
    EXPECT_EQ(answer.parameters.focus.depth, command.parameters.focus.depth);
    EXPECT_TRUE(answer.parameters == command.parameters);
    EXPECT_EQ(answer.notes, command.notes);
    EXPECT_LT(ui::difference(answer.pixels.get(), command.pixels.get()), kRounding);
  }
}

// The Google photo's camera focused on the left slab, and the others name no focus. The render's
// slabs are 16, 5.3 and 2 away.
INSTANTIATE_TEST_SUITE_P(
    On, Hosts,
    testing::Values(
        Case{"TheCamerasFocus", "google.jpg", google_portrait, {}, 0.125},
        Case{"AnInvertedMap", "google.jpg", google_portrait, {{"invert-depth", "true"}}, 0.875},
        Case{"NoFocus", "iphone.jpg", iphone_portrait, {{"radius", "14"}}, 0.375},
        Case{"AGivenFocus",
             "google.jpg",
             google_portrait,
             {{"focus", "1"}, {"depth-refine", "0"}},
             1},
        Case{"APointAndGrain",
             "iphone.jpg",
             iphone_portrait,
             {{"lamp-boost", "0.5"}},
             1,
             Point{0.9, 0.5},
             true},
        Case{"TheCamerasSubject", "google.jpg", google_portrait, {{"auto-focus", "true"}}, 0.125},
        Case{"AFoundMatte", "google.jpg", google_portrait, {{"auto-matte", "true"}}, 0.125},
        Case{"ThePhonesMatte",
             "matte.jpg",
             iphone_portrait_with_matte,
             {{"auto-matte", "true"}},
             1,
             Point{0.9, 0.5}},
        Case{"AnEstimate",
             "plain.jpg",
             plain_photo,
             {{"depth-source", "auto"}, {"depth-model", "green.onnx"}},
             0.97},
        Case{"ARendersZ", "render.exr", render_with_z, {}, 2.0 / 7},
        Case{"ARendersZInAFixedRange",
             "render.exr",
             render_with_z,
             {{"depth-near", "1"}, {"depth-far", "inf"}},
             0.1875},
        Case{"ARendersZAsDistance",
             "render.exr",
             render_with_z,
             {{"depth-units", "distance"}},
             2.0 / 7}),
    [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace phasor::plugin
