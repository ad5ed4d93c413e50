#include "cli/worker.h"

#include <gegl.h>
#include <glib/gi18n-lib.h>

#include <cstdlib>
#include <exception>
#include <new>

#include "cli/command.h"
#include "cli/picture/complaints.h"
#include "cli/picture/load.h"
#include "cli/picture/save.h"
#include "cli/terminal.h"
#include "gegl/buffer_blur.h"
#include "settings/preset_format.h"

namespace phasor::cli {
namespace {

enum Word { kInput, kDepth, kOutput, kFormat, kSettings, kQuality, kDraft, kWordCount };

// Reading and writing tell nothing of their progress, and each takes about as long as the blur.
constexpr int kPercentRead = 20;
constexpr int kPercentBlurred = 70;

void report(Report kind, const std::string& text) {
  // A library may have left its own line unfinished.
  print(message("\n%c%c%s\n", kReportMark, static_cast<char>(kind), one_line(text).c_str()));
}

Warn warn_about(const path& file) {
  return [file](const std::string& text) { report(Report::kWarning, about(file, text)); };
}

Picture read(const path& file) {
  report(Report::kStage, about(file, _("cannot be read")));
  return load(file, warn_about(file));
}

Picture blurred(const Job& job) {
  const Files& files = job.files;
  const Picture picture = read(files.input);
  const Picture depth = files.depth.empty() ? Picture() : read(files.depth);
  const op::BufferBlur blur(job.settings, picture.pixels.get(), depth.pixels.get());
  const GeglRectangle area = blur.extent();

  report(Report::kStage, about(files.output, _("cannot be written")));
  const bool spreads = !gegl_rectangle_equal(&area, gegl_buffer_get_extent(picture.pixels.get()));
  Picture result = blank_result(picture, area, spreads, *files.format);

  report(Report::kStage, about(files.input, _("cannot be blurred")));
  blur.render(area, result.pixels.get(), [](double done) {
    const int percent = kPercentRead + static_cast<int>(done * (kPercentBlurred - kPercentRead));
    report(Report::kProgress, std::to_string(percent));
    return true;
  });
  throw_any_complaint();
  return result;
}

}  // namespace

std::vector<std::string> worker_arguments(const Job& job, const path& draft) {
  std::vector<std::string> words(kWordCount);
  words[kInput] = job.files.input.string();
  words[kDepth] = job.files.depth.string();
  words[kOutput] = job.files.output.string();
  words[kFormat] = job.files.format->name;
  words[kSettings] = settings::format_preset(job.settings);
  words[kQuality] = std::to_string(job.output_quality);
  words[kDraft] = draft.string();
  return words;
}

int work(std::span<const std::string> words) {
  if (words.size() != kWordCount || format_named(words[kFormat]) == nullptr) {
    throw UsageError(message(_("%s is for phasor's own use"), kWorkerCommand));
  }
  gegl_init(nullptr, nullptr);
  // GEGL would lose tiles without an error if its swap file filled the disk.
  g_object_set(gegl_config(), "swap", nullptr, nullptr);
  collect_complaints();
  try {
    const Job job = {{words[kInput], words[kDepth], words[kOutput], format_named(words[kFormat])},
                     settings::parse_preset(words[kSettings]),
                     std::stoi(words[kQuality])};
    const Files& files = job.files;
    const Picture result = blurred(job);
    report(Report::kStage, about(files.output, _("cannot be written")));
    save(result, *files.format, job.output_quality, words[kDraft], warn_about(files.output));
    return EXIT_SUCCESS;
  } catch (const std::bad_alloc&) {
    report(Report::kFailure, _("there is not enough memory"));
  } catch (const std::exception& error) {
    report(Report::kFailure, error.what());
  }
  return EXIT_FAILURE;
}

}  // namespace phasor::cli
