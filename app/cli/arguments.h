#pragma once

#include "app/cli/compiling.h"
#include "app/cli/measuring.h"
#include "app/cli/tide_arguments.h"
#include "core/clean/needles.h"

#include <CLI/CLI.hpp>

namespace leadline::cli {

/// Where the options land, and the action that the chosen command leaves to be run.
struct Arguments {
    Recipe recipe;
    std::filesystem::path file; ///< the chart to check, or the recipe to run
    std::map<std::string, Step> steps;
    bool json = false;
    bool strict = false;
    MakeOptions make;
    Measuring measuring;
    DeconflictArguments deconflict;
    TideArguments tide;
    std::string order = "1";
    std::string level_by = "day";
    bool along_track = false;
    std::vector<std::string> scales;
    /// As typed, since their unit may follow.
    std::vector<std::string> levels;
    std::string interval;
    std::string chart_units;
    std::filesystem::path rejected;
    std::string chart_crs;
    double least_offset = default_least_offset;
    bool overwrite = false;
    unsigned threads = 0;
    std::function<Outcome()> action;
};

void add_commands(CLI::App& app, Arguments& arguments);
/// Of those, chart and contour.
void add_charting(CLI::App& app, Arguments& arguments);
/// Of those, volume, diff, profile and uncertainty.
void add_measuring(CLI::App& app, Arguments& arguments);
/// Of those, soundings, crossings, bed and coverage.
void add_surveying(CLI::App& app, Arguments& arguments);
/// Of those, fit and deconflict.
void add_compiling(CLI::App& app, Arguments& arguments);

} // namespace leadline::cli
