#include "render/field.h"

#include "core/platform/parallel.h"
#include "core/tin/rasterise.h"

namespace leadline::render {
namespace {

std::size_t pixel_at(const Viewport& viewport, int x, int y)
{
    return static_cast<std::size_t>(y) * static_cast<std::size_t>(viewport.width) + static_cast<std::size_t>(x);
}

void each_row(const Viewport& viewport, const std::function<void(int)>& visit)
{
    parallel_blocks(static_cast<std::size_t>(viewport.height), 32, [&](std::size_t begin, std::size_t end) {
        for (std::size_t y = begin; y < end; ++y)
            visit(static_cast<int>(y));
    });
}

void widen(Range& range, double value)
{
    range.add(value);
}

void widen(Range& range, Extremes::Cell cell)
{
    range = {std::min<double>(range.min, cell.min), std::max<double>(range.max, cell.max)};
}

/// Calls `visit(x, y, range)` for each pixel, with the range of the cells' values there.
template <class T, class Visit>
void each_pixel_of(const Grid& grid, std::span<const T> values, const Viewport& viewport, const Visit& visit)
{
    const Point first = grid.column_and_row(viewport.to_world({0.5, 0.5}));
    const Point rightward = grid.column_and_row(viewport.to_world({1.5, 0.5})) - first;
    const Point downward = grid.column_and_row(viewport.to_world({0.5, 1.5})) - first;
    // Half a pixel's footprint, in cells; at least half a cell, so that a pixel within a cell still finds it.
    const Point half{std::max(1.0, std::abs(rightward.x) + std::abs(downward.x)) / 2,
                     std::max(1.0, std::abs(rightward.y) + std::abs(downward.y)) / 2};
    each_row(viewport, [&](int y) {
        for (int x = 0; x < viewport.width; ++x) {
            const Point place = first + rightward * x + downward * y;
            const auto [left, right] =
                centres_between(place.x - half.x, place.x + half.x, static_cast<int>(grid.columns));
            const auto [top, bottom] = centres_between(place.y - half.y, place.y + half.y, static_cast<int>(grid.rows));
            Range range;
            for (int row = top; row < bottom; ++row)
                for (int column = left; column < right; ++column)
                    widen(range,
                          values[static_cast<std::size_t>(row) * grid.columns + static_cast<std::size_t>(column)]);
            if (!range.empty())
                visit(x, y, range);
        }
    });
}

template <class T, class Visit>
void each_pixel_of(const Grid& grid, std::span<const T> values, Pyramids& pyramids, const Viewport& viewport,
                   const Visit& visit)
{
    if (const Extremes* coarse = pyramids.of_cells(grid, values, viewport.extent.metres_per_pixel))
        each_pixel_of(coarse->grid, std::span(coarse->cells), viewport, visit);
    else
        each_pixel_of(grid, values, viewport, visit);
}

void keep(Range range, Pick pick, float& pixel)
{
    range.add(pixel);
    pixel = static_cast<float>(
        pick == Pick::least || (pick == Pick::largest_size && -range.min > range.max) ? range.min : range.max);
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
    return total > 0 ? sum / total : no_value;
}

} // namespace

Field::Field(const Viewport& sampled)
    : viewport(sampled), depth(pixel_at(sampled, 0, sampled.height), static_cast<float>(no_value)), relief(depth)
{
}

bool sample_relief(const Relief& relief, Field& field)
{
    const Viewport& viewport = field.viewport;
    const double pixel = viewport.extent.metres_per_pixel;
    constexpr double finest_pixel = 0.7; // of a cell; closer in, the cells would show as squares
    if (pixel < finest_pixel * relief.cell_size())
        return false;
    const Box seabed = relief.extent().grown(2 * std::max(pixel, relief.cell_size()));
    each_row(viewport, [&](int y) {
        for (int x = 0; x < viewport.width; ++x) {
            const Point corner = viewport.to_world({double(x), y + 1.0});
            if (!seabed.contains(corner))
                continue;
            field.depth[pixel_at(viewport, x, y)] = relief.shoalest_in({corner, corner + Point{pixel, pixel}});
            field.relief[pixel_at(viewport, x, y)] = relief.at(viewport.to_world({x + 0.5, y + 0.5}), 0);
        }
    });
    return true;
}

void sample_mesh(const MeshCopy& copy, Field& field)
{
    if (copy.relief() != nullptr && sample_relief(*copy.relief(), field))
        return;
    const Mesh& mesh = copy.mesh();
    const Viewport& viewport = field.viewport;
    const auto pixel_of = [&](Index v) { return viewport.to_pixel(mesh.position[v]); };
    const auto paint = [&](int x, int y, double depth) {
        field.depth[pixel_at(viewport, x, y)] = field.relief[pixel_at(viewport, x, y)] = static_cast<float>(depth);
    };
    for (const Chunk& chunk : copy.chunks())
        if (chunk.summary.extent.overlaps(viewport.box()))
            for (Index t = chunk.first; t < chunk.end; ++t)
                if (const auto [a, b, c] = mesh.triangles[t].corner; mesh.triangles[t].inside)
                    rasterise({pixel_of(a), pixel_of(b), pixel_of(c)}, {mesh.depth[a], mesh.depth[b], mesh.depth[c]},
                              viewport.width, viewport.height, paint);
}

void sample_raster(const Source& raster, Pyramids& pyramids, Field& field)
{
    const Grid& grid = raster.grid.value();
    const Viewport& viewport = field.viewport;
    each_pixel_of(grid, std::span(raster.depth), pyramids, viewport, [&](int x, int y, const Range& depth) {
        const std::size_t pixel = pixel_at(viewport, x, y);
        if (field.depth[pixel] < depth.min)
            return;
        field.depth[pixel] = static_cast<float>(depth.min);
        field.relief[pixel] =
            static_cast<float>(blended_depth(raster, grid, grid.column_and_row(viewport.to_world({x + 0.5, y + 0.5}))));
    });
}

void sample_cells(const Grid& grid, std::span<const float> values, Pyramids& pyramids, Pick pick,
                  const Viewport& viewport, std::span<float> pixels)
{
    each_pixel_of(grid, values, pyramids, viewport,
                  [&](int x, int y, const Range& range) { keep(range, pick, pixels[pixel_at(viewport, x, y)]); });
}

void sample_points(std::span<const Point> points, std::span<const float> values, Pyramids& pyramids, Pick pick,
                   const Viewport& viewport, std::span<float> pixels)
{
    constexpr double radius = 2; // of a sounding's dot, in pixels
    const double pixel = viewport.extent.metres_per_pixel;
    if (const Extremes* bins = pyramids.of_points(points, values, radius * pixel)) {
        each_pixel_of(bins->grid, std::span(bins->cells), viewport,
                      [&](int x, int y, const Range& range) { keep(range, pick, pixels[pixel_at(viewport, x, y)]); });
        return;
    }
    const Box seen = viewport.box().grown(radius * pixel);
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!seen.contains(points[i]))
            continue;
        const Point p = viewport.to_pixel(points[i]);
        const auto [left, right] = centres_between(p.x - radius, p.x + radius, viewport.width);
        const auto [top, bottom] = centres_between(p.y - radius, p.y + radius, viewport.height);
        for (int y = top; y < bottom && !std::isnan(values[i]); ++y)
            for (int x = left; x < right; ++x)
                keep({values[i], values[i]}, pick, pixels[pixel_at(viewport, x, y)]);
    }
}

} // namespace leadline::render
