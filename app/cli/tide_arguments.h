#pragma once

#include "leadline/sources.h"

#include <CLI/CLI.hpp>

namespace leadline::cli {

/// The gauges of --tide, and how each is read. An option that is given once holds for all of them.
struct TideArguments {
    std::vector<std::string> files;
    std::vector<std::string> zones;
    std::vector<std::string> units;
    std::vector<std::string> columns;
    std::vector<std::string> datums;
    std::vector<std::string> dates;
    std::vector<std::string> positions;

    void add_to(CLI::App& command);
    /// One whose zone is given nowhere takes `time_zone`. Throws UsageError if an option does not match the files.
    std::vector<SourceFile> sources(const std::string& time_zone) const;
};

} // namespace leadline::cli
