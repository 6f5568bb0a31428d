#pragma once

#include "app/cli/input.h"
#include "core/products/export.h"
#include "core/store/json.h"
#include "core/store/recipe.h"
#include "core/tiles/tiled_survey.h"

namespace leadline::cli {

enum ExitStatus { done = 0, check_failed = 1, bad_input = 2 };

/// What a command has to say: `json` with --json, else `text`.
struct Outcome { // NOLINT(bugprone-exception-escape): moving Json throws nothing
    Json json;
    std::string text;
    ExitStatus status = done;
};

/// The verdict on a chart, with its worst soundings.
Outcome outcome_of(const ChartReport& report);

Outcome info(const Recipe& given);
/// `rejected` lists soundings that are not to be judged; it may be empty, and so may `chart_crs`.
Outcome check(const std::filesystem::path& chart_path, const Recipe& given, const std::filesystem::path& rejected,
              const std::string& chart_crs);
Outcome needles(const Recipe& given, double least_offset, bool along_track);
Outcome demo(const std::filesystem::path& output);

struct MakeOptions {
    bool allow_unsafe = false;
    std::filesystem::path error_raster;
    double cell_size = 0;
    std::vector<std::filesystem::path> more_outputs;
    /// With several, the recipe's last step generalises for each in turn, and each output's name gets the scale.
    std::vector<double> scales;
    TileOptions tiles;
    bool in_metres = false; ///< whatever units a recipe or a project has
};

/// Follows a recipe to its output.
Outcome make(const Recipe& given, const MakeOptions& options);

/// Sets blunders aside, fills in the settings that the recipe leaves open, and generalises.
Outcome chart(const Recipe& given, const MakeOptions& options);

/// Whether the options, the ranks or the survey's size call for tiles.
bool works_in_tiles(const Input& input, const TileOptions& options);
/// Prints how the survey was read and tiled, and returns the same as JSON.
Json report_tiling(const TiledSurvey& survey);

} // namespace leadline::cli
