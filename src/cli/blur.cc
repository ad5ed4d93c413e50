#include "cli/blur.h"

#include <glib/gi18n-lib.h>

#include <cstdlib>
#include <exception>

#include "cli/batch.h"
#include "cli/interruption.h"
#include "cli/replacement.h"
#include "cli/setting_options.h"
#include "cli/supervisor.h"
#include "cli/terminal.h"
#include "settings/operations.h"

namespace phasor::cli {
namespace {

constexpr int kDefaultOutputQuality = 95;

void blur_one(const Job& job, const std::string& label) {
  const Replacement replacement(job.files.output);
  const ProgressBar bar(label);
  supervise(job, replacement.draft(), bar);
  replacement.commit();
}

int run_blur(const Arguments& arguments) {
  const settings::Settings settings = settings_from(arguments);
  const int quality =
      arguments.whole_number("output-quality", 1, 100).value_or(kDefaultOutputQuality);
  Batch batch(arguments);
  settings::require_operation(arguments.has("depth") ? settings::kDepthOfField : settings::kBokeh);

  defer_interruptions();
  int status = EXIT_SUCCESS;
  const std::vector<std::string>& inputs = arguments.operands();
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::string count = inputs.size() > 1 ? message("%zu/%zu ", i + 1, inputs.size()) : "";
    try {
      blur_one({batch.files_for(inputs[i]), settings, quality},
               count + path(inputs[i]).filename().string());
    } catch (const std::exception& error) {
      complain(error.what());
      status = EXIT_FAILURE;
    }
    throw_if_interrupted();
  }
  return status;
}

}  // namespace

Command blur_command() {
  gegl_init(nullptr, nullptr);
  std::vector<Option> options = {
      {"output", _("PATH"), _("The file to write, or the folder for the results"), 'o'},
      {"format", _("NAME"),
       message(_("The format to write (%s; by default, what the output's name says)"),
               join(format_names()).c_str())},
      {"output-quality", _("NUMBER"),
       message(_("How faithfully JPEG and WebP are compressed (1 to 100; default %d)"),
               kDefaultOutputQuality)},
      {"depth", _("PATH"),
       _("Blur by distance, with this depth map, in which white is near; or a folder of maps, "
         "each named like its picture")}};
  for (const Option& option : setting_options()) options.push_back(option);
  return {"blur", _("PICTURE... -o PATH [OPTION]..."),
          _("Blurs JPEG, PNG, TIFF, WebP and OpenEXR pictures as a lens does. A result keeps its "
            "picture's bit depth, colour profile and metadata where its format can."),
          options, run_blur};
}

}  // namespace phasor::cli
