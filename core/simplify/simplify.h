#pragma once

#include "core/geometry/region.h"
#include "core/simplify/seeding.h"
#include "core/survey/survey.h"

namespace leadline {

enum class Method { refine, at1, at3, hybrid, vip };
enum class Seeding { none, random, variation };

/// Simplification stops at the first limit that it meets. A limit of 0 does not apply; with none at all, `max_error`
/// is a round number near 1 % of the depth range. Errors are measured from the surface as it was, in metres, at its
/// vertices and at every accepted sounding.
struct SimplifyOptions {
    Method method = Method::refine;
    double max_error = 0;
    double rmse = 0;
    double weighted_rmse = 0;
    std::size_t vertices = 0; ///< the boundary's corners are kept even beyond this
    /// Keeps the surface at or above every sounding, lifting vertices as needed. Otherwise it errs both ways.
    bool safe = true;
    Weighting weighting = Weighting::sigma;
    Seeding seeding = Seeding::none; ///< for refine and hybrid
    std::size_t seeds = 0;           ///< random ones; 0 takes a tenth of `vertices`, or else one in a thousand points
    VariationOptions variation{};
    Region region{};
    /// The survey's grid, if it is a plain raster. It makes the work many times faster.
    std::optional<Grid> grid{};
    /// For at1 and at3: stop at the first vertex that `max_error` does not let go, rather than pass over it.
    bool published_stop = false;
};

void simplify(Surface& surface, const SimplifyOptions& options, Progress& progress = no_progress());

/// Simplifies a survey without triangulating all of it first, which saves most of the time and memory. The triangles
/// are those that simplify() gives. It works for two-sided refine and vip on a whole plain raster, and else gives
/// nothing.
std::optional<Approximation> simplify_directly(const Survey& survey, const SimplifyOptions& options,
                                               Progress& progress = no_progress());

} // namespace leadline
