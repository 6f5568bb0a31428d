#include "core/bed/estimate.h"

#include "core/base/quantile.h"
#include "core/base/round_number.h"
#include "core/base/scramble.h"
#include "core/bed/bed_fit.h"
#include "core/bed/deviation.h"
#include "core/geometry/segment_index.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {
namespace {

/// A fifth of the soundings is withheld at a time.
constexpr std::size_t fold_count = 5;

/// How far the middle of the water is from the shore.
double half_width(const Mesh& mesh, const BedData& data)
{
    if (data.shore.empty())
        return infinity;
    std::vector<SegmentIndex::Entry> entries;
    entries.reserve(data.shore.size());
    for (const Segment& edge : data.shore)
        entries.push_back({edge, 0});
    const SegmentIndex shore(std::move(entries));
    std::vector<double> distances;
    for (const auto& sample : spread_over(mesh, 500))
        distances.push_back(shore.entries()[shore.nearest(sample.first)].segment.distance_to(sample.first));
    return quantile(std::move(distances), 0.9);
}

double suited_cell_size(const Mesh& mesh, const BedData& data, const MeshSummary& surface)
{
    // Finer cells gain little.
    constexpr double cells_in_gap = 2.5;
    constexpr double cells_to_mid_channel = 12;
    // For time, and for the memory of a thin survey in a large box.
    constexpr double most_cells = 400'000;
    constexpr double most_in_box = 20'000'000;
    constexpr double fewest_cells = 5'000;
    const double wanted =
        std::min({sparseness_of(mesh).gap / cells_in_gap, half_width(mesh, data) / cells_to_mid_channel,
                  std::sqrt(surface.area / fewest_cells)});
    const double size = std::max({wanted, std::sqrt(surface.area / most_cells),
                                  std::sqrt(surface.extent.width() * surface.extent.height() / most_in_box)});
    const double digit = round_number_below(size) / 10;
    return std::ceil(size / digit) * digit;
}

/// Deals the cells that have soundings into folds, by whole blocks. Single soundings would flatter any estimate, since
/// their neighbours on the track give them away.
std::vector<std::size_t> folds_of(const CellData& data, double block)
{
    std::vector<std::uint64_t> blocks;
    blocks.reserve(data.means.size());
    for (const Observation& one : data.means)
        blocks.push_back(scrambled((std::uint64_t(one.place.x / block) << 32U) + std::uint64_t(one.place.y / block)));
    std::vector<std::uint64_t> dealt = blocks;
    std::ranges::sort(dealt);
    dealt.erase(std::unique(dealt.begin(), dealt.end()), dealt.end());
    std::vector<std::size_t> folds;
    folds.reserve(blocks.size());
    for (const std::uint64_t own : blocks)
        folds.push_back(std::size_t(std::ranges::lower_bound(dealt, own) - dealt.begin()) % fold_count);
    return folds;
}

/// In cells. A withheld block leaves its soundings about as far from the others as the middle of a wide gap is.
double block_width(const CellData& data, const BedFit& fit)
{
    Box sounded;
    for (const Observation& one : data.means)
        sounded.add(one.place);
    constexpr double gaps_in_block = 3;
    return std::max(1.0, std::min(gaps_in_block * quantile(fit.to_soundings(), 0.9), sounded.diagonal() / fold_count));
}

/// For each cell, the largest of the values on all sides of the gap that it is in. Those that are not known are
/// -infinity. The window grows with the distance to the soundings, by doubling, and blends so as to leave no step.
std::vector<double> largest_round_gaps(std::vector<double> values, const NodeSet& cells, std::span<const double> away)
{
    const auto reach_of = [&](std::size_t cell) { return 4 + 3 * away[cell]; };
    const double overall = std::ranges::max(values);
    std::vector<double> largest(values.size(), no_value);
    int radius = 4;
    spread_largest(values, cells, radius);
    for (; std::ranges::any_of(largest, [](double value) { return std::isnan(value); }); radius *= 2) {
        const std::vector<double> nearer = values;
        spread_largest(values, cells, radius);
        for (std::size_t cell = 0; cell < values.size(); ++cell) {
            if (!std::isnan(largest[cell]) || reach_of(cell) > 2 * radius)
                continue;
            // The nearest sounding may lie across land.
            largest[cell] = nearer[cell] == -infinity
                                ? overall
                                : std::lerp(nearer[cell], values[cell], reach_of(cell) / radius - 1);
        }
    }
    return largest;
}

} // namespace

