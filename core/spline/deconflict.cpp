#include "core/spline/deconflict.h"

#include "core/base/median.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"
#include "core/spline/fit_spline.h"
#include "core/spline/surroundings.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>
#include <numeric>

namespace leadline {

namespace {

// Surveys seldom sound the same spots, so their depths cannot be compared directly. A rough spline takes the slope out,
// and each sounding's residual is paired with that of the accepted soundings round it. surroundings.cpp finds what
// errors of position could explain, and comparison.cpp judges the pairs. What survives is accepted, and the next survey
// is compared with that.

/// The median of five ignores two needles. More would reach further from the sounding.
constexpr std::size_t neighbours_compared = 5;
/// How far a better survey speaks beyond its nearest sounding, in distances from that to its fifth neighbour. Further
/// would compare more soundings, across more real relief.
constexpr double reach_in_spacings = 1.5;

/// The soundings that have been accepted so far.
struct Accepted {
    Line positions;
    std::vector<double> depths;
    std::vector<double> residuals;
    std::vector<double> offsets; ///< of their surveys, as far as those are still in the residuals
    std::vector<double> ranks;
};

struct Overlap {
    std::vector<Pair> pairs;
    std::vector<double> corrected; ///< the differences, had the accepted surveys no offsets
    double reach = 0;              ///< how far the accepted soundings usually speak, in metres
};

Overlap overlap_of(const Source& source, double rank, const Accepted& accepted, const Spline& rough)
{
    if (accepted.positions.size() <= neighbours_compared)
        return {};
    const PointIndex index(accepted.positions);
    std::vector<Index> nearest(source.depth.size(), no_index);
    std::vector<double> residual(source.depth.size());
    std::vector<double> reach(source.depth.size());
    parallel_blocks(nearest.size(), 4096, [&](std::size_t begin, std::size_t end) {
        std::vector<Index> near;
        std::vector<Index> beside;
        for (std::size_t i = begin; i < end; ++i) {
            if (std::isnan(source.depth[i]))
                continue;
            // A better survey speaks for a place only within its own spacing.
            index.nearest(source.position(i), neighbours_compared, near);
            const Point closest = accepted.positions[near.front()];
            index.nearest(closest, neighbours_compared + 1, beside);
            reach[i] = reach_in_spacings * distance(closest, accepted.positions[beside.back()]);
            if (distance(source.position(i), closest) > reach[i])
                continue;
            std::array<double, neighbours_compared> values{};
            std::ranges::transform(near, values.begin(), [&](Index other) { return accepted.residuals[other]; });
            nearest[i] = near.front();
            residual[i] = median(values);
        }
    });

    // Equals that barely overlap are parts of one survey.
    const auto by_equal = [&](Index other) { return other != no_index && accepted.ranks[other] == rank; };
    constexpr int parts_for_overlap = 10; // under a tenth is a seam between neighbours, not a second survey
    const bool one_survey = parts_for_overlap * std::ranges::count_if(nearest, by_equal) <
                            std::ranges::count_if(
                                source.depth, [](double depth) { return !std::isnan(depth); });
    Overlap overlap;
    std::vector<double> reaches;
    for (Index i = 0; i < nearest.size(); ++i) {
        if (nearest[i] == no_index || (one_survey && by_equal(nearest[i])))
            continue;
        overlap.pairs.push_back(
            {i, source.position(i), source.depth[i] - rough.depth_at(source.position(i)), residual[i]});
        overlap.corrected.push_back(overlap.pairs.back().difference() + accepted.offsets[nearest[i]]);
        if (reach[i] > 0)
            reaches.push_back(reach[i]);
    }
    if (!reaches.empty())
        overlap.reach = median(reaches);
    return overlap;
}

/// The spline is refined just where surveys conflict, which would leave too few pairs in an element. So this starts
/// from its coarsest elements, or from squares of several where the pairs are sparse.
void judge_by_element(std::vector<Pair>& pairs, Lattice lattice, double tolerance)
{
    constexpr std::size_t pairs_per_element = 20; // on average; more give surer statistics, of larger areas
    constexpr std::size_t fewest_elements = 4;    // however sparse the pairs, some places are still told apart
    std::map<Point, std::vector<Pair>> by_element;
    for (;; lattice.cell *= 2) {
        by_element.clear();
        for (const Pair& pair : pairs)
            by_element[{std::floor(lattice.to_cells(pair.position).x), std::floor(lattice.to_cells(pair.position).y)}]
                .push_back(pair);
        if (by_element.size() <= fewest_elements || pairs.size() >= pairs_per_element * by_element.size())
            break;
    }
    pairs.clear();
    for (auto& [corner, some] : by_element) {
        judge_pairs(some, lattice.to_ground(Box{corner, corner + Point{1, 1}}), tolerance);
        pairs.insert(pairs.end(), some.begin(), some.end());
    }
}

/// The pairs with one verdict, in groups that hang together on a grid of a quarter of the spline's cells.
std::vector<std::vector<Pair>> groups_of(std::span<const Pair> pairs, Verdict verdict, const Lattice& lattice)
{
    std::map<Point, std::vector<Pair>> cells;
    for (const Pair& pair : pairs)
        if (const Point place = lattice.to_cells(pair.position) * 4; pair.verdict == verdict)
            cells[{std::floor(place.x), std::floor(place.y)}].push_back(pair);
    std::vector<std::vector<Pair>> groups;
    while (!cells.empty()) {
        groups.emplace_back();
        for (Line pending{cells.begin()->first}; !pending.empty();) {
            const auto cell = cells.extract(pending.back());
            pending.pop_back();
            if (!cell)
                continue;
            groups.back().insert(groups.back().end(), cell.mapped().begin(), cell.mapped().end());
            for (const double x : {-1, 0, 1})
                for (const double y : {-1, 0, 1})
                    pending.push_back(cell.key() + Point{x, y});
        }
    }
    return groups;
}

DisputedArea area_of(std::span<const Pair> group, std::size_t survey, std::span<const Overrule> overrules)
{
    DisputedArea area{survey, group.front().verdict, {}};
    Statistics differences;
    for (const Pair& pair : group) {
        area.extent.add(pair.position);
        differences.add(pair.difference());
    }
    area.sounding = std::ranges::min(group, {}, [&](const Pair& pair) {
                        return distance(pair.position, area.extent.centre());
                    }).position;
    area.soundings = group.size();
    area.mean = differences.mean;
    area.deviation = differences.deviation();
    area.t = group.size() > 1 ? differences.t() : no_value;
    area.rejected = area.verdict == Verdict::conflicting;
    constexpr double same_sounding = 0.01; // metres; an overrule's position may have been rounded
    for (const Overrule& overrule : overrules)
        if (overrule.survey == survey && std::ranges::any_of(group, [&](const Pair& pair) {
                return distance(pair.position, overrule.sounding) < same_sounding;
            }))
            area.rejected = overrule.reject;
    return area;
}

void decide(std::span<const Pair> pairs, std::size_t survey, const Lattice& lattice, const DeconflictOptions& options,
            Deconfliction& result)
{
    for (const Pair& pair : pairs)
        result.surveys[survey].verdict[pair.index] = pair.verdict;
    for (const Verdict verdict : {Verdict::conflicting, Verdict::doubtful}) {
        for (const std::vector<Pair>& group : groups_of(pairs, verdict, lattice)) {
            if (!result.areas.emplace_back(area_of(group, survey, options.overrules)).rejected)
                continue;
            for (const Pair& pair : group) {
                result.surveys[survey].rejected[pair.index] = true;
                if (pair.difference() < 0)
                    result.rejected_shoals.push_back({survey, pair.index, -pair.difference()});
            }
        }
    }
}

} // namespace

std::vector<double> Deconfliction::corrections() const
{
    std::vector<double> metres(surveys.size());
    std::ranges::transform(surveys, metres.begin(), [](const SurveyVerdict& one) {
        // Subtracting from 0 never gives -0, which would print with its sign.
        return std::isnan(one.offset) ? 0 : 0 - std::round(1000 * one.offset) / 1000;
    });
    return metres;
}

Deconfliction deconflict(const Survey& survey, const DeconflictOptions& options, Progress& progress)
{
    const std::size_t count = survey.sources.size();
    if (!options.ranks.empty() && options.ranks.size() != count)
        throw UsageError(fmt::format("There are {} surveys, and each needs one rank.", count));
    const auto rank_of = [&](std::size_t s) { return options.ranks.empty() ? double(s) : options.ranks[s]; };
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, rank_of);

