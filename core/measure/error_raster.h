#pragma once

#include "core/survey/survey.h"
#include "core/tin/mesh.h"

namespace leadline {

/// How much deeper the surface is than the accepted soundings, in metres; NaN where there are none.
/// A survey that is one raster keeps its grid. Any other gets cells of about one sounding each, with the largest error.
Raster error_raster(const Mesh& mesh, const Survey& survey);

/// The share of storage that a TIN saves over its survey, both in single precision: 4 bytes for a raster's cell, and 12
/// for a scattered sounding, a vertex or a triangle. Negative if the TIN is larger.
double size_saved(const MeshSummary& tin, const Survey& survey);

} // namespace leadline
