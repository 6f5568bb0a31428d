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

    std::vector<std::filesystem::path> source_files() const;
};

/// The recipe for a document's present surface, with no output.
Recipe recipe_of(const Document& document);

/// Paths in the file are relative to its folder.
Recipe read_recipe(const std::filesystem::path& path);
void write_recipe(const std::filesystem::path& path, const Recipe& recipe);

/// Sets the recipe's levels and runs its steps.
void follow_recipe(Document& document, const Recipe& recipe, Progress& progress = no_progress());

} // namespace leadline
