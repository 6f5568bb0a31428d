#include "core/bed/bed_fit.h"

#include "core/base/quantile.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"
#include "core/tin/rasterise.h"

#include <numeric>

namespace leadline {
namespace {

// In cells. They were chosen by withholding blocks of track from a lake, a sea and some rivers known by their
// sections. Halving or doubling one changes the error there by a few per cent.
constexpr double stiffness = 0.05;
constexpr double along_contours = 15;
constexpr int grain_radius = 3;
/// A shoreline is drawn from a map, and is often a cliff of reeds that would make the plate swing.
constexpr double shore_weight = 0.15;

/// For each cell, the way from the nearest of some observations to its centre.
Line ways_from(std::span<const Observation> observations, const BedLattice& lattice)
{
    Line places(observations.size());
    std::ranges::transform(observations, places.begin(), &Observation::place);
    const PointIndex index(places);
    Line ways(lattice.cells.size());
    parallel_for(ways.size(), [&](std::size_t cell) {
        ways[cell] = lattice.centre(cell) - places[index.nearest(lattice.centre(cell))];
    });
    return ways;
}

/// The structure tensor of a slope in each cell, blurred, as a grain.
std::vector<Grain> grain_of(const Line& slopes, const NodeSet& cells)
{
    std::array<std::vector<double>, 3> tensor;
    for (const Point slope : slopes) {
        tensor[0].push_back(slope.x * slope.x - slope.y * slope.y);
        tensor[1].push_back(2 * slope.x * slope.y);
        tensor[2].push_back(dot(slope, slope));
    }
    for (std::vector<double>& part : tensor)
        blur(part, cells, grain_radius);
    // Ground that is much flatter than the rest has no grain, but only noise.
    constexpr double flat_share = 0.05;
    const double flat = flat_share * quantile(tensor[2], 0.5) + std::numeric_limits<double>::min();
    std::vector<Grain> grain(slopes.size());
    for (std::size_t cell = 0; cell < grain.size(); ++cell) {
        const Grain sum{tensor[0][cell], tensor[1][cell]};
        grain[cell] = sum * (1 / (std::max(tensor[2][cell], length(sum)) + flat));
    }
    return grain;
}

double mean_depth(std::span<const Observation> observations)
{
    double sum = 0;
    for (const Observation& one : observations)
        sum += one.depth;
    return sum / double(observations.size());
}

/// Points along the shore, at most half a cell apart.
Line shore_points(const BedData& data, double cell_size)
{
    Line points;
    for (const auto& [a, b] : data.shore)
        for (double parts = std::ceil(2 * distance(a, b) / cell_size), k = 0; k < parts; ++k)
            points.push_back(between(a, b, (k + 0.5) / parts));
    return points;
}

/// The mean of what lies in each cell, and its first member.
void gather(const BedLattice& lattice, const Line& positions, std::span<const double> depths,
            std::vector<Observation>& means, std::vector<Observation>& firsts)
{
    std::vector<Index> of_cell(lattice.cells.size(), no_index);
    std::vector<double> counts;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        const Observation one{lattice.place_of(positions[i]), depths.empty() ? 0 : depths[i]};
        Index& k = of_cell[lattice.cell_at(one.place)];
        if (k == no_index) {
            k = Index(means.size());
            means.push_back(one);
            firsts.push_back(one);
            counts.push_back(0);
        }
        const double share = 1 / ++counts[k];
        means[k] = {between(means[k].place, one.place, share), std::lerp(means[k].depth, one.depth, share)};
    }
}

} // namespace

BedLattice lattice_under(const Mesh& mesh, const BedData& data, double cell_size)
{
    Box extent = summarise(mesh).extent;
    extent.add(bounds(data.positions));
    BedLattice lattice{Grid::covering(extent.grown(2 * cell_size), cell_size), {}};
    std::vector<Node> touched;
    const auto touch = [&](Node node) {
        if (touched.empty() || touched.back() != node)
            touched.push_back(node);
    };
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        std::array<Point, 3> corners = mesh.corners(t);
        for (Point& corner : corners)
            corner = lattice.place_of(corner);
        rasterise(corners, {}, int(lattice.grid.columns), int(lattice.grid.rows),
                  [&](int column, int row, double /*value*/) {
                      touch({column, row});
                  });
    }
    for (const Line& points : {data.positions, shore_points(data, cell_size)})
        for (const Point p : points)
            touch(BedLattice::node_at(lattice.place_of(p)));
    lattice.cells = NodeSet(NodeSet(touched).nodes(), 1, 1);
    return lattice;
}

