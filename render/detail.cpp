#include "render/detail.h"

#include "core/geometry/join_lines.h"
#include "core/geometry/region.h"
#include "core/platform/parallel.h"
#include "core/tin/raster_mesh.h"

namespace leadline::render {

namespace {

/// In sight at once. More could not be redrawn as fast as the view moves.
constexpr std::size_t most_contour_points = 250'000;
constexpr std::size_t most_points_in_plan = 2'000'000;
/// Of a surface that is too large to draw whole, and beside its stand-in.
constexpr std::size_t most_triangles_near = 300'000;
/// To each side of the centre. More give a finer stand-in for the far ground, with that many squared triangles.
constexpr int even_steps = 140;
/// Beyond those, each step is this much longer than the last, as perspective shrinks them.
constexpr double step_growth = 1.12;

/// Places along one axis: evenly spaced round the centre, then ever further apart to beyond the surface's ends.
std::vector<double> stations(double origin, double centre, double step, double low, double high)
{
    std::vector<double> places;
    centre = origin + std::round((centre - origin) / step) * step; // so that panning does not make the ground ripple
    for (const double way : {-1.0, 1.0}) {
        double gap = step;
        double place = centre + (way > 0 ? step : 0);
        for (int i = 0; way > 0 ? place < high + gap : place > low - gap; ++i) {
            if (place > low - gap && place < high + gap)
                places.push_back(place);
            gap *= i < even_steps ? 1 : step_growth;
            place += way * gap;
        }
    }
    std::ranges::sort(places);
    return places;
}

/// Leaves out the points that lie within `least_step` of the last one kept.
Line thinned_for_screen(const Line& all, double least_step)
{
    Line kept{all.front()};
    for (std::size_t i = 1; i + 1 < all.size(); ++i)
        if (const Point step = all[i] - kept.back(); dot(step, step) > least_step * least_step)
            kept.push_back(all[i]);
    kept.push_back(all.back());
    return kept;
}

} // namespace

std::optional<std::vector<Contour>> contours_within(const LiveContours& contours, const Box& box)
{
    std::size_t points = 0;
    for (const auto& part : contours)
        points += part->bounds.overlaps(box) ? part->points : 0;
    if (points > most_contour_points)
        return std::nullopt;
    std::vector<Contour> found;
    for (const auto& part : contours)
        if (part->bounds.overlaps(box))
            found.insert(found.end(), part->stretches.begin(), part->stretches.end());
    return found;
}

std::optional<std::vector<Contour>> contours_on_screen(const LiveContours& contours, const Viewport& viewport,
                                                       const LiveContours* drawn)
{
    const Box box = viewport.box();
    std::vector<const ChunkContours*> parts;
    std::size_t points = 0;
    for (std::size_t i = 0; i < contours.size(); ++i) {
        const bool shared = drawn != nullptr && i < drawn->size() && (*drawn)[i] == contours[i];
        if (!shared && contours[i]->bounds.overlaps(box))
            points += parts.emplace_back(contours[i].get())->points;
    }
    if (points > most_points_in_plan)
        return std::nullopt;
    std::vector<std::vector<Contour>> thinned(parts.size());
    parallel_blocks(parts.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        for (const auto& [level, line] : parts[i]->stretches)
            if (bounds(line).overlaps(box))
                thinned[i].push_back({level, thinned_for_screen(line, 1.5 * viewport.extent.metres_per_pixel)});
    });
    std::vector<Contour> found;
    for (std::vector<Contour>& part : thinned)
        std::ranges::move(part, std::back_inserter(found));
    return found;
}

std::vector<Contour> whole_contours(std::vector<Contour> stretches)
{
    std::map<double, std::vector<Line>> by_level;
    for (Contour& stretch : stretches)
        by_level[stretch.level].push_back(std::move(stretch.points));
    std::vector<Contour> whole;
    for (auto& [level, pieces] : by_level)
        for (Line& line : join_lines(std::move(pieces), same_position))
            whole.push_back({level, std::move(line)});
    return whole;
}

