#include "core/simplify/raster_samples.h"

#include "core/base/assertion.h"
#include "core/platform/parallel.h"

namespace leadline {

namespace {

/// Below this many cells in a triangle's bounds, scanning all of them is quicker than choosing blocks.
constexpr std::int64_t worth_searching = 2500;

/// Whether the edge of a hole's filling from a to b will have the surface on one side only.
bool will_bound(const Mesh& mesh, const Hole& hole, Index a, Index b)
{
    for (const Triangle& triangle : hole.filling)
        for (std::size_t i = 0; i < 3; ++i)
            if (triangle.corner[i] == b && triangle.corner[(i + 1) % 3] == a)
                return !triangle.inside;
    for (const Index t : hole.slots)
        for (Index e = 3 * t; e < 3 * t + 3; ++e)
            if (mesh.from(e) == a && mesh.to(e) == b)
                return mesh.on_boundary(e);
    return true;
}

} // namespace

RasterSamples::RasterSamples(const Grid& of_cells, std::span<const double> depth, std::vector<float> weight,
                             std::vector<double> owned)
    : grid_(of_cells), cells_per_metre_{1 / grid_.transform[1], 1 / grid_.transform[5]}, owned_(std::move(owned)),
      weight_(std::move(weight)), values_{depth, weight_, grid_.columns}, blocks_(values_)
{
    LEADLINE_ASSERT(depth.size() == grid_.size());
    LEADLINE_ASSERT(weight_.empty() || weight_.size() == depth.size());
    constexpr std::size_t block = 1U << 16U;
    std::vector<std::pair<std::size_t, double>> parts((depth.size() + block - 1) / block);
    parallel_blocks(depth.size(), block, [&](std::size_t begin, std::size_t end) {
        std::pair<std::size_t, double> part;
        for (std::size_t i = begin; i < end; ++i) {
            if (!std::isnan(depth[i])) {
                ++part.first;
                part.second += weight_.empty() ? 1 : weight_[i];
            }
        }
        parts[begin / block] = part;
    });
    for (const auto& [cells, weights] : parts) {
        count += cells;
        total_weight += weights;
    }
}

Sample RasterSamples::at(Index id) const
{
    return {grid_.centre(id), values_.depth[id], weight_.empty() ? 1 : weight_[id], id};
}

void RasterSamples::prefetch(Index id) const
{
    __builtin_prefetch(&values_.depth[id]);
    if (!weight_.empty())
        __builtin_prefetch(&weight_[id]);
}

std::optional<CellTriangle> RasterSamples::cells_of(const Mesh& mesh, const Triangle& triangle,
                                                    const std::array<bool, 3>& closed,
                                                    std::span<const double> depths) const
{
    if (!triangle.inside)
        return std::nullopt;
    std::array<Cell, 3> corners{};
    for (std::size_t i = 0; i < 3; ++i) {
        const Index v = triangle.corner[i];
        if (mesh.role[v] == Role::collar)
            return std::nullopt;
        corners[i] = cell_at(mesh.position[v], depths[v]);
    }
    return std::make_optional<CellTriangle>(corners, closed);
}

std::optional<CellTriangle> RasterSamples::cells_of(const Mesh& mesh, Index t, std::span<const double> depths) const
{
    return cells_of(mesh, mesh.triangles[t],
                    {mesh.on_boundary(3 * t), mesh.on_boundary(3 * t + 1), mesh.on_boundary(3 * t + 2)}, depths);
}

Score RasterSamples::score(const Mesh& mesh, Index t, const Scoring& scoring) const
{
    Score score;
    const auto cells = cells_of(mesh, t, mesh.depth);
    if (!cells)
        return score;
    const Window& window = cells->window;
    // Skipping blocks finds the worst cell, but not the sums of the errors.
    if (!scoring.needs_errors && (window.right - window.left) * (window.bottom - window.top) > worth_searching)
        return blocks_.search(*cells, scoring);
    scan_cells(values_, *cells, window, scoring, score);
    return score;
}

void RasterSamples::score(const Mesh& mesh, const Hole& hole, Index /*freed*/, const Scoring& scoring,
                          std::vector<Score>& scores) const
{
    scores.assign(hole.filling.size(), {});
    for (std::size_t i = 0; i < scores.size(); ++i) {
        const Triangle& triangle = hole.filling[i];
        std::array<bool, 3> closed{};
        for (std::size_t k = 0; k < 3 && hole.walled; ++k)
            closed[k] = will_bound(mesh, hole, triangle.corner[k], triangle.corner[(k + 1) % 3]);
        if (const auto cells = cells_of(mesh, triangle, closed, mesh.depth))
            scan_cells(values_, *cells, cells->window, scoring, scores[i]);
    }
}

void RasterSamples::collect(const Mesh& mesh, Index t, std::vector<Sample>& found) const
{
    const auto cells = cells_of(mesh, t, mesh.depth);
    if (!cells)
        return;
    for (std::int64_t row = cells->window.top; row <= cells->window.bottom; ++row) {
        const auto [first, last] = cells->span(row);
        for (std::int64_t column = first; column <= last; ++column)
            if (const auto id = static_cast<Index>(row * values_.columns + column); !std::isnan(values_.depth[id]))
                found.push_back({grid_.at(double(column) + 0.5, double(row) + 0.5), values_.depth[id],
                                 weight_.empty() ? 1 : weight_[id], id});
    }
}

void RasterSamples::measure(const Mesh& mesh, Index t, std::span<const double> depths, Fit& fit) const
{
    const auto cells = cells_of(mesh, t, depths);
    if (!cells)
        return;
    const auto [a, b, c] = mesh.corners(t);
    const auto id_of = [&](Point p) {
        const Cell cell = cell_at(p, 0);
        return cell.row * values_.columns + cell.column;
    };
    const std::array corners{id_of(a), id_of(b), id_of(c)};
    Fit own; // a local one stays in registers
    for (std::int64_t row = cells->window.top; row <= cells->window.bottom; ++row) {
        auto [first, last] = cells->span(row);
        const std::int64_t start = row * values_.columns;
        // A corner is shared by several triangles, so the caller counts it, once. It can only be at the end of a span.
        first += std::ranges::count(corners, start + first);
        last -= std::ranges::count(corners, start + last);
        for (std::int64_t column = first; column <= last; ++column)
            if (const auto id = static_cast<std::size_t>(start + column); !std::isnan(values_.depth[id]))
                own.add(cells->depth_at(column, row) - values_.depth[id], weight_.empty() ? 1 : weight_[id]);
    }
    fit.add(own);
}

} // namespace leadline
