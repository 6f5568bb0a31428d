#pragma once

#include "core/pipeline/document.h"

namespace leadline {

/// Everything needed to make a chart again from its source files.
struct Recipe {
    Inputs inputs;
    LevelChoice levels;
    std::vector<Step> steps;
    std::filesystem::path output; ///< a chart or a TIN; may be empty
    std::string out_crs;
    bool tin = false; ///< says that a GeoPackage is to hold the TIN, not the chart
    double scale = 0;
    std::string title{};
    std::string datum{};
    DepthUnit units = DepthUnit::metres;
    std::optional<double> high_water{};
    SheetSettings sheet{};
    DredgeDesign design{};

    ChartSettings settings() const { return {levels, scale, title, datum, out_crs, units, high_water, sheet, design}; }
    void set_settings(const ChartSettings& settings);
    std::vector<std::filesystem::path> source_files() const;
};

/// The recipe for a document's present surface, with no output. Steps that have the chart's scale or levels leave
/// them to it.
Recipe recipe_of(const Document& document);

/// Paths in the file are relative to its folder.
Recipe read_recipe(const std::filesystem::path& path);
void write_recipe(const std::filesystem::path& path, const Recipe& recipe);

/// Whether a file is one of those, and so no source.
bool is_project_or_recipe(const std::filesystem::path& path);

/// Other settings, once the recipe has had its say. Its levels and their units always count, since none stands for the
/// default ones.
ChartSettings settings_after(const Recipe& recipe, ChartSettings settings);

/// Takes the recipe's settings, and runs its steps after the document's own: corrections and decisions first.
void follow_recipe(Document& document, const Recipe& recipe, Progress& progress = no_progress());

/// The same as one change, which is made whole or not at all.
void apply_recipe(Document& document, const Recipe& recipe, Progress& progress = no_progress());

/// Runs the corrections and decisions that come first among some steps. Returns the others, in their running order.
std::vector<Step> follow_decisions(Document& document, std::span<const Step> steps, Progress& progress);

/// The steps of version 1 hold positions in the surveys' own CRS, even where a better one would be chosen.
void keep_positions_of_version_1(Recipe& recipe);

} // namespace leadline