struct BedEstimate::State {
    State(BedLattice its_lattice, const BedData& known, const std::function<void()>& poll)
        : lattice(std::move(its_lattice)), data(lattice, known), fit(data, data.means, poll)
    {
    }

    BedLattice lattice;
    CellData data;
    BedFit fit;
    std::vector<double> deepest{};  ///< of what is known round each cell
    std::vector<double> shoalest{}; ///< likewise, negated
};

BedEstimate::BedEstimate(const Mesh& mesh, Progress& progress)
{
    const BedData known(mesh);
    const MeshSummary surface = summarise(mesh);
    const double cell_size = surface.area > 0 ? suited_cell_size(mesh, known, surface) : 0;
    constexpr std::size_t fewest_soundings = 10;
    const auto too_few = [&] {
        return UsageError(
            fmt::format("The bed cannot be estimated from soundings at fewer than {} places.", fewest_soundings));
    };
    if (known.positions.size() < fewest_soundings || !(cell_size > 0))
        throw too_few();

    double polls = 0;
    const auto poll = [&] { progress.report("Estimating the bed", 1 - std::exp(-++polls / 12)); };
    state_ = std::make_unique<State>(lattice_under(mesh, known, cell_size), known, poll);
    State& state = *state_;
    if (state.data.means.size() < fewest_soundings)
        throw too_few();

    // A plate swings beyond its soundings. It must invent neither a hole nor a shoal.
    state.deepest.assign(state.lattice.cells.size(), -infinity);
    state.shoalest = state.deepest;
    const auto bound = [&](Point place, double depth) {
        const Index cell = state.lattice.cell_at(place);
        state.deepest[cell] = std::max(state.deepest[cell], depth);
        state.shoalest[cell] = std::max(state.shoalest[cell], -depth);
    };
    for (std::size_t i = 0; i < known.positions.size(); ++i)
        bound(state.lattice.place_of(known.positions[i]), known.depths[i]);
    for (const Observation& one : state.data.shore)
        bound(one.place, one.depth);
    for (std::vector<double>* bounds : {&state.deepest, &state.shoalest})
        *bounds = largest_round_gaps(std::move(*bounds), state.lattice.cells, state.fit.to_soundings());
}

BedEstimate::~BedEstimate() = default;

const BedLattice& BedEstimate::lattice() const
{
    return state_->lattice;
}

double BedEstimate::depth_at(Point position) const
{
    const Point place = lattice().place_of(position);
    const Index cell = lattice().cell_at(place);
    if (cell == no_index)
        return no_value;
    return std::min(std::max(state_->fit.plate().depth_at(place), -state_->shoalest[cell]), state_->deepest[cell]);
}

double BedEstimate::distance_to_soundings(std::size_t cell) const
{
    return state_->fit.to_soundings()[cell] * lattice().cell_size();
}

BedEstimate::Trust BedEstimate::trust(Progress& progress) const
{
    const State& state = *state_;
    double polls = 0;
    const auto poll = [&] { progress.report("Testing the estimate", 1 - std::exp(-++polls / 40)); };
    const double block = block_width(state.data, state.fit);
    const std::vector<std::size_t> folds = folds_of(state.data, block);
    constexpr std::size_t enough = 4000; // misses; a large survey has them in one fold
    std::vector<Miss> misses;
    double squares = 0;
    for (std::size_t fold = 0; fold < fold_count && misses.size() < enough; ++fold) {
        std::vector<Observation> kept;
        std::vector<Observation> withheld;
        for (std::size_t i = 0; i < folds.size(); ++i)
            folds[i] == fold ? withheld.push_back(state.data.samples[i]) : kept.push_back(state.data.means[i]);
        if (kept.empty() || withheld.empty())
            continue;
        const BedFit trial(state.data, std::move(kept), poll);
        const std::vector<double> roughness = trial.roughness();
        for (const Observation& one : withheld) {
            const Index cell = state.lattice.cell_at(one.place);
            const double error = trial.plate().depth_at(one.place) - one.depth;
            misses.push_back({trial.remoteness(cell), error / roughness[cell]});
            squares += error * error;
        }
    }
    Trust trust{state.fit.roughness(), misses.size(), block * lattice().cell_size(),
                std::sqrt(squares / double(misses.size()))};
    const DeviationCurve curve(std::move(misses));
    for (std::size_t cell = 0; cell < trust.deviation.size(); ++cell)
        trust.deviation[cell] *= curve.at(state.fit.remoteness(cell));
    return trust;
}

} // namespace leadline
