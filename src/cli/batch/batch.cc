#include "cli/batch/batch.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <system_error>
#include <vector>

#include "cli/batch/streams.h"
#include "files/core/system.h"
#include "files/picture.h"

namespace phasor::cli::batch {
namespace {

namespace fs = std::filesystem;
using files::Format;
using files::format_by_extension;
using files::format_named;
using files::to_name;

bool is_folder(const path& file) {
  std::error_code ignored;
  return !is_standard_stream(file) && fs::is_directory(file, ignored);
}

/// Also where names differ only in a case that the file system ignores, or the shell has opened it.
bool would_replace(const path& output, const path& input) {
  std::error_code ignored;
  return !is_standard_stream(output) &&
         fs::equivalent(output, is_standard_stream(input) ? "/dev/stdin" : input, ignored);
}

[[noreturn]] void refuse_output(const path& output, const std::string& cause) {
  throw UsageError("--output " + about(output, cause));
}

const Format* chosen_format(const Arguments& arguments) {
  // "jpg" and "tif" serve too, although a refusal lists only the formats' own names.
  const Format* format = format_named(arguments.text("format").value_or(""));
  if (format != nullptr && format->write != nullptr) return format;
  return format_named(arguments.choice("format", files::output_format_names()).value_or(""));
}

}  // namespace

std::vector<Option> output_options() {
  return {{"output", _("PATH"),
           _("The file to write, the folder for the results, or \"-\" for standard output"), 'o'},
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

Batch::Batch(const Arguments& arguments, Results results)
    : kind_(results),
      output_(arguments.file("output").value_or("")),
      depth_{MapFolder::Role::kDepth, arguments.file("depth").value_or("")},
      matte_{MapFolder::Role::kMatte, arguments.file("matte").value_or("")} {
  for (const std::string& input : arguments.operands()) inputs_.push_back(files::to_path(input));
  if (inputs_.empty()) throw UsageError(_("no picture is given; see \"phasor --help\""));
  if (output_.empty()) throw UsageError(_("--output is missing: say where the result goes"));
  if (arguments.has("depth") && depth_.given.empty()) throw UsageError(_("--depth is empty"));
  if (arguments.has("matte") && matte_.given.empty()) throw UsageError(_("--matte is empty"));
  choose_output(arguments);

  const auto piped = std::ranges::count_if(inputs_, is_standard_stream);
  if (piped > 0 && into_folder_) {
    refuse_output(output_, _("a picture from standard input has no name to take in a folder"));
  }
  const bool depth_is_piped = is_standard_stream(depth_.given);
  const bool matte_is_piped = is_standard_stream(matte_.given);
  if (piped > 0 && depth_is_piped) {
    throw UsageError(_("standard input cannot be both the picture and its depth map"));
  }
  if (matte_is_piped && (piped > 0 || depth_is_piped)) {
    throw UsageError(_("standard input cannot be both the matte and another file"));
  }
  if (piped > 0 || depth_is_piped || matte_is_piped) {
    if (files::is_terminal(stdin)) throw UsageError(_("-: standard input is a terminal"));
    standard_input_ = read_standard_input();
  }
  for (Companion* companion : {&depth_, &matte_}) {
    if (is_folder(companion->given)) {
      companion->folder.emplace(companion->given, companion->role, inputs_);
    } else if (!companion->given.empty()) {
      open(companion->given);
    }
  }
  protect_originals();
}

void Batch::choose_output(const Arguments& arguments) {
  format_ = chosen_format(arguments);
  const Format* const named = format_by_extension(output_);
  into_folder_ = is_folder(output_) || !output_.has_filename();
  if (!into_folder_ && inputs_.size() > 1) {
    if (named != nullptr || is_standard_stream(output_)) {
      refuse_output(output_, _("several pictures need a folder, not a file"));
    }
    into_folder_ = true;
  }
  if (is_standard_stream(output_)) {
    if (files::is_terminal(stdout)) refuse_output(output_, _("standard output is a terminal"));
  } else if (!into_folder_) {
    if (format_ == nullptr) format_ = named;
    if (format_ == nullptr || format_->write == nullptr) {
      refuse_output(output_,
                    message(_("its extension names none of the formats %s; a new folder ends in /"),
                            join(files::output_format_names()).c_str()));
    }
    if (named != nullptr && named != format_) {
      refuse_output(output_, _("its extension contradicts --format"));
    }
  }
  if (format_ == nullptr && kind_ == Results::kDepthMaps) format_ = &files::kPng;
  if (format_ != nullptr && !format_->can_be_written()) {
    refuse_output(output_,
                  message(_("this system's libheif has no encoder for %s"), format_->name.c_str()));
  }
}

void Batch::protect_originals() {
  std::vector<path> originals = inputs_;
  for (const path& input : inputs_) {
    for (const Companion* companion : {&depth_, &matte_}) {
      for (const path& file : companion->files_for(input)) originals.push_back(file);
    }
  }
  for (const path& file : originals) {
    originals_.insert(identity(file));
    their_folders_.insert(folder_of(file));
  }
  if (into_folder_) return;
  // A render may be its own map, and keeps its depth when it is blurred in place.
  if (would_replace(output_, inputs_.front())) {
    if (kind_ == Results::kPictures) return;
    refuse_output(output_, _("the depth map would replace its photo"));
  }
  const auto is_replaced = [&](const path& file) { return would_replace(output_, file); };
  if (std::ranges::any_of(matte_.files_for(inputs_.front()), is_replaced)) {
    refuse_output(output_, _("the result would replace its matte"));
  }
  if (std::ranges::any_of(originals, is_replaced)) {
    refuse_output(output_, _("the result would replace its depth map"));
  }
}

Input Batch::open(const path& file) const try {
  Input input = {file, is_standard_stream(file) ? standard_input_ : files::Contents(file)};
  files::format_of(input.contents.bytes());
  return input;
} catch (const Error& error) {
  throw Error(about(file, error.what()));
}

Files Batch::files_for(const path& input) {
  Files files = {
      kind_, open(input), {}, {}, output_, format_, !into_folder_ && would_replace(output_, input)};
  files.map = find(depth_, files);
  files.matte = find(matte_, files);

  const Format* const named = format_by_extension(input);
  const Format* const wanted = format_ != nullptr ? format_
                               : named != nullptr ? named
                                                  : &files::format_of(files.photo.contents.bytes());
  files.format = wanted->can_be_written() ? wanted : wanted->substitute;
  if (into_folder_) {
    path name = input.filename();
    if (files.format != named && (format_ != nullptr || files.format != wanted)) {
      name.replace_extension(files.format->extensions.front());
    }
    claim(name, files);
  }
  if (files.format != wanted) {
    const std::string result = into_folder_ ? to_name(files.output) : files.format->name;
    files.remarks.push_back(about(input, message(_("%s cannot be written, so its result is %s"),
                                                 wanted->name.c_str(), result.c_str())));
  }
  return files;
}

std::vector<path> Batch::Companion::files_for(const path& picture) const {
  if (folder) return folder->maps_for(picture);
  return given.empty() ? std::vector<path>() : std::vector{given};
}

std::optional<Input> Batch::find(const Companion& companion, Files& files) const {
  if (companion.given.empty()) return std::nullopt;
  const path& input = files.photo.name;
  const bool is_matte = companion.role == MapFolder::Role::kMatte;
  const std::vector<path> found = companion.files_for(input);
  if (found.size() != 1) {
    const char* none = is_matte ? _("no matte has this name") : _("no depth map has this name");
    const char* several =
        is_matte ? _("several mattes have this name") : _("several depth maps have this name");
    throw Error(about(input, about(companion.given, found.empty() ? none : several)));
  }
  if (companion.folder && found.front().stem() != input.stem()) {
    const std::string name = to_name(found.front());
    files.remarks.push_back(about(input, is_matte
                                             ? message(_("its matte is %s"), name.c_str())
                                             : message(_("its depth map is %s"), name.c_str())));
  }
  return open(found.front());
}

void Batch::claim(const path& name, Files& files) {
  const path& input = files.photo.name;
  const path& output = files.output = output_ / name;
  const bool is_an_original = originals_.contains(identity(output)) ||
                              would_replace(output, input) ||
                              (files.map && would_replace(output, files.map->name)) ||
                              (files.matte && would_replace(output, files.matte->name));
  if (is_an_original) {
    throw Error(about(input, _("its result would replace an original; choose another folder")));
  }
  if (!results_.insert(identity(output)).second) {
    throw Error(about(input, about(output, _("an earlier picture's result has this name"))));
  }
  std::error_code error;
  // In a folder of results, a file of that name is an earlier result. Here it may be anything.
  if (fs::exists(output, error) && their_folders_.contains(folder_of(output))) {
    files.remarks.push_back(
        warning_about(output, message(_("a file of this name was replaced by the result of %s"),
                                      to_name(input).c_str())));
  }
  fs::create_directories(output_, error);
  if (error) throw Error(about(output_, error.message()));
}

}  // namespace phasor::cli::batch
