#include "core/chart/figure_check.h"

#include "core/chart/depth_units.h"
#include "core/chart/printed_depth.h"
#include "core/geometry/hilbert.h"
#include "core/platform/parallel.h"
#include "core/survey/s44.h"

// A file seldom says what scale it is for, so distances on paper are taken from the spacing of its own figures.

namespace leadline {
namespace {

/// Enough to find the neighbours of the nearest one, even where positions repeat.
constexpr std::size_t nearest_kept = 32;
/// A sounding and those round it, of which a TIN has six on average.
constexpr std::size_t ring_of_soundings = 7;
/// In metres: a sounding that went through feet and back may fall that far short of its own figure.
constexpr double same_figure = 1e-3;
/// Figures that are spread evenly each stand for the water up to the next. That takes this many, and gaps of which
/// nine in ten are within this factor of the median; points at random have 1.8.
constexpr std::size_t fewest_for_a_spread = 20;
constexpr double even_gaps = 1.5;
/// So many figures reach at least one full spacing from a place, even where a rough bed has brought them closer.
constexpr std::size_t neighbours_in_a_spread = 8;
constexpr std::size_t neighbours_in_a_crowd = 20;
/// Figures that are not spread, such as a few dangers, stand for this share of the chart's diagonal, which is 10 mm on
/// an A3 sheet.
constexpr double lone_reach = 0.02;
/// A sounding is a peak if it is the shoalest in a circle round the figure, and lies within this share of its radius.
/// On a plain slope the shoalest lies at the rim.
constexpr double peak_within = 2.0 / 3;
/// In spacings: so near a line there is no room for a figure, which is up to 7 mm wide where they are 12 mm apart.
constexpr double beside_a_line = 0.3;

/// From each to the nearest other, in rising order.
std::vector<double> gaps_between(const Line& figures)
{
    const PointIndex index(figures);
    std::vector<double> gaps;
    std::vector<Index> found;
    for (const Point p : figures) {
        index.nearest(p, 2, found);
        gaps.push_back(distance(p, figures[found.back()]));
    }
    std::ranges::sort(gaps);
    return gaps;
}

/// S-57 holds only metres, but levels that are all whole feet show that its figures were chosen as feet.
DepthUnit compiled_in(const Chart& chart)
{
    bool in_feet = false;
    for (const Contour& contour : chart.contours) {
        if (std::abs(std::remainder(contour.level, metres_in(DepthUnit::feet))) > same_label)
            return chart.units;
        in_feet = in_feet || contour.level != 0;
    }
    return in_feet && chart.units == DepthUnit::metres ? DepthUnit::feet : chart.units;
}

} // namespace

FigureJudge::FigureJudge(const Chart& chart, const PolygonLocator& locator, const Survey& survey)
    : chart_(chart), locator_(locator), crs_(survey.crs)
{
    if (chart.soundings.empty())
        return;
    Line all(chart.soundings.size());
    std::ranges::transform(chart.soundings, all.begin(), &PrintedSounding::position);
    reproject(all, chart.crs, crs_);
    // A boundary asks for only a part of the chart to be judged.
    const std::vector<std::uint8_t> wanted = survey.boundary.kind == Boundary::Kind::polygon
                                                 ? PolygonLocator(survey.boundary.polygons).covers(all)
                                                 : std::vector<std::uint8_t>(all.size(), 1);
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (wanted[i] != 0) {
            positions_.push_back(all[i]);
            depths_.push_back(chart.soundings[i].depth);
        }
    }
    around_.resize(positions_.size());

    Box extent;
    for (const DepthArea& area : chart.areas)
        extent.add(bounds(area.polygon.rings.front()));
    std::vector<Line*> lines;
    contours_.reserve(chart.contours.size());
    for (const Contour& contour : chart.contours) {
        extent.add(bounds(contour.points));
        contours_.push_back(contour.points);
    }
    for (const Polygon& polygon : chart.land)
        contours_.insert(contours_.end(), polygon.rings.begin(), polygon.rings.end());
    lines.reserve(contours_.size() + 1);
    for (Line& line : contours_)
        lines.push_back(&line);
    Line corners{extent.min, extent.max};
    lines.push_back(&corners);
    reproject(lines, chart.crs, crs_);
    const double lone = lone_reach * distance(corners[0], corners[1]);
    // Not the median, since figures on shoals stand closer than those in open water.
    const std::vector<double> gaps = gaps_between(all);
    spacing_ = all.size() > 1 ? gaps[gaps.size() * 9 / 10] : 2 * lone;
    spread_ = all.size() >= fewest_for_a_spread && spacing_ < even_gaps * gaps[gaps.size() / 2];
    reach_ = spread_ ? spacing_ : std::min(spacing_ / 2, lone);
}

