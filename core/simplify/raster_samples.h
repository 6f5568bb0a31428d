#pragma once

#include "core/simplify/cell_blocks.h"
#include "core/survey/survey.h"

namespace leadline {

/// The cells of a north-up raster as samples, for a mesh whose vertices are cell centres or collars. They need no
/// lists, since a triangle's corners say which cells it holds. A sample's id is its cell's number.
class RasterSamples : public Samples {
public:
    /// `depth` must outlive this, unless it is handed over as `owned`.
    RasterSamples(const Grid& of_cells, std::span<const double> depth, std::vector<float> weight,
                  std::vector<double> owned = {});

    Index id_count() const override { return Index(grid_.size()); }
    Sample at(Index id) const override;
    void prefetch(Index id) const override;
    Score score(const Mesh& mesh, Index t, const Scoring& scoring) const override;
    void score(const Mesh& mesh, const Hole& hole, Index freed, const Scoring& scoring,
               std::vector<Score>& scores) const override;
    void collect(const Mesh& mesh, Index t, std::vector<Sample>& found) const override;
    void measure(const Mesh& mesh, Index t, std::span<const double> depths, Fit& fit) const override;
    void redistribute(const Mesh& /*mesh*/, std::span<const Index> /*before*/, std::span<const Index> /*after*/,
                      Index /*taken*/, Index /*freed*/) override
    {
    }

    const Grid& grid() const { return grid_; }
    const CellValues& values() const { return values_; }

private:
    std::optional<CellTriangle> cells_of(const Mesh& mesh, const Triangle& triangle, const std::array<bool, 3>& closed,
                                         std::span<const double> depths) const;
    std::optional<CellTriangle> cells_of(const Mesh& mesh, Index t, std::span<const double> depths) const;
    Cell cell_at(Point p, double depth) const
    {
        return {static_cast<std::int64_t>((p.x - grid_.transform[0]) * cells_per_metre_.x),
                static_cast<std::int64_t>((p.y - grid_.transform[3]) * cells_per_metre_.y), depth};
    }

    Grid grid_;
    Point cells_per_metre_;
    std::vector<double> owned_;
    std::vector<float> weight_;
    CellValues values_;
    CellBlocks blocks_;
};

} // namespace leadline
