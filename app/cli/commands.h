#pragma once

#include "core/project/json.h"
#include "core/project/recipe.h"

namespace leadline::cli {

enum ExitStatus { done = 0, check_failed = 1, bad_input = 2 };

/// What a command has to say: `json` with --json, else `text`.
struct Outcome {
    Json json;
    std::string text;
    ExitStatus status = done;
};

Outcome info(const Inputs& inputs);
Outcome check(const std::filesystem::path& chart_path, const Inputs& inputs);
Outcome demo(const std::filesystem::path& output);

enum class Product { chart, tin };

/// Follows a recipe to its output.
Outcome make(const Recipe& recipe, Product product, bool allow_unsafe);

} // namespace leadline::cli