CellData::CellData(const BedLattice& its_lattice, const BedData& data)
    : lattice(its_lattice), to_shore(lattice.cells.size(), infinity), shore_grain(lattice.cells.size())
{
    gather(lattice, data.positions, data.depths, means, samples);
    if (data.shore.empty())
        return;
    std::vector<Observation> unused;
    gather(lattice, shore_points(data, lattice.cell_size()), {}, shore, unused);
    for (Observation& one : shore)
        one.weight = shore_weight;
    Line ways = ways_from(shore, lattice);
    for (std::size_t cell = 0; cell < ways.size(); ++cell) {
        to_shore[cell] = length(ways[cell]);
        // Close to the shore's points, the way from one says little about the shore's direction.
        ways[cell] = ways[cell] * (1 / std::max(to_shore[cell], 3.0));
    }
    shore_grain = grain_of(ways, lattice.cells);
}

BedFit::BedFit(const CellData& data, std::vector<Observation> soundings, const std::function<void()>& poll)
    : data_(data), plate_(data.lattice, mean_depth(soundings))
{
    for (const Point way : ways_from(soundings, data.lattice))
        to_soundings_.push_back(length(way));
    soundings.insert(soundings.end(), data.shore.begin(), data.shore.end());
    const auto [least, greatest] = std::ranges::minmax(soundings, {}, &Observation::depth);
    const double relief = greatest.depth - least.depth;

    // The grain comes from the plate and the plate from the grain, so the first fits need only be rough.
    constexpr double rough = 3e-3;
    constexpr double fine = 5e-4;
    plate_.fit(soundings, data.shore_grain, {stiffness, along_contours, rough * relief}, poll);
    for (const double share : {rough, fine})
        plate_.fit(soundings, present_grain(), {stiffness, along_contours, share * relief}, poll);
}

std::vector<Grain> BedFit::present_grain() const
{
    Line slopes(to_soundings_.size());
    for (std::size_t cell = 0; cell < slopes.size(); ++cell)
        slopes[cell] = plate_.slope_in(cell);
    std::vector<Grain> grain = grain_of(slopes, data_.lattice.cells);
    for (std::size_t cell = 0; cell < grain.size(); ++cell) {
        const double ratio = 2 * to_soundings_[cell] / (data_.to_shore[cell] + 1);
        grain[cell] = between(grain[cell], data_.shore_grain[cell], ratio * ratio / (1 + ratio * ratio));
    }
    return grain;
}

double BedFit::remoteness(std::size_t cell) const
{
    return std::sqrt(to_soundings_[cell] * std::min(to_soundings_[cell], data_.to_shore[cell]));
}

std::vector<double> BedFit::roughness() const
{
    constexpr int radius = 8;
    // The plate is smooth where it has no soundings, whatever the bed is like, so only the cells near them count.
    std::vector<double> bends(to_soundings_.size());
    std::vector<double> weights(bends.size());
    for (std::size_t cell = 0; cell < bends.size(); ++cell) {
        weights[cell] = to_soundings_[cell] < 1.5 ? 1 : 0;
        bends[cell] = weights[cell] * plate_.bend_in(cell);
    }
    const double mean = std::reduce(bends.begin(), bends.end()) / std::reduce(weights.begin(), weights.end());
    blur(bends, data_.lattice.cells, radius);
    blur(weights, data_.lattice.cells, radius);
    constexpr double weight_of_mean = 0.02; // it takes over where no soundings are near
    constexpr double least = 0.25;          // even a plane has noise
    for (std::size_t cell = 0; cell < bends.size(); ++cell) {
        const double own = mean > 0 ? (bends[cell] / mean + weight_of_mean) / (weights[cell] + weight_of_mean) : 1;
        bends[cell] = std::lerp(own, 1.0, least);
    }
    return bends;
}

} // namespace leadline
