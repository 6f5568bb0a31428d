#include "render/field.h"

#include "core/tin/plane.h"

namespace leadline::render {
namespace {

/// The pixels whose centres lie from `low` to `high`, as a half-open range within `count`.
std::pair<int, int> pixels_between(double low, double high, int count)
{
    // Truncating a positive number rounds down, and is much faster than floor().
    const auto below = [&](double edge) { return static_cast<int>(std::clamp(edge + 0.5, 0.0, double(count))); };
    return {below(low - 1e-6), below(high + 1e-6)};
}

std::size_t pixel_at(const Field& field, int x, int y)
{
    return static_cast<std::size_t>(y) * static_cast<std::size_t>(field.viewport.width) + static_cast<std::size_t>(x);
}

void fill_triangle(const Mesh& mesh, Index t, Field& field)
{
    std::array<Point, 3> corner = mesh.corners(t);
    Box box;
    for (Point& p : corner)
        box.add(p = field.viewport.to_pixel(p));
    const auto [top, bottom] = pixels_between(box.min.y, box.max.y, field.viewport.height);
    if (const auto [left, right] = pixels_between(box.min.x, box.max.x, field.viewport.width);
        top == bottom || left == right)
        return;
    const auto [a, b, c] = mesh.triangles[t].corner;
    const Plane plane(corner, {mesh.depth[a], mesh.depth[b], mesh.depth[c]});
    for (int y = top; y < bottom; ++y) {
        Range span;
        for (std::size_t i = 0; i < 3; ++i) {
            const Point from = corner[i];
            const Point to = corner[(i + 1) % 3];
            if (const double fraction = (y + 0.5 - from.y) / (to.y - from.y); fraction > -1e-6 && fraction < 1 + 1e-6)
                span.add(between(from, to, fraction).x);
        }
        const auto [left, right] = pixels_between(span.min, span.max, field.viewport.width);
        for (int x = left; x < right; ++x)
            field.depth[pixel_at(field, x, y)] = field.relief[pixel_at(field, x, y)] =
                static_cast<float>(plane.at({x + 0.5, y + 0.5}));
    }
}

/// Bilinear among the cells that have a depth; `place` is a column and a row.
double blended_depth(const Source& raster, const Grid& grid, Point place)
{
    const Point from_centre{std::max(place.x - 0.5, 0.0), std::max(place.y - 0.5, 0.0)};
    const auto column = static_cast<Index>(from_centre.x);
    const auto row = static_cast<Index>(from_centre.y);
    double sum = 0;
    double total = 0;
    for (Index r = row; r < std::min(row + 2, grid.rows); ++r) {
        for (Index c = column; c < std::min(column + 2, grid.columns); ++c) {
            const double weight = (1 - std::abs(from_centre.x - c)) * (1 - std::abs(from_centre.y - r));
            if (const double depth = raster.depth[std::size_t{r} * grid.columns + c]; !std::isnan(depth)) {
                sum += weight * depth;
                total += weight;
            }
        }
    }
    return sum / total;
}

} // namespace

Field::Field(const Viewport& sampled)
    : viewport(sampled), depth(pixel_at(*this, 0, sampled.height), static_cast<float>(no_value)), relief(depth)
{
}

void sample_mesh(const MeshCopy& copy, Field& field)
{
    const Box visible = field.viewport.box();
    for (const MeshCopy::Chunk& chunk : copy.chunks())
        if (chunk.bounds.overlaps(visible))
            for (Index t = chunk.first; t < chunk.end; ++t)
                if (copy.mesh().triangles[t].inside)
                    fill_triangle(copy.mesh(), t, field);
}

void sample_raster(const Source& raster, Field& field)
{
    const Grid& grid = raster.grid.value();
    const Viewport& viewport = field.viewport;
    const Point first = grid.column_and_row(viewport.to_world({0.5, 0.5}));
    const Point rightward = grid.column_and_row(viewport.to_world({1.5, 0.5})) - first;
    const Point downward = grid.column_and_row(viewport.to_world({0.5, 1.5})) - first;
    const Point half{(std::abs(rightward.x) + std::abs(downward.x)) / 2,
                     (std::abs(rightward.y) + std::abs(downward.y)) / 2};
    for (int y = 0; y < viewport.height; ++y) {
        for (int x = 0; x < viewport.width; ++x) {
            const Point place = first + rightward * x + downward * y;
            const auto cells = [](double centre, double reach, Index count) {
                return pixels_between(centre - std::max(reach, 0.5), centre + std::max(reach, 0.5),
                                      static_cast<int>(count));
            };
            const auto [left, right] = cells(place.x, half.x, grid.columns);
            const auto [top, bottom] = cells(place.y, half.y, grid.rows);
            Range depth;
            for (int row = top; row < bottom; ++row)
                for (int column = left; column < right; ++column)
                    depth.add(
                        raster.depth[static_cast<std::size_t>(row) * grid.columns + static_cast<std::size_t>(column)]);
            const std::size_t pixel = pixel_at(field, x, y);
            if (depth.empty() || field.depth[pixel] < depth.min)
                continue;
            field.depth[pixel] = static_cast<float>(depth.min);
            field.relief[pixel] = static_cast<float>(half.x < 1 ? blended_depth(raster, grid, place) : depth.min);
        }
    }
}

} // namespace leadline::render
