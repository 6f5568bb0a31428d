#pragma once

#include "core/survey/survey.h"
#include "core/tin/mesh.h"
#include "core/tin/triangulator.h"

namespace leadline {

/// Whether a survey is one TIN whose triangles and outline are to be kept.
inline bool keeps_triangles(const Survey& survey)
{
    return survey.sources.size() == 1 && !survey.sources[0].triangles.empty() &&
           survey.boundary.kind == Boundary::Kind::automatic;
}

/// Gives a Delaunay mesh of a source's soundings that source's triangles. Those edges that are not Delaunay are marked
/// as flipped. Throws UsageError if the triangles overlap.
void adopt_triangles(Mesh& mesh, Triangulator& triangulator, const Source& source);

} // namespace leadline
