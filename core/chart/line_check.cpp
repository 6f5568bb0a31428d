#include "core/chart/line_check.h"

#include "core/chart/judged_soundings.h"

#include <map>
#include <mutex>
#include <set>

namespace leadline {
namespace {

/// In metres. Areas that share less of an edge than this meet at a corner, and need no line.
constexpr double shortest_border = 0.25;

/// How a point of a contour lies among the areas.
enum class Placing : std::uint8_t {
    at_limit,     ///< of the chart, or beyond it
    between,      ///< areas that its level parts
    within,       ///< an area whose range it divides
    wrong_border, ///< between areas that another level parts
    astray,
};

bool alike(double one, double other)
{
    return std::abs(one - other) < same_label;
}

/// The depths at which an area may end: the levels of the lines, and the chart's two extremes.
std::set<double> limits_of(const Chart& chart)
{
    std::set<double> limits;
    for (const Contour& contour : chart.contours)
        limits.insert(contour.level);
    Range all;
    for (const DepthArea& area : chart.areas) {
        all.add(area.least);
        all.add(area.greatest);
    }
    limits.insert({all.min, all.max});
    return limits;
}

bool is_limit(double depth, const std::set<double>& limits)
{
    const auto found = limits.lower_bound(depth - same_label);
    return found != limits.end() && alike(*found, depth);
}

Placing placing_of(double level, const PolygonLocator::Hits& hits, const Chart& chart, const std::set<double>& limits)
{
    Range least;
    Range greatest;
    Range places;
    bool starts_here = false;
    bool ends_here = false;
    bool open_ended = false;
    for (const auto& found : {hits.holding, hits.beside}) {
        for (const Index i : found) {
            const DepthArea& area = chart.areas[i];
            least.add(area.least);
            greatest.add(area.greatest);
            places.add(i);
            starts_here = starts_here || alike(area.least, level);
            ends_here = ends_here || alike(area.greatest, level);
            open_ended = open_ended || std::isnan(area.greatest);
        }
    }
    if (places.empty() || (places.span() == 0 && !hits.beside.empty()))
        return Placing::at_limit;
    if (open_ended) // as a dredged area is
        return starts_here && least.span() > 0 ? Placing::between : Placing::within;
    const bool divides = level > least.min + same_label && level < greatest.max - same_label;
    if (least.span() == 0 && greatest.span() == 0)
        return divides ? Placing::within : Placing::astray;
    // The ranges of neighbours leave a gap at a cliff, and overlap where a line was left off. Either spans whole bands.
    const auto [low, high] = std::minmax(least.max, greatest.min);
    if ((starts_here && ends_here) ||
        (level > low - same_label && level < high + same_label && is_limit(low, limits) && is_limit(high, limits)))
        return Placing::between;
    return divides ? Placing::wrong_border : Placing::astray;
}

void find_stray_contours(const Chart& chart, const PolygonLocator& locator, LineFindings& findings)
{
    Line spots;
    std::vector<Index> owner;
    for (Index c = 0; c < chart.contours.size(); ++c) {
        const Line& points = chart.contours[c].points;
        for (std::size_t i = 1; i < points.size(); ++i)
            spots.insert(spots.end(), {between(points[i - 1], points[i], 0.5), points[i]});
        owner.resize(spots.size(), c);
    }
    const std::set<double> limits = limits_of(chart);
    std::vector<Placing> placings(spots.size());
    locator.locate(spots, drawn_alike / chart.crs.metres_per_unit(), [&](std::size_t i, const auto& hits) {
        placings[i] = placing_of(chart.contours[owner[i]].level, hits, chart, limits);
    });

    findings.follows_areas.assign(chart.contours.size(), true);
    for (std::size_t begin = 0, end = 0; begin < spots.size(); begin = end) {
        end = static_cast<std::size_t>(std::ranges::upper_bound(owner, owner[begin]) - owner.begin());
        const std::span own = std::span(placings).subspan(begin, end - begin);
        const auto first = [&](Placing placing) {
            return begin + std::size_t(std::ranges::find(own, placing) - own.begin());
        };
        const double level = chart.contours[owner[begin]].level;
        const bool supplementary = first(Placing::within) < end;
        std::size_t fault = first(Placing::astray);
        // A supplementary line may run into its neighbour on a steep slope.
        if (!supplementary)
            fault = std::min(fault, first(Placing::wrong_border));
        // Only the shore has water on one side alone.
        if (fault == end && !supplementary && first(Placing::between) == end && level > 0)
            fault = begin;
        if (fault < end)
            findings.faults.push_back({ChartFault::Kind::stray_contour, spots[fault], level});
        findings.follows_areas[owner[begin]] = fault == end && !supplementary;
    }
}

void find_missing_contours(const Chart& chart, const PolygonLocator& locator, LineFindings& findings)
{
    std::vector<SegmentIndex::Entry> drawn;
    for (const Contour& contour : chart.contours)
        SegmentIndex::append(drawn, contour.points, 0);
    const SegmentIndex lines(std::move(drawn));
    const double unit = chart.crs.metres_per_unit();
    const auto is_drawn = [&](Point p) {
        return !lines.entries().empty() &&
               lines.entries()[lines.nearest(p)].segment.distance_to(p) <= drawn_alike / unit;
    };

    const auto& edges = locator.edges().entries();
    Line middles(edges.size());
    std::ranges::transform(edges, middles.begin(),
                           [](const auto& edge) { return between(edge.segment.a, edge.segment.b, 0.5); });
    const std::set<double> limits = limits_of(chart);
    std::mutex mutex;
    std::map<std::pair<Index, Index>, std::set<std::size_t>> bare_edges; // by the shoaler and the deeper area
    std::set<std::pair<Index, Index>> cliffs;
    findings.is_top.assign(chart.areas.size(), true);
    locator.locate(middles, on_edge / unit, [&](std::size_t i, const PolygonLocator::Hits& hits) {
        const DepthArea& own = chart.areas[edges[i].owner];
        for (const Index deeper : hits.beside) {
            if (!(chart.areas[deeper].least > own.least))
                continue;
            const bool bare = chart.areas[deeper].least > own.greatest - same_label &&
                              !std::isnan(chart.areas[deeper].greatest) && !is_drawn(middles[i]);
            const std::scoped_lock lock(mutex);
            findings.is_top[deeper] = false;
            if (chart.areas[deeper].least > own.greatest + same_label && is_limit(own.greatest, limits) &&
                std::ranges::all_of(hits.beside, [&](Index one) { return one == deeper || one == edges[i].owner; }) &&
                distance(edges[i].segment.a, edges[i].segment.b) * unit > shortest_border)
                cliffs.emplace(edges[i].owner, deeper);
            if (bare)
                bare_edges[{edges[i].owner, deeper}].insert(i);
        }
    });
    // Ground that rises to the coast is no shoal.
    if (!chart.land.empty()) {
        PolygonLocator(chart.land).locate(middles, drawn_alike / unit, [&](std::size_t i, const auto& hits) {
            if (!hits.beside.empty() && chart.areas[edges[i].owner].least <= 0) {
                const std::scoped_lock lock(mutex);
                findings.is_top[edges[i].owner] = false;
            }
        });
    }
    constexpr std::size_t fewest_cliffs = 3; // one or two may be a wrong label
    const bool lines_optional = (chart.contours.empty() && chart.soundings.empty()) || cliffs.size() >= fewest_cliffs;
    for (const auto& [areas, bare] : bare_edges) {
        double metres = 0;
        for (const std::size_t i : bare)
            metres += unit * distance(edges[i].segment.a, edges[i].segment.b);
        if (metres > shortest_border && lines_optional)
            ++findings.left_off;
        else if (metres > shortest_border)
            findings.faults.push_back(
                {ChartFault::Kind::missing_contour, middles[*bare.begin()], chart.areas[areas.second].least});
    }
}

} // namespace

LineFindings check_lines(const Chart& chart, const PolygonLocator& locator)
{
    LineFindings findings;
    if (chart.areas.empty())
        return findings;
    find_stray_contours(chart, locator, findings);
    find_missing_contours(chart, locator, findings);
    return findings;
}

} // namespace leadline