double FigureJudge::circle(std::size_t i) const
{
    return std::ldexp(reach_ / peak_within, -static_cast<int>(i));
}

void FigureJudge::add(const Soundings& accepted)
{
    if (positions_.empty() || accepted.size() == 0)
        return;
    const PointIndex index(accepted.position);
    parallel_blocks(positions_.size(), 64, [&](std::size_t begin, std::size_t end) {
        std::vector<Index> found;
        for (std::size_t f = begin; f < end; ++f) {
            auto& [nearest, shoalest] = around_[f];
            const auto away = [&](const Measured& one) { return distance(one.position, positions_[f]); };
            index.within(positions_[f], circle(0), found);
            for (const Index i : found) {
                const Measured one{accepted.position[i], accepted.depth[i]};
                for (std::size_t c = 0; c < shoalest.size() && away(one) <= circle(c); ++c)
                    if (std::pair(one.depth, away(one)) < std::pair(shoalest[c].depth, away(shoalest[c])))
                        shoalest[c] = one;
            }
            // Any number of soundings may share the figure's own position.
            index.within(positions_[f], drawn_alike, found);
            if (found.size() < nearest_kept)
                index.nearest(positions_[f], nearest_kept, found);
            for (const Index i : found)
                nearest.push_back({accepted.position[i], accepted.depth[i]});
            std::ranges::sort(nearest, {}, [&](const Measured& one) { return std::pair(away(one), one.depth); });
            // Of those at one position the shoalest counts.
            std::vector<Measured> distinct;
            for (const Measured& one : nearest) {
                const auto same = std::ranges::find_if(distinct, [&](const Measured& other) {
                    return distance(one.position, other.position) < same_position;
                });
                if (same != distinct.end())
                    same->depth = std::min(same->depth, one.depth);
                else if (distinct.size() < nearest_kept)
                    distinct.push_back(one);
            }
            nearest = std::move(distinct);
        }
    });
}

std::vector<Index> FigureJudge::areas_at(Line positions) const
{
    reproject(positions, crs_, chart_.crs);
    const std::vector<Index> order = hilbert_order(positions);
    Line sorted(order.size());
    std::ranges::transform(order, sorted.begin(), [&](Index i) { return positions[i]; });
    std::vector<Index> areas(order.size(), no_index);
    locator_.locate(sorted, drawn_alike / chart_.crs.metres_per_unit(), [&](std::size_t i, const auto& hits) {
        Index& best = areas[order[i]];
        for (const auto& found : {hits.holding, hits.beside})
            for (const Index area : found)
                if (best == no_index || chart_.areas[area].least < chart_.areas[best].least)
                    best = area;
    });
    return areas;
}

std::optional<FigureJudge::Measured> FigureJudge::sounding_under(std::size_t figure, bool exactly) const
{
    const std::vector<Measured>& nearest = around_[figure].nearest;
    if (nearest.empty())
        return std::nullopt;
    // Rounding may have moved the figure nearer to another than to its own, so any of these may be the one.
    std::optional<Measured> under;
    for (const Measured& one : nearest)
        if (distance(one.position, positions_[figure]) <= drawn_alike && (!under || one.depth > under->depth))
            under = one;
    if (under || exactly)
        return under;
    // It is among the soundings if it is no farther from the nearest than that one's own third neighbour is.
    std::vector<double> gaps(nearest.size());
    std::ranges::transform(nearest, gaps.begin(),
                           [&](const Measured& one) { return distance(one.position, nearest[0].position); });
    std::ranges::sort(gaps);
    if (distance(nearest[0].position, positions_[figure]) > gaps[std::min<std::size_t>(3, gaps.size() - 1)])
        return std::nullopt;
    return nearest[0];
}

