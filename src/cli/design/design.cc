#include "cli/design/design.h"

#include <glib/gi18n-lib.h>

#include <cstdlib>
#include <limits>
#include <map>

#include "cli/batch/replacement.h"
#include "cli/design/plot.h"
#include "cli/design/report.h"
#include "cli/terminal.h"
#include "files/write/output_file.h"
#include "kernel/text.h"

namespace phasor::cli::design {
namespace {

using kernel::Profile;

kernel::Shape shape_from(const Arguments& arguments, double transition) {
  const std::map<std::string, Profile> profiles = {{"disc", Profile::kDisc},
                                                   {"soft", Profile::kSoft},
                                                   {"bubble", Profile::kBubble},
                                                   {"ring", Profile::kRing},
                                                   {"custom", Profile::kCustom}};
  kernel::Recipe recipe;
  recipe.profile =
      profiles.at(arguments.choice("profile", {"disc", "soft", "bubble", "ring", "custom"})
                      .value_or(arguments.has("curve") ? "custom" : "disc"));
  recipe.amount = arguments.number("profile-amount", 0, 1).value_or(recipe.amount);
  recipe.curve = arguments.text("curve").value_or("");
  if (arguments.has("curve") && recipe.profile != Profile::kCustom) {
    throw UsageError(_("--curve goes only with --profile custom"));
  }
  try {
    // An edge falls from 90% to 10% in about half of the transition band.
    return kernel::shape_of(recipe, transition / 2);
  } catch (const kernel::TextError& error) {
    throw UsageError(std::string("--") + error.what());
  }
}

kernel::Goal goal_from(const Arguments& arguments) {
  kernel::Goal goal;
  goal.components =
      arguments.whole_number("components", 1, kernel::kMaxComponents).value_or(goal.components);
  goal.transition = arguments.number("transition", 0.01, 2).value_or(goal.transition);
  goal.outer_weight = arguments.number("outer-weight", 1e-3, 1e4).value_or(goal.outer_weight);
  goal.endless = arguments.choice("outer-band", {"endless", "square"}) != "square";
  goal.shape = shape_from(arguments, goal.transition);
  return goal;
}

kernel::Search search_from(const Arguments& arguments) {
  kernel::Search search;
  search.restarts = arguments.whole_number("restarts", 1, 10000).value_or(search.restarts);
  search.seed =
      arguments.whole_number("seed", 0, std::numeric_limits<int>::max()).value_or(search.seed);
  return search;
}

PlotFormat plot_format_of(const path& file) {
  const std::string extension = files::to_name(file.extension());
  if (g_ascii_strcasecmp(extension.c_str(), ".png") == 0) return PlotFormat::kPng;
  if (g_ascii_strcasecmp(extension.c_str(), ".svg") == 0) return PlotFormat::kSvg;
  throw UsageError("--plot " + about(file, _("the name must end in .png or .svg")));
}

Design find_design(const kernel::Goal& goal, kernel::Search search) {
  const ProgressBar bar(_("Designing"));
  search.progress = [&bar](double fraction) { bar.show(fraction); };
  const kernel::Components components = kernel::design(goal, search);
  return {goal, components, kernel::measure(components, goal)};
}

void save_plot(const Design& design, const path& file) {
  const batch::Replacement replacement(file);
  try {
    files::write_file(replacement.draft(), plot(design, plot_format_of(file)));
  } catch (const Error& error) {
    throw Error(about(file, error.what()));
  }
  replacement.commit();
}

int run_design(const Arguments& arguments) {
  if (!arguments.operands().empty()) {
    throw UsageError(message(_("design takes only options, not %s"),
                             quote(arguments.operands().front()).c_str()));
  }
  const kernel::Goal goal = goal_from(arguments);
  const kernel::Search search = search_from(arguments);
  const auto format = arguments.choice("format", {"table", "json", "kernel"});
  const std::optional<path> plot_file = arguments.file("plot");
  if (plot_file) {  // A bad name must show before the search, which can take minutes.
    plot_format_of(*plot_file);
    const batch::Replacement trial(*plot_file);
  }

  const Design design = find_design(goal, search);
  print(format == "json"     ? as_json(design)
        : format == "kernel" ? kernel::format_components(design.components) + '\n'
                             : as_table(design));
  if (plot_file) save_plot(design, *plot_file);
  return EXIT_SUCCESS;
}

}  // namespace

Command design_command() {
  return {
      "design",
      _("[OPTION]..."),
      _("Finds the components of K(r) = sum of exp(-a r^2) (A cos(b r^2) + B sin(b r^2)) that "
        "follow a profile for r <= 1, and stay dark for r >= 1 + transition, with the least peak "
        "error. So r = 1 is the end of the inner band. The blur's kernel setting rescales the "
        "components, so that they fall to half their peak at its radius."),
      {{"components", _("COUNT"),
        message(_("How many complex Gaussians to use (1 to %d; default 6)"),
                kernel::kMaxComponents)},
       {"transition", _("WIDTH"),
        _("The gap between the bands: narrower gives a sharper edge and more ripple (0.01 to 2; "
          "default 0.2)")},
       {"profile", _("NAME"),
        _("Brightness from centre to rim (disc, soft, bubble, ring, custom; default disc)")},
       {"profile-amount", _("NUMBER"),
        _("How soft the disc, how bright the rim, or how large the hole (0 to 1; default 0.5)")},
       {"curve", _("TEXT"),
        _("Evenly spaced brightness values from r = 0 to r = 1, such as 0.4,0.5,0.7,1, for the "
          "custom profile, which this implies")},
       {"outer-weight", _("NUMBER"),
        _("How many times an error in the outer band counts (0.001 to 10000; default 1, for equal "
          "ripple)")},
       {"outer-band", _("NAME"),
        _("Where the outer band ends: nowhere, or at the corner of a square of taps that end at "
          "1 + transition (endless, square; default endless)")},
       {"restarts", _("COUNT"), _("How many starting points to try (1 to 10000; default 8)")},
       {"seed", _("NUMBER"),
        _("Chooses the starting points; the same seed gives the same design (default 1)")},
       {"format", _("NAME"),
        _("What to print; kernel is the text for the blur's kernel setting (table, json, kernel; "
          "default table)")},
       {"plot", _("FILE"), _("Also draw the profile and its error, to a .png or .svg file")}},
      run_design};
}

}  // namespace phasor::cli::design
