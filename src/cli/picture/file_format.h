// The picture formats, and what each can hold when GEGL writes it.
#pragma once

#include <glib.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "cli/messages.h"
#include "gegl/owners.h"

namespace phasor::cli {

struct FileFormat {
  std::string name;
  std::vector<std::string> extensions;  ///< The usual one first.
  const char* loader;
  const char* saver;
  std::vector<std::string> sample_types;  ///< By babl's names, the most precise last.
  int longest_side;
  bool has_alpha = true;
  bool has_grey = true;
  bool has_cmyk = false;
};

extern const FileFormat kJpeg, kPng, kTiff, kWebp, kExr;

std::vector<std::string> format_names();

/// These take any case, and return null for what they do not know. An extension serves as a name.
const FileFormat* format_named(const std::string& name);
const FileFormat* format_by_extension(const path& file);

/// Goes by content, since names lie. Throws Error.
const FileFormat& format_of(std::string_view bytes);

/// A file's content, mapped into memory.
class FileBytes {
 public:
  /// Throws an Error that gives only the cause.
  explicit FileBytes(const path& file);

  std::string_view view() const;

 private:
  std::unique_ptr<GMappedFile, FreeWith<g_mapped_file_unref>> mapping_;
};

}  // namespace phasor::cli
