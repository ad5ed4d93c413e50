#include "cli/supervisor.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

#include <cstdlib>
#include <optional>
#include <string>
#include <vector>

#include "cli/interruption.h"
#include "cli/worker.h"
#include "gegl/owners.h"

namespace phasor::cli {
namespace {

const char* own_program = "phasor";

/// A child process that does not outlive this object. Its two output streams are read as one.
class Child {
 public:
  explicit Child(const std::vector<std::string>& words) {
    std::vector<const char*> argv = {own_program, kWorkerCommand};
    for (const std::string& word : words) argv.push_back(word.c_str());
    argv.push_back(nullptr);
    GError* error = nullptr;
    process_.reset(g_subprocess_newv(argv.data(),
                                     static_cast<GSubprocessFlags>(G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                                                   G_SUBPROCESS_FLAGS_STDERR_MERGE),
                                     &error));
    if (!process_) throw Error(take_message(error));
    output_.reset(g_data_input_stream_new(g_subprocess_get_stdout_pipe(process_.get())));

    // A signal handler may only set a flag, so something has to look at it.
    constexpr guint kMilliseconds = 50;
    const GSourceFunc stop_if_interrupted = [](void* process) {
      if (is_interrupted()) g_subprocess_force_exit(G_SUBPROCESS(process));
      return gboolean{G_SOURCE_CONTINUE};
    };
    timer_ = g_timeout_add(kMilliseconds, stop_if_interrupted, process_.get());
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  ~Child() {
    g_source_remove(timer_);
    g_subprocess_force_exit(process_.get());
    g_subprocess_wait(process_.get(), nullptr, nullptr);
  }

  /// Nothing once the output has ended.
  std::optional<std::string> read_line() {
    Ref<GAsyncResult> result;
    const GAsyncReadyCallback keep = [](GObject*, GAsyncResult* ready, void* kept) {
      *static_cast<Ref<GAsyncResult>*>(kept) = share(ready);
    };
    g_data_input_stream_read_line_async(output_.get(), G_PRIORITY_DEFAULT, nullptr, keep, &result);
    while (!result) g_main_context_iteration(nullptr, TRUE);
    const Owned<char> line(
        g_data_input_stream_read_line_finish(output_.get(), result.get(), nullptr, nullptr));
    return line ? std::optional<std::string>(line.get()) : std::nullopt;
  }

  /// Waits for the end, and tells what was wrong with it, if anything.
  std::optional<std::string> wait() {
    GSubprocess* const process = process_.get();
    g_subprocess_wait(process, nullptr, nullptr);
    if (g_subprocess_get_successful(process)) return std::nullopt;
    if (g_subprocess_get_if_signaled(process)) {
      return g_strsignal(g_subprocess_get_term_sig(process));
    }
    return message(_("exit status %d"), g_subprocess_get_exit_status(process));
  }

 private:
  Ref<GSubprocess> process_;
  Ref<GDataInputStream> output_;
  guint timer_ = 0;
};

/// libjpeg makes up the pixels that it cannot decode, and only says so on standard error. Many
/// cameras leave stray bytes between segments, which it calls corrupt too.
bool tells_of_lost_pixels(const std::string& line) {
  return line.starts_with("Corrupt JPEG data") && line.find("extraneous") == std::string::npos;
}

}  // namespace

void set_own_program(const char* name) { own_program = name; }

void supervise(const Job& job, const path& draft, const ProgressBar& bar) {
  Child worker(worker_arguments(job, draft));
  std::string stage = about(job.files.input, _("cannot be read"));
  std::optional<std::string> last_words;
  const auto failure = [&stage](const std::string& cause) { return Error(stage + ": " + cause); };

  while (const std::optional<std::string> line = worker.read_line()) {
    if (line->size() < 2) continue;
    if (line->front() != kReportMark) {
      if (tells_of_lost_pixels(*line)) throw failure(*line);
      last_words = line;
      continue;
    }
    const std::string text = line->substr(2);
    switch (static_cast<Report>((*line)[1])) {
      case Report::kStage:
        stage = text;
        last_words.reset();
        break;
      case Report::kProgress:
        bar.show(std::stoi(text) / 100.0);
        break;
      case Report::kWarning:
        complain(message(_("warning: %s"), text.c_str()));
        break;
      case Report::kFailure:
        throw failure(text);
    }
  }
  const std::optional<std::string> bad_end = worker.wait();
  throw_if_interrupted();
  if (bad_end) throw failure(last_words.value_or(*bad_end));
}

}  // namespace phasor::cli
