#pragma once

#include "core/survey/s44.h"
#include "core/survey/survey.h"
#include "core/tin/mesh.h"

namespace leadline {

/// The standard deviation of each vertex's depth, in metres: `sigma` if that is above 0, else its sounding's own
/// uncertainty. A vertex without one gets the survey's mean, and a shoreline 0. Empty if nothing is known.
std::vector<double> vertex_sigmas(const Mesh& mesh, const Survey& survey, double sigma);

struct OrderCheck {
    Raster share; ///< the worst uncertainty in each cell over what the order allows: above 1 fails
    std::size_t judged = 0;
    std::size_t failing = 0;
};

/// Compares each sounding's uncertainty, times `factor`, with an S-44 order. Throws UsageError if there is none.
OrderCheck check_order(const Mesh& mesh, const Survey& survey, Order order, double factor);

} // namespace leadline
