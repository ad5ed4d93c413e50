#include "cli/batch/replacement.h"

#include <glib/gi18n-lib.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "cli/batch/streams.h"
#include "files/core/system.h"

namespace phasor::cli::batch {

namespace fs = std::filesystem;

Replacement::Replacement(path target) : name_(std::move(target)) {
  std::error_code error;
  const bool is_stream = is_standard_stream(name_);
  target_ = is_stream ? files::to_path(g_get_tmp_dir()) / name_
                      : fs::weakly_canonical(fs::absolute(name_), error);
  if (error) throw cannot_write(name_, error.message());
  if (!is_stream && fs::exists(target_, error)) {
    if (!fs::is_regular_file(target_, error))
      throw cannot_write(name_, _("it is not an ordinary file"));
    if (!files::may_write(files::to_name(target_))) throw cannot_write(name_, g_strerror(errno));
  }
  std::string folder = files::to_name(target_.parent_path() / ".phasor-XXXXXX");
  if (g_mkdtemp(folder.data()) == nullptr) throw cannot_write(name_, g_strerror(errno));
  folder_ = files::to_path(folder);
}

Replacement::~Replacement() {
  // Work that was abandoned may make its draft just as the folder is being emptied.
  std::error_code error;
  fs::remove_all(folder_, error);
  if (error) fs::remove_all(folder_, error);
}

void Replacement::commit() const {
  std::error_code error;
  if (is_standard_stream(name_)) {
    const files::Contents result(draft());
    fs::remove_all(folder_, error);  // Now, since a pipe that is closed ends the process.
    return write_standard_output(result.bytes());
  }
  const fs::file_status old = fs::status(target_, error);
  // Some file systems, such as a memory card's, have no permissions to set.
  if (fs::exists(old)) fs::permissions(draft(), old.permissions(), error);
  fs::rename(draft(), target_, error);
  if (error) throw cannot_write(name_, error.message());
}

}  // namespace phasor::cli::batch
