#pragma once

#include "app/cli/commands.h"
#include "app/cli/dredging.h"

namespace leadline {
struct Table;
}

namespace leadline::cli {

/// The options of the commands that measure. Each uses some of them.
struct Measuring {
    Inputs inputs; ///< or one recipe or project, whose edited surface is then measured
    std::vector<Step> decisions;
    std::vector<std::filesystem::path> second; ///< none for the comparison or design that a project or recipe has
    ReadOptions second_reading;                ///< where it differs from that of the first
    std::filesystem::path output;
    std::optional<double> level;
    double sigma = 0;
    std::optional<double> second_sigma;
    std::filesystem::path within;
    std::vector<double> cell_sizes;
    std::optional<double> table_interval;
    std::vector<double> line;
    double reach = 0;
    std::string order = "1";
    bool stated_at_95 = false;
    SurfaceChoice surface = SurfaceChoice::bed;
    DredgeOptions dredge;
};

/// An object for each row.
Json json_of(const Table& table);
std::string aligned(const Table& table);

Outcome volume(const Measuring& options);
Outcome diff(const Measuring& options);
Outcome profile(const Measuring& options);
Outcome uncertainty(const Measuring& options);

} // namespace leadline::cli
