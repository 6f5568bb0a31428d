#pragma once

#include "core/tin/mesh.h"

#include <optional>

// A rejected sounding stays a vertex of the mesh. One that strayed far from the survey must not decide a product's
// size.

namespace leadline {

/// What a sheet, a scale or a raster has to hold: the surface, but for where it only reaches out to rejected soundings.
Box charted_extent(const Mesh& mesh);

/// The part of a mesh that products show: all but the islands of surface on which every sounding is rejected.
class ChartedMesh {
public:
    /// The mesh must outlive it. It is copied only if it has such islands.
    explicit ChartedMesh(const Mesh& mesh);

    const Mesh& mesh() const { return trimmed_ ? *trimmed_ : whole_; }

private:
    const Mesh& whole_;
    std::optional<Mesh> trimmed_;
};

} // namespace leadline