std::array<std::vector<Contour>, 3> edges_within(const MeshCopy& copy, const Viewport& viewport, bool all)
{
    const Mesh& mesh = copy.mesh();
    const Box box = viewport.box();
    constexpr int pixels_per_edge = 14; // denser edges would hide the surface
    const auto most = static_cast<std::size_t>(viewport.width * viewport.height / pixels_per_edge);
    std::array<std::vector<Contour>, 3> edges;
    std::array<std::size_t, 3> counts{all ? 0 : most, 0, 0};
    for (const Chunk& chunk : copy.chunks()) {
        if (!chunk.summary.extent.overlaps(box) || (chunk.marked == 0 && counts[0] >= most))
            continue;
        for (Index e = 3 * chunk.first; e < 3 * chunk.end; ++e) {
            const auto kind = static_cast<std::size_t>(mesh.mark(e));
            if (counts[kind] >= most || !mesh.inside(e) || (mesh.twin(e) < e && !mesh.on_boundary(e)))
                continue;
            if (const Segment edge{mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]};
                edge.bounds().overlaps(box) && ++counts[kind] < most)
                edges[kind].push_back({0, {edge.a, edge.b}});
        }
    }
    if (counts[0] >= most)
        edges[0].clear();
    return edges;
}

std::vector<Contour> contours_of(const Field& field, std::span<const double> levels)
{
    const Viewport& viewport = field.viewport;
    const auto width = Index(viewport.width);
    // Pixels are merged into about this many cells, each the shoalest, so that tracing keeps up with the view.
    constexpr double most_cells = 60'000;
    const Index step = std::max(2U, Index(std::sqrt(double(field.depth.size()) / most_cells)));
    const Point corner = viewport.to_world({0, 0});
    const double size = step * viewport.extent.metres_per_pixel;
    Source raster;
    const Grid& grid =
        raster.grid.emplace(Grid{width / step, Index(viewport.height) / step, {corner.x, size, 0, corner.y, 0, -size}});
    raster.depth.assign(grid.size(), no_value);
    for (Index y = 0; y < grid.rows * step; ++y) {
        for (Index x = 0; x < grid.columns * step; ++x) {
            double& cell = raster.depth[std::size_t{y / step} * grid.columns + x / step];
            cell = std::fmin(cell, field.depth[std::size_t{y} * width + x]);
        }
    }
    return draw_contours(raster_interior(raster), levels);
}

Scenery scenery_for(const MeshCopy& copy, const Viewport& viewport)
{
    const Relief* relief = copy.relief();
    if (relief == nullptr)
        return {copy.chunks(), Region{}.bounds(), {}};

    const Point centre = viewport.extent.centre;
    double step = std::max(viewport.width, viewport.height) * viewport.extent.metres_per_pixel / (1.5 * even_steps);
    Scenery scenery{{}, Box{centre, centre}.grown(even_steps * step), {}};
    std::ranges::copy_if(copy.chunks(), std::back_inserter(scenery.chunks),
                         [&](const Chunk& chunk) { return chunk.summary.extent.overlaps(scenery.real); });
    if (scenery.chunks.size() * Chunk::size > most_triangles_near && step > relief->cell_size())
        scenery = {};
    // Each station is the middle of one of the relief's cells. Any other step would beat against them in stripes.
    step = std::ldexp(relief->cell_size(),
                      std::max(0, static_cast<int>(std::lround(std::log2(step / relief->cell_size())))));
    const Point first = relief->extent().min + Point{step, step} * 0.5;
    // Whatever is drawn for real needs no stand-in.
    const Box hole = scenery.real.grown(-step);

    const Box& extent = copy.summary().extent;
    const std::vector<double> xs = stations(first.x, centre.x, step, extent.min.x, extent.max.x);
    const std::vector<double> ys = stations(first.y, centre.y, step, extent.min.y, extent.max.y);
    const auto edge = [&](const std::vector<double>& places, std::size_t i) {
        return i == 0               ? places[0] - step / 2
               : i == places.size() ? places.back() + step / 2
                                    : (places[i - 1] + places[i]) / 2;
    };
    // The stand-in is meshed as an even raster, whose vertices are then moved out to their stations.
    Source raster;
    raster.grid = Grid{Index(xs.size()), Index(ys.size())};
    for (std::size_t row = 0; row < ys.size(); ++row)
        for (std::size_t column = 0; column < xs.size(); ++column)
            raster.depth.push_back(hole.contains({xs[column], ys[row]})
                                       ? no_value
                                       : relief->shoalest_in({{edge(xs, column), edge(ys, row)},
                                                              {edge(xs, column + 1), edge(ys, row + 1)}}));
    scenery.stand_in = raster_interior(raster);
    for (Point& p : scenery.stand_in.position)
        p = {xs[static_cast<std::size_t>(p.x)], ys[static_cast<std::size_t>(p.y)]};
    return scenery;
}

} // namespace leadline::render
