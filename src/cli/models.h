// phasor models: lists, gets, imports, verifies and removes the models that estimate depth.
#pragma once

#include "cli/command.h"
#include "models/store.h"

namespace phasor::cli {

Command models_command();

/// What that command does, with any store. Returns the exit status.
int manage_models(const Arguments& arguments, const models::Store& store);

}  // namespace phasor::cli
