#include "core/io/horizontal.h"

#include "core/base/text.h"
#include "core/io/position_guess.h"
#include "core/io/working_crs.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

/// Twenty-five times round the Earth, in metres.
constexpr double farthest_coordinate = 1e9;

void scale_positions(Source& source, double factor)
{
    for (Point& p : source.positions)
        p = p * factor;
    if (source.grid)
        for (double& term : source.grid->transform)
            term *= factor;
    source.cell_diagonal *= factor;
}

void apply_unit_of_positions(RawSource& raw)
{
    // A file that says "feet" in a CRS of survey feet means those.
    const double factor = raw.metres_per_xy / raw.crs.metres_per_unit();
    if (raw.metres_per_xy > 0 && !raw.crs.geographic() && std::abs(factor - 1) > 1e-3)
        scale_positions(raw.source, factor);
}

void require_possible_positions(const RawSource& raw)
{
    const Box extent = extent_of(raw.source);
    if (raw.crs.geographic() && !fits_degrees(extent))
        throw OptionNeeded("crs", fmt::format("{}: Its positions cannot be degrees, as {} would need. Give the "
                                              "right --crs, or check --columns.",
                                              raw.source.name, raw.crs.description()));
    if (!(std::max({-extent.min.x, -extent.min.y, extent.max.x, extent.max.y}) < farthest_coordinate))
        throw ReadError(fmt::format("{}: It has coordinates beyond {:g}, which is no place on Earth. Check "
                                    "--columns, and remove rows without a position.",
                                    raw.source.name, farthest_coordinate));
}

} // namespace

void convert_portion(RawSource& raw, const RawSource& decided, const Crs& working)
{
    raw.crs = decided.crs;
    apply_unit_of_positions(raw);
    // Its positions may need the same swap, or the same conversion from minutes, as those of the sample.
    if (raw.crs.geographic()) {
        guess_crs(raw, decided.crs);
        drop_fixes_beyond_reach(raw);
    }
    convert_positions(raw, working);
}

void convert_positions(RawSource& raw, const Crs& working)
{
    require_possible_positions(raw);
    Source& source = raw.source;
    if (!raw.crs.known() || raw.crs.same_as(working)) {
        source.assumptions.push_back(fmt::format("CRS: {}{}", working.description(),
                                                 working.known() && !raw.crs.known() ? ", as the other inputs" : ""));
        return;
    }
    if (source.grid) {
        // Cells change size across a projection, so the largest at the corners stands for all.
        std::vector<Point> diagonals;
        for (const double column : {0.0, source.grid->columns - 1.0})
            for (const double row : {0.0, source.grid->rows - 1.0})
                for (const Point corner : {Point{0.5, 0.5}, Point{0, 0}, Point{0.5, 0.5}, Point{1, 0}})
                    diagonals.push_back(source.grid->at(column + corner.x, row + corner.y));
        reproject(diagonals, raw.crs, working);
        source.cell_diagonal = 0;
        for (std::size_t i = 0; i < diagonals.size(); i += 2)
            source.cell_diagonal = std::max(source.cell_diagonal, 2 * distance(diagonals[i], diagonals[i + 1]));
        source.compact();
    } else if (!raw.crs.geographic()) {
        source.cell_diagonal *= raw.crs.metres_per_unit();
    }
    reproject(source.positions, raw.crs, working);
    source.assumptions.push_back(fmt::format("CRS: {}, converted to {}", raw.crs.description(), working.description()));
}

void drop_pings_without_fix(Source& source)
{
    // A receiver without a fix gives zero, or nearly that, for one coordinate or for both.
    const auto on_an_axis = [](Point p) { return p.x == 0 || p.y == 0 || std::abs(p.x) + std::abs(p.y) < 1e-3; };
    if (std::ranges::none_of(source.positions, on_an_axis))
        return;
    Box off_origin;
    Box off_axes;
    std::size_t with_fix = 0;
    for (const Point p : source.positions) {
        if (p != Point{})
            off_origin.add(p);
        if (!on_an_axis(p)) {
            off_axes.add(p);
            ++with_fix;
        }
    }
    // A local grid may well have soundings at its origin, and more on its axes.
    constexpr std::size_t telling = 20;
    const auto lacks_fix = [&](Point p) {
        return (p == Point{} && !off_origin.empty() && !off_origin.grown(off_origin.diagonal()).contains(p)) ||
               (on_an_axis(p) && with_fix >= telling && !off_axes.grown(10 * off_axes.diagonal()).contains(p));
    };
    std::size_t dropped = 0;
    source.for_each([&](std::size_t i) {
        if (on_an_axis(source.positions[i]) && lacks_fix(source.positions[i])) {
            source.depth[i] = no_value;
            ++dropped;
        }
    });
    source.skipped_rows += dropped;
    if (dropped > 0)
        source.warnings.push_back(fmt::format("skipped {} at position 0, 0 (no fix)", counted(dropped, "row")));
}

