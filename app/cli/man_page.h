#pragma once

#include <string>

namespace CLI { // NOLINT(readability-identifier-naming)
class App;
}

namespace leadline::cli {

/// The man page, in roff, from the same declarations as --help.
std::string man_page(const CLI::App& app);

} // namespace leadline::cli
