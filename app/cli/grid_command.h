#pragma once

#include "app/cli/arguments.h"

namespace leadline::cli {

void add_grid(CLI::App& app, Arguments& arguments);

} // namespace leadline::cli