std::vector<UnsafeSounding> FigureJudge::hidden_peaks(const std::vector<Index>& area_of,
                                                      const std::vector<bool>& is_top) const
{
    const auto clearly_shoaler = [](double depth, double figure) {
        return depth < figure - allowed_uncertainty(Order::special, depth);
    };
    Line peaks;
    std::vector<std::pair<std::size_t, double>> figure_and_depth;
    std::vector<double> least_figure(chart_.areas.size(), infinity);
    for (std::size_t f = 0; f < positions_.size(); ++f) {
        if (area_of[f] != no_index)
            least_figure[area_of[f]] = std::min(least_figure[area_of[f]], depths_[f]);
        // A danger that is printed by itself speaks only for its own peak.
        const std::span close =
            std::span(around_[f].nearest).first(std::min(ring_of_soundings, around_[f].nearest.size()));
        if (!spread_ && std::ranges::all_of(close, [&](const Measured& one) { return one.depth >= close[0].depth; }))
            continue;
        for (std::size_t c = 0; c < around_[f].shoalest.size(); ++c) {
            const auto& [position, depth] = around_[f].shoalest[c];
            if (depth < infinity && clearly_shoaler(depth, depths_[f]) &&
                distance(position, positions_[f]) <= peak_within * circle(c)) {
                peaks.push_back(position);
                figure_and_depth.emplace_back(f, depth);
            }
        }
    }
    std::vector<UnsafeSounding> hidden;
    if (peaks.empty())
        return hidden;

    std::vector<SegmentIndex::Entry> segments;
    for (const Line& contour : contours_)
        SegmentIndex::append(segments, contour, 0);
    const SegmentIndex lines(std::move(segments));
    const DepthUnit units = compiled_in(chart_);
    const PointIndex figures(positions_);
    const std::vector<Index> peak_areas = areas_at(peaks);
    std::vector<Index> found;
    for (std::size_t i = 0; i < peaks.size(); ++i) {
        const auto& [f, depth] = figure_and_depth[i];
        const Index area = area_of[f];
        // A line between them, or the area's own label, may tell of it; so may a neighbouring figure.
        if (figures.nearest(peaks[i]) != f || peak_areas[i] != area ||
            (area != no_index && printed_depth(depth, {}, units) <= chart_.areas[area].least))
            continue;
        figures.nearest(peaks[i], spread_ ? neighbours_in_a_spread : neighbours_in_a_crowd, found);
        const double radius = std::max(spacing_, distance(peaks[i], positions_[found.back()]));
        figures.within(peaks[i], radius + drawn_alike, found);
        if (std::ranges::any_of(found, [&, peak = depth](Index g) { return !clearly_shoaler(peak, depths_[g]); }))
            continue;
        // The least depth of a shoal is always printed. Other peaks give way to those, and to lines.
        const auto on_a_top = [&](Index g) { return area_of[g] != no_index && is_top[area_of[g]]; };
        const bool least = on_a_top(Index(f)) && clearly_shoaler(depth, least_figure[area]);
        const bool crowded_out =
            std::ranges::any_of(found, [&](Index g) { return on_a_top(g) && area_of[g] != area; }) ||
            (!lines.entries().empty() &&
             lines.entries()[lines.nearest(peaks[i])].segment.distance_to(peaks[i]) < beside_a_line * radius);
        if (least || (!crowded_out && depth < depths_[f] - allowed_uncertainty(Order::one, depth)))
            hidden.push_back({peaks[i], depth, depths_[f]});
    }
    return hidden;
}

FigureFindings FigureJudge::findings(const std::vector<bool>& is_top) const
{
    FigureFindings found;
    if (positions_.empty())
        return found;
    // Some programs print a figure in the middle of a cell. A chart that mostly keeps true positions must keep all.
    std::size_t in_place = 0;
    for (std::size_t f = 0; f < positions_.size(); ++f)
        in_place += sounding_under(f, true).has_value();
    const bool true_positions = 2 * in_place >= positions_.size();

    const std::vector<Index> area_of = areas_at(positions_);
    // A designated sounding is printed even on land.
    Line on_chart = positions_;
    reproject(on_chart, crs_, chart_.crs);
    const std::vector<std::uint8_t> ashore = PolygonLocator(chart_.land).covers(on_chart);
    found.unsafe = hidden_peaks(area_of, is_top);
    for (std::size_t f = 0; f < positions_.size(); ++f) {
        const bool founded = sounding_under(f, true_positions).has_value();
        if (const auto under = sounding_under(f, false); under && depths_[f] > under->depth + same_figure)
            found.unsafe.push_back({under->position, under->depth, depths_[f]});
        if (!founded)
            found.faults.push_back({ChartFault::Kind::unfounded_figure, positions_[f], depths_[f]});
        // A figure deeper than its area is no fault: the area was made shoaler for safety.
        else if (!chart_.areas.empty() &&
                 (area_of[f] == no_index
                      ? ashore[f] == 0
                      : depths_[f] < printed_depth(chart_.areas[area_of[f]].least, {}, chart_.units) - same_label))
            found.faults.push_back({ChartFault::Kind::stray_figure, positions_[f], depths_[f]});
    }
    return found;
}

} // namespace leadline
