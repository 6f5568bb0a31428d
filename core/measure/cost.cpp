#include "core/measure/cost.h"

#include "core/base/round_number.h"
#include "core/chart/levels.h"
#include "core/generalize/smoother.h"
#include "core/measure/surface_raster.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"

#include <fmt/format.h>

#include <numeric>

namespace leadline {

void Below::add(double triangle_area, std::array<double, 3> below)
{
    if (std::ranges::max(below) <= 0)
        return;
    if (std::ranges::min(below) < 0)
        std::ranges::sort(below);
    const auto [low, middle, high] = below;
    // The level cuts off a tip at one corner. Its area is the whole's, times the shares of the two edges that it takes.
    if (low < 0 && middle <= 0) {
        const double tip = triangle_area * high * high / ((high - middle) * (high - low));
        area += tip;
        volume += tip * high / 3;
        return;
    }
    // The whole, less the tip that is above the level.
    const double tip = low < 0 ? triangle_area * low * low / ((middle - low) * (high - low)) : 0;
    area += triangle_area - tip;
    volume += triangle_area * (low + middle + high) / 3 - tip * low / 3;
}

std::vector<Below> water_below(const Mesh& mesh, std::span<const double> levels)
{
    // A triangle that is wholly below some levels is booked once, at the deepest of them.
    std::vector<Below> cut(levels.size());
    std::vector<Below> whole(levels.size());
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        const auto [a, b, c] = mesh.triangles[t].corner;
        const auto [least, greatest] = std::minmax({mesh.depth[a], mesh.depth[b], mesh.depth[c]});
        const auto add = [&, a = a, b = b, c = c](std::vector<Below>& to, std::size_t i) {
            to[i].add(triangle_area(mesh, t),
                      {mesh.depth[a] - levels[i], mesh.depth[b] - levels[i], mesh.depth[c] - levels[i]});
        };
        auto i = static_cast<std::size_t>(std::ranges::lower_bound(levels, least) - levels.begin());
        if (i > 0)
            add(whole, i - 1);
        for (; i < levels.size() && levels[i] < greatest; ++i)
            add(cut, i);
    }
    // From the deepest level up: what is wholly below one level is below the next too, by their difference more.
    Below deeper;
    for (std::size_t i = levels.size(); i-- > 0;) {
        deeper = {deeper.area + whole[i].area,
                  deeper.volume + whole[i].volume +
                      (i + 1 < levels.size() ? deeper.area * (levels[i + 1] - levels[i]) : 0)};
        cut[i] = {cut[i].area + deeper.area, cut[i].volume + deeper.volume};
    }
    return cut;
}

std::string BandAreas::name() const
{
    if (band.span() != infinity)
        return fmt::format("{:g} to {:g} m", band.min, band.max);
    if (band.max < infinity)
        return fmt::format("to {:g} m", band.max);
    if (band.min > -infinity)
        return fmt::format("over {:g} m", band.min);
    return "all";
}

std::vector<BandAreas> band_areas(const Mesh& original, const Mesh& present, std::span<const double> levels)
{
    constexpr double above_all = -1e5; // finite, so that the sums stay so
    std::vector<double> limits{above_all};
    for (const double level : levels)
        limits.push_back(level + level_offset);
    limits.push_back(-above_all);
    const std::vector<Below> before = water_below(original, limits);
    const std::vector<Below> after = water_below(present, limits);
    std::vector<BandAreas> bands;
    for (std::size_t i = 0; i <= levels.size(); ++i) {
        BandAreas areas{
            {-infinity, infinity}, before[i].area - before[i + 1].area, after[i].area - after[i + 1].area, 0};
        if (i > 0) {
            areas.band.min = levels[i - 1];
            areas.given_up = before[i].area - after[i].area;
        }
        if (i < levels.size())
            areas.band.max = levels[i];
        bands.push_back(areas);
    }
    return bands;
}

double rms_change(const Mesh& original, const Mesh& present)
{
    Fit fit;
    Index hint = 0;
    for (Index v = 0; v < original.vertex_count(); ++v)
        if (const double depth = original.in_use(v) ? depth_over(present, v, hint) : infinity; depth < infinity)
            fit.add(depth - original.depth[v], 1);
    return fit.rmse();
}

std::vector<Point> smoothing_cost(const Mesh& original, int most, Progress& progress)
{
    std::vector<Index> vertices = vertices_in(original, {});
    std::erase_if(vertices, [&](Index v) { return original.role[v] == Role::shoreline; });
    Smoother smoother(original, std::move(vertices));
    Surface smoothed(original);
    std::vector<Point> curve;
    for (int pass = 1; pass <= most; ++pass) {
        progress.report("Trying passes", double(pass) / most);
        smoother.pass();
        // Measuring costs far more than a pass, so only round numbers of passes get a point.
        if (round_number_below(pass) != pass)
            continue;
        smoother.write_to(smoothed);
        curve.push_back({double(pass), rms_change(original, smoothed.mesh())});
    }
    return curve;
}

Raster lift_map(const Mesh& original, const Mesh& present, int cells_across)
{
    const Box extent = summarise(present).extent;
    Raster lift = sample_surface(original, Grid::covering(extent, extent.diagonal() / cells_across));
    std::ranges::transform(lift.values, sample_surface(present, lift.grid).values, lift.values.begin(), std::minus{});
    return lift;
}

} // namespace leadline