    const SurveySummary summary = summarise(survey);
    Deconfliction result{options.tolerance > 0 ? options.tolerance : default_tolerance(summary.depth),
                         std::vector<SurveyVerdict>(count)};
    Spline rough = coarse_spline(summary.extent);
    // Coarser and stiffer than usual, or it would bend to meet surveys that disagree.
    constexpr int rough_iterations = 3;
    constexpr double rough_stiffness = 1;
    fit_spline(rough, all_soundings(survey),
               {.tolerance = result.tolerance, .iterations = rough_iterations, .stiffness = rough_stiffness}, progress);

    Accepted accepted;
    for (std::size_t done = 0; const std::size_t s : order) {
        progress.report("Comparing surveys", double(done++) / double(count));
        const Source& source = survey.sources[s];
        auto [pairs, corrected, reach] = overlap_of(source, rank_of(s), accepted, rough);
        SurveyVerdict& own =
            result.surveys[s] = {std::vector<Verdict>(source.depth.size()), std::vector<bool>(source.depth.size()),
                                 pairs.size(), usual_difference(std::move(corrected))};
        const double offset = -result.corrections()[s];
        const double taken_out = options.correct_offsets ? offset : 0;
        for (Pair& pair : pairs)
            pair.own -= taken_out;
        if (options.surroundings && reach > 0)
            weigh_surroundings(pairs, accepted.positions, accepted.depths, reach, result.tolerance);
        judge_by_element(pairs, rough.lattice(), result.tolerance);
        judge_by_surroundings(pairs, result.tolerance);
        decide(pairs, s, rough.lattice(), options, result);
        source.for_each([&](std::size_t i) {
            // Nothing is compared with the last survey, so it need not be kept.
            if (own.rejected[i] || done == count)
                return;
            accepted.positions.push_back(source.position(i));
            accepted.depths.push_back(source.depth[i] - taken_out);
            accepted.residuals.push_back(accepted.depths.back() - rough.depth_at(source.position(i)));
            accepted.offsets.push_back(offset - taken_out);
            accepted.ranks.push_back(rank_of(s));
        });
    }
    std::ranges::stable_sort(result.areas, std::greater{}, &DisputedArea::soundings);
    std::ranges::stable_sort(result.rejected_shoals, std::greater{}, &Deconfliction::Shoal::by);
    return result;
}

} // namespace leadline
