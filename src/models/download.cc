#include "models/download.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <system_error>
#include <thread>

#include "base/environment.h"
#include "base/owners.h"
#include "files/core/system.h"
#include "models/digest.h"
#include "models/http.h"

namespace phasor::models {
namespace {

namespace fs = std::filesystem;
using End = http::Outcome::End;
using Stream = std::unique_ptr<FILE, FreeWith<std::fclose>>;

constexpr long kWhole = 200;
constexpr long kRest = 206;
constexpr long kNotFound = 404;
constexpr long kNoSuchRange = 416;

std::uint64_t size_or_zero(const fs::path& file) {
  std::error_code error;
  const std::uint64_t size = fs::file_size(file, error);
  return error ? 0 : size;
}

class Download {
 public:
  Download(const Listing& listing, const fs::path& target, const Watch& watch,
           std::chrono::seconds patience)
      : listing_(listing), target_(target), watch_(watch), patience_(patience) {}

  void run() {
    std::error_code error;
    fs::create_directories(target_.parent_path(), error);
    if (error) throw cannot_store(error.value());
    const Stream lock = take_turn();
    if (is_right(target_)) return;

    const bool resumes = size_or_zero(part_) > 0;
    gather();
    bool right = is_right(part_);
    if (!right && resumes) {  // What was here may have been the fault.
      open(part_, "wb");
      gather();
      right = is_right(part_);
    }
    if (!right) {
      fs::remove(part_, error);
      throw wrong_file();
    }
    fs::rename(part_, target_, error);
    if (error) throw cannot_store(error.value());
  }

 private:
  Stream open(const fs::path& file, const char* mode) const {
    Stream stream(g_fopen(files::to_name(file).c_str(), mode));
    if (!stream) throw cannot_store(errno);
    std::setvbuf(stream.get(), nullptr, _IONBF, 0);  // So that a full disk shows at once.
    return stream;
  }

  /// The lock's file stays, since whoever waits has opened it already.
  Stream take_turn() const {
    Stream lock = open(target_.parent_path() / ".lock", "ab");
    while (!files::try_to_lock(lock.get())) {
      report(size_or_zero(part_));
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
    return lock;
  }

  void report(std::uint64_t bytes) const {
    watch_.stop.throw_if_stopped();
    watch_.progress(1.0 * bytes / listing_.bytes);
  }

  bool is_right(const fs::path& file) const {
    return size_or_zero(file) == listing_.bytes &&
           digest_of_file(file, watch_.stop) == listing_.sha256;
  }

  /// Goes on for as long as each request gets further than all before it.
  void gather() {
    for (std::uint64_t most = size_or_zero(part_); most < listing_.bytes;) {
      const std::uint64_t before = size_or_zero(part_);
      const auto [end, head, cause] = request(before);
      const std::uint64_t have = size_or_zero(part_);
      if (head.status == kNotFound && revision_ != "main") {
        revision_ = "main";  // Mirrors may have no other, and the hash tells if it is the same.
      } else if (head.status == kNoSuchRange || (end == End::kWhole && have != before)) {
        return;
      } else if (head.status >= 400) {
        throw refusal(head.status);
      } else if (have <= most) {
        throw broke_off(end, cause);
      }
      most = std::max(most, have);
    }
  }

  http::Outcome request(std::uint64_t have) const {
    Stream part;
    const auto receive = [&](const http::Head& head, std::string_view bytes) {
      if (head.status != kWhole && head.status != kRest) return;
      if (!part) {
        if (head.status == kWhole) have = 0;
        check_head(head, bytes, have);
        part = open(part_, have == 0 ? "wb" : "ab");
      }
      if ((have += bytes.size()) > listing_.bytes) {
        part = open(part_, "wb");
        throw wrong_file();
      }
      if (std::fwrite(bytes.data(), 1, bytes.size(), part.get()) < bytes.size()) {
        throw cannot_store(errno);
      }
    };
    return http::get({listing_.source() + "/resolve/" + revision_ + '/' + listing_.file, have,
                      patience_, receive, [&] { report(have); }});
  }

  /// Before what has been gathered so far is touched.
  void check_head(const http::Head& head, std::string_view start, std::uint64_t have) const {
    const std::size_t first = start.find_first_not_of(" \t\r\n\uFEFF");
    if (have == 0 && first != std::string_view::npos && start[first] == '<') throw web_page();
    if (head.bytes >= 0 && have + head.bytes != listing_.bytes) throw wrong_file();
  }

  Error web_page() const {
    return Error{message(_("%s sent a web page in place of the model. If this network has a login "
                           "page, log in, and try again."),
                         source_.c_str())};
  }

  Error refusal(long status) const {
    constexpr long kTooManyRequests = 429;
    constexpr long kNetworkWantsLogin = 511;
    if (status == kNetworkWantsLogin) return web_page();
    if (status == kTooManyRequests || status >= 500) {
      return Error{message(_("%s is busy (HTTP %ld). Try again in a few minutes."),  //
                           source_.c_str(), status)};
    }
    return Error{message(_("%s refuses the model (HTTP %ld). Name a mirror in HF_ENDPOINT, or get "
                           "the file elsewhere and import it."),
                         source_.c_str(), status)};
  }

  Error broke_off(End end, const std::string& cause) const {
    if (end == End::kUnreachable) {
      return Error{message(_("%s cannot be reached (%s). Check the network and any proxy, and try "
                             "again."),
                           source_.c_str(), cause.c_str())};
    }
    return Error{end == End::kStalled
                     ? message(_("%s stopped answering. Try again, and the download goes on from "
                                 "where it is."),
                               source_.c_str())
                     : message(_("The download from %s broke off. Try again, and it goes on from "
                                 "where it is."),
                               source_.c_str())};
  }

  Error wrong_file() const {
    return Error{message(_("%s sent a file that is not the model, by its size or SHA-256, so it is "
                           "not kept. Try again, or name a mirror in HF_ENDPOINT."),
                         source_.c_str())};
  }

  Error cannot_store(int code) const {
    return Error{message(_("The model cannot be stored in %s (%s). It needs %s there, or another "
                           "folder in PHASOR_MODELS."),
                         files::to_name(target_.parent_path()).c_str(), g_strerror(code),
                         size_in_words(listing_.bytes).c_str())};
  }

  const Listing& listing_;
  const fs::path& target_;
  const Watch& watch_;
  std::chrono::seconds patience_;
  fs::path part_ = unfinished(target_);
  std::string source_ = listing_.shown_source();
  std::string revision_ = listing_.revision;
};

}  // namespace

void check_online() {
  const std::string value = from_environment("HF_HUB_OFFLINE");
  for (const char* yes : {"1", "on", "true", "yes"}) {
    if (g_ascii_strcasecmp(value.c_str(), yes) == 0) {
      throw Error(
          _("HF_HUB_OFFLINE forbids downloading the model. Unset it, or get the file elsewhere and "
            "import it."));
    }
  }
}

void download(const Listing& listing, const files::path& target, const Watch& watch,
              std::chrono::seconds patience) {
  check_online();
  Download(listing, target, watch, patience).run();
}

files::path unfinished(const files::path& target) { return files::path(target) += ".part"; }

}  // namespace phasor::models
