// A fresh folder for one test, and the files in it.
#pragma once

#include <glib.h>

#include <filesystem>
#include <fstream>
#include <string>

#include "base/owners.h"
#include "files/core/file.h"

namespace phasor::test {

struct Folder : std::filesystem::path {
  Folder() : path(Owned<char>(g_dir_make_tmp("phasor-XXXXXX", nullptr)).get()) {}
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    remove_all(*this, ignored);
  }
};

inline void write_file(const std::filesystem::path& file, const std::string& bytes) {
  std::ofstream(file, std::ios::binary) << bytes;
}

inline std::string bytes_in(const std::filesystem::path& file) {
  return std::string(files::Contents(file).bytes());
}

}  // namespace phasor::test
