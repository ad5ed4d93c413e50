#include "cli/models.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <system_error>
#include <utility>

#include "cli/terminal.h"
#include "models/download.h"
#include "models/runtime.h"

namespace phasor::cli {
namespace {

using models::ModelFile;
using models::Store;
using Words = std::span<const std::string>;

bool has_listed(const Store& store) {
  const std::vector<ModelFile> installed = store.installed();
  return !installed.empty() && installed.front().sha256;
}

std::string runtime_report() try {
  return message(_("They run on ONNX Runtime %s."), models::Runtime::get().release().c_str());
} catch (const Error& error) {
  return error.what();
}

void list_models(const Store& store) {
  const models::Listing& listing = store.listing();
  const auto row = [](const std::string& name, std::uint64_t bytes, const std::string& state) {
    print(message("%-28s %s, %s\n", one_line(name).c_str(), models::size_in_words(bytes).c_str(),
                  state.c_str()));
  };
  for (bool first = true; const ModelFile& model : store.installed()) {
    std::error_code error;
    const std::uint64_t bytes = std::filesystem::file_size(model.file, error);
    const std::string state = !model.sha256            ? _("imported")
                              : bytes == listing.bytes ? _("installed")
                                                       : _("damaged");
    row(model.name, error ? 0 : bytes,
        std::exchange(first, false) ? message(_("%s, the default"), state.c_str()) : state);
  }
  if (!has_listed(store)) {
    row(listing.name, listing.bytes, _("not installed: \"phasor models get\" downloads it"));
  }
  print('\n' + message(_("Models are kept in %s."), files::to_name(store.folder()).c_str()) + '\n' +
        runtime_report() + '\n');
}

bool is_sound(const ModelFile& model) try {
  Store::verify(model);
  return true;
} catch (const Error&) {
  return false;
}

void get_model(const Store& store, Words names, bool agreed) {
  const models::Listing& listing = store.listing();
  if (!names.empty() && names.front() != listing.name) {
    throw UsageError(message(_("only %s can be downloaded; import any other model from its file"),
                             listing.name.c_str()));
  }
  if (has_listed(store) && is_sound(store.named(listing.name))) {
    return print(message(_("%s is installed already.\n"), listing.title.c_str()));
  }
  models::check_online();
  if (agreed) {
    print(listing.question() + _(" Yes.\n"));
  } else if (!can_ask()) {
    throw Error(listing.question() + _(" To agree, add --yes."));
  } else if (!confirm(listing.question())) {
    throw Error(_("Nothing was downloaded."));
  }
  {
    const ProgressBar bar(listing.title);
    store.get({.progress = [&bar](double done) { bar.show(done); }});
  }
  print(message(_("%s is installed.\n"), listing.title.c_str()));
}

void import_model(const Store& store, const std::string& file) {
  const std::string name = store.import(files::to_path(file)).name;
  print(store.find("").name == name
            ? message(_("%s is installed, and is the default.\n"), name.c_str())
            : message(_("%s is installed. Choose it with --depth-model.\n"), name.c_str()));
}

int verify_models(const Store& store, Words names) {
  std::vector<ModelFile> chosen = names.empty() ? store.installed() : std::vector<ModelFile>();
  for (const std::string& name : names) chosen.push_back(store.named(name));
  if (chosen.empty()) chosen.push_back(store.find(""));  // Which says that there is none.
  int status = EXIT_SUCCESS;
  for (const ModelFile& model : chosen) {
    try {
      Store::verify(model);
      print(model.sha256 ? message(_("%s has the right SHA-256.\n"), model.name.c_str())
                         : message(_("%s loads, and gives a map.\n"), model.name.c_str()));
    } catch (const Error& error) {
      complain(error.what());
      status = EXIT_FAILURE;
    }
  }
  return status;
}

}  // namespace

int manage_models(const Arguments& arguments, const Store& store) {
  const Words words = arguments.operands();
  const std::string action = words.empty() ? "list" : words.front();
  const Words rest = words.subspan(words.empty() ? 0 : 1);
  if (action == "verify") return verify_models(store, rest);
  if (action == "list" && rest.empty()) {
    list_models(store);
  } else if (action == "get" && rest.size() <= 1) {
    get_model(store, rest, arguments.has("yes"));
  } else if (action == "import" && rest.size() == 1) {
    import_model(store, rest.front());
  } else if (action == "remove" && rest.size() == 1) {
    store.remove(rest.front());
    print(message(_("%s is removed.\n"), rest.front().c_str()));
  } else {
    throw UsageError(_("models: use list, get, import FILE, verify or remove NAME"));
  }
  return EXIT_SUCCESS;
}

Command models_command() {
  return {"models",
          _("[list | get | import FILE | verify [NAME]... | remove NAME]"),
          _("Manages the models that estimate depth. \"get\" downloads Depth Anything V2 Small, "
            "after asking. \"import\" copies that model, or any other of its family, from an ONNX "
            "file. \"verify\" checks that models are whole."),
          {{"yes", "", _("Agree to the download without being asked"), 'y'}},
          [](const Arguments& arguments) {
            silence_libraries();
            return manage_models(arguments, Store());
          }};
}

}  // namespace phasor::cli