void settle_crs(RawSource& raw, const std::optional<Crs>& given, bool overrides)
{
    if (!raw.crs.known()) {
        guess_crs(raw, given);
    } else if (given && overrides && !given->same_as(raw.crs)) {
        raw.source.warnings.push_back(fmt::format("--crs overrides its own {}", raw.crs.description()));
        raw.crs = *given;
    } else {
        raw.source.crs_stated = true;
    }
    apply_unit_of_positions(raw);
    require_possible_positions(raw);
    doubt_place_in_crs(raw);
}

Crs choose_working_crs(const std::vector<RawSource>& raws, const std::optional<Crs>& given)
{
    std::vector<Point> degrees;
    for (const RawSource& raw : raws)
        if (raw.crs.geographic())
            raw.source.for_each([&](std::size_t i) { degrees.push_back(raw.source.position(i)); });

    const auto projected = [](const Crs& crs) { return crs.known() && !crs.geographic(); };
    const auto first_projected = std::ranges::find_if(raws, projected, &RawSource::crs);
    const auto unknown = std::ranges::find_if_not(raws, &Crs::known, &RawSource::crs);
    Crs working;
    if (first_projected != raws.end())
        working = first_projected->crs.metric_for({});
    else if (given && projected(*given))
        working = given->metric_for({});
    else if (!degrees.empty())
        working = Crs::wgs84().metric_for(degrees);
    // A file without a CRS can share that of the others only where none of those had to be converted.
    if (unknown != raws.end() && working.known() &&
        (first_projected == raws.end() || !first_projected->crs.same_as(working)))
        throw OptionNeeded("crs", unknown->source.name + ": It states no CRS, so it cannot be combined with the other "
                                                         "inputs. Give its CRS with --crs.");
    return working;
}

void place_boundary(Survey& survey, const Crs& crs, const RawSource& first)
{
    Box extent;
    for (const Polygon& polygon : survey.boundary.polygons)
        extent.add(bounds(polygon.rings.front()));
    const bool stated = crs.known() && (!crs.geographic() || fits_degrees(extent));
    if (stated || extent.overlaps(summarise(survey).extent))
        place_boundary(survey, crs);
    else if (first.crs.known())
        place_boundary(survey, first.crs);
    else if (first.metres_per_xy > 0)
        for (Polygon& polygon : survey.boundary.polygons)
            for (Line& ring : polygon.rings)
                std::ranges::transform(ring, ring.begin(), [&](Point p) { return p * first.metres_per_xy; });
}

void place_boundary(Survey& survey, const Crs& crs)
{
    std::vector<Line*> rings;
    Box extent;
    for (Polygon& polygon : survey.boundary.polygons) {
        for (Line& ring : polygon.rings) {
            rings.push_back(&ring);
            extent.add(bounds(ring));
        }
    }
    // GeoJSON claims to be in degrees unless it says otherwise.
    if (!crs.known() || (crs.geographic() && !fits_degrees(extent)))
        return;
    if (survey.crs.known()) {
        reproject(rings, crs, survey.crs);
    } else if (crs.metres_per_unit() == 1) {
        survey.crs = crs;
        for (Source& source : survey.sources)
            source.assumptions.back() = fmt::format("CRS: {}, as the boundary", crs.description());
    } else if (!crs.geographic() || !extent.overlaps(summarise(survey).extent)) {
        throw OptionNeeded("crs", fmt::format("It is in {}, but the soundings state no CRS. Give theirs with --crs.",
                                              crs.description()));
    }
}

} // namespace leadline
