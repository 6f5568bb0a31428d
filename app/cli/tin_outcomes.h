#pragma once

#include "app/cli/commands.h"
#include "core/tin/fit.h"

namespace leadline::cli {

/// Writes a TIN to the recipe's output, and says how it fits the soundings.
Outcome make_tin(const Mesh& mesh, const Fit& fit, const Survey& survey, const Input& input,
                 const MakeOptions& options);

/// The same for a recipe that ends by optimising, with the folds before and after that step.
Outcome make_optimized(Input& input, const MakeOptions& options);

} // namespace leadline::cli
