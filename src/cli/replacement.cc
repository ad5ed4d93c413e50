#include "cli/replacement.h"

#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

#include "gegl/owners.h"

namespace phasor::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const path& file, const std::string& cause) {
  throw Error(about(file, message(_("cannot be written: %s"), cause.c_str())));
}

}  // namespace

Replacement::Replacement(path target) : name_(std::move(target)) {
  std::error_code error;
  target_ = fs::weakly_canonical(fs::absolute(name_), error);
  if (error) refuse(name_, error.message());
  if (fs::exists(target_, error)) {
    if (!fs::is_regular_file(target_, error)) refuse(name_, _("it is not an ordinary file"));
    if (g_access(target_.string().c_str(), W_OK) != 0) refuse(name_, g_strerror(errno));
  }
  std::string folder = (target_.parent_path() / ".phasor-XXXXXX").string();
  if (g_mkdtemp(folder.data()) == nullptr) refuse(name_, g_strerror(errno));
  folder_ = folder;
}

Replacement::~Replacement() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void Replacement::commit() const {
  std::error_code error;
  const fs::file_status old = fs::status(target_, error);
  // Some file systems, such as a memory card's, have no permissions to set.
  if (fs::exists(old)) fs::permissions(draft(), old.permissions(), error);
  fs::rename(draft(), target_, error);
  if (error) refuse(name_, error.message());
}

void append_to_file(const path& file, std::string_view bytes) {
  const std::unique_ptr<FILE, FreeWith<std::fclose>> stream(g_fopen(file.string().c_str(), "ab"));
  if (!stream || std::fwrite(bytes.data(), 1, bytes.size(), stream.get()) != bytes.size() ||
      std::fflush(stream.get()) != 0 || g_fsync(fileno(stream.get())) != 0) {
    throw Error(g_strerror(errno));
  }
}

}  // namespace phasor::cli
