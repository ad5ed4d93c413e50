#include "cli/batch/batch.h"

#include <glib/gi18n-lib.h>

#include <system_error>
#include <vector>

#include "files/picture.h"

namespace phasor::cli::batch {
namespace {

namespace fs = std::filesystem;
using files::Format;
using files::format_by_extension;
using files::format_named;

/// The same for all names of one file, whether or not it exists.
path identity(const path& file) {
  std::error_code error;
  const path resolved = fs::weakly_canonical(fs::absolute(file, error), error);
  return error ? file : resolved;
}

bool is_folder(const path& file) {
  std::error_code ignored;
  return fs::is_directory(file, ignored);
}

const Format& identify(const path& file) {
  try {
    return files::format_of(files::Contents(file).bytes());
  } catch (const Error& error) {
    throw Error(about(file, error.what()));
  }
}

const Format* chosen_format(const Arguments& arguments) {
  // "jpg" and "tif" serve too, although a refusal lists only the formats' own names.
  const Format* format = format_named(arguments.text("format").value_or(""));
  if (format != nullptr && format->write != nullptr) return format;
  return format_named(arguments.choice("format", files::output_format_names()).value_or(""));
}

}  // namespace

std::vector<Option> output_options() {
  return {{"output", _("PATH"), _("The file to write, or the folder for the results"), 'o'},
          {"format", _("NAME"),
           message(_("The format to write (%s; by default, what the output's name says)"),
                   join(files::output_format_names()).c_str())},
          {"output-quality", _("NUMBER"),
           message(_("How faithfully JPEG, WebP, AVIF, JPEG XL and HEIC are compressed (1 to 100; "
                     "default %d)"),
                   files::Writing().quality)}};
}

int output_quality(const Arguments& arguments) {
  return arguments.whole_number("output-quality", 1, 100).value_or(files::Writing().quality);
}

Batch::Batch(const Arguments& arguments, const Format* usual)
    : output_(arguments.file("output").value_or("")), depth_(arguments.file("depth").value_or("")) {
  const std::vector<std::string>& inputs = arguments.operands();
  if (inputs.empty()) throw UsageError(_("no picture is given; see \"phasor --help\""));
  if (output_.empty()) throw UsageError(_("--output is missing: say where the result goes"));
  if (arguments.has("depth") && depth_.empty()) throw UsageError(_("--depth is empty"));
  if (!depth_.empty() && !is_folder(depth_)) identify(depth_);
  format_ = chosen_format(arguments);

  const Format* const named = format_by_extension(output_);
  const auto refuse = [&](const std::string& cause) {
    throw UsageError("--output " + about(output_, cause));
  };
  into_folder_ = is_folder(output_) || !output_.has_filename();
  if (!into_folder_ && inputs.size() > 1) {
    if (named != nullptr) refuse(_("several pictures need a folder, not a file"));
    into_folder_ = true;
  }
  if (!into_folder_) {
    if (format_ == nullptr) format_ = named;
    if (format_ == nullptr || format_->write == nullptr) {
      refuse(message(_("its extension names none of the formats %s; a new folder ends in /"),
                     join(files::output_format_names()).c_str()));
    }
    if (named != nullptr && named != format_) refuse(_("its extension contradicts --format"));
  }
  if (format_ == nullptr) format_ = usual;
  if (format_ != nullptr && !format_->can_be_written()) {
    refuse(message(_("this system's libheif has no encoder for %s"), format_->name.c_str()));
  }
  for (const std::string& input : inputs) originals_.insert(identity(files::to_path(input)));
}

Files Batch::files_for(const path& input) {
  const Format& own = identify(input);
  const path depth = depth_for(input);
  if (!into_folder_) return {input, depth, output_, format_};

  if (!depth.empty()) originals_.insert(identity(depth));
  const Format* const named = format_by_extension(input);
  const Format* const wanted = format_ != nullptr ? format_ : named != nullptr ? named : &own;
  const Format* const format = wanted->can_be_written() ? wanted : wanted->substitute;
  path name = input.filename();
  if (format != named && (format_ != nullptr || format != wanted)) {
    name.replace_extension(format->extensions.front());
  }
  return {input, depth, claim(input, name), format, format != wanted ? wanted : nullptr};
}

path Batch::depth_for(const path& input) const {
  if (!is_folder(depth_)) return depth_;
  std::vector<path> maps;
  for (const path& file : fs::directory_iterator(depth_)) {
    if (file.stem() == input.stem() && format_by_extension(file) != nullptr &&
        identity(file) != identity(input)) {
      maps.push_back(file);
    }
  }
  if (maps.size() == 1) return maps.front();
  throw Error(about(input, about(depth_, maps.empty() ? _("no depth map has this name")
                                                      : _("several depth maps have this name"))));
}

path Batch::claim(const path& input, const path& name) {
  path output = output_ / name;
  if (originals_.contains(identity(output))) {
    throw Error(about(input, _("its result would replace an original; choose another folder")));
  }
  if (!results_.insert(identity(output)).second) {
    throw Error(about(input, about(output, _("an earlier picture's result has this name"))));
  }
  std::error_code error;
  fs::create_directories(output_, error);
  if (error) throw Error(about(output_, error.message()));
  return output;
}

}  // namespace phasor::cli::batch
