#include "core/io/horizontal.h"

#include "core/base/text.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

using Axes = RawSource::Axes;

/// Twenty-five times round the Earth, in metres.
constexpr double farthest_coordinate = 1e9;

Box extent_of(const Source& source)
{
    if (!source.grid)
        return bounds(source.positions);
    Box box;
    for (const double column : {0.5, source.grid->columns - 0.5})
        for (const double row : {0.5, source.grid->rows - 0.5})
            box.add(source.grid->at(column, row));
    return box;
}

void scale_positions(Source& source, double factor)
{
    for (Point& p : source.positions)
        p = p * factor;
    if (source.grid)
        for (double& term : source.grid->transform)
            term *= factor;
    source.cell_diagonal *= factor;
}

/// Decides whether a file that states no CRS holds degrees.
void guess_crs(RawSource& raw, const std::optional<Crs>& given)
{
    Source& source = raw.source;
    const Box extent = extent_of(source);
    const bool could_be_degrees = fits_degrees(extent) && raw.metres_per_xy == 0;
    // Columns called x and y are taken for degrees only if the survey would otherwise be less than a metre across.
    if (raw.axes == Axes::longitude_and_latitude && could_be_degrees) {
        raw.crs = given && given->geographic() ? *given : Crs::wgs84();
    } else if (given) {
        raw.crs = *given;
    } else if (could_be_degrees &&
               (raw.axes == Axes::unnamed || (raw.axes == Axes::x_and_y && extent.diagonal() < 1))) {
        raw.crs = Crs::wgs84();
        source.warnings.emplace_back("read x and y as longitude and latitude; if they are metres, give --crs local");
    } else if (could_be_degrees && raw.axes == Axes::x_and_y) {
        source.warnings.emplace_back("read x and y as metres; if they are degrees, give --crs EPSG:4326");
    } else if (raw.axes == Axes::longitude_and_latitude) {
        source.warnings.emplace_back("the longitudes and latitudes cannot be degrees, so they were read as metres");
    }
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
    Box others;
    for (const Point p : source.positions)
        if (p != Point{})
            others.add(p);
    // A local grid may well have a sounding at its origin.
    if (others.empty() || others.grown(others.diagonal()).contains({}))
        return;
    std::size_t dropped = 0;
    source.for_each([&](std::size_t i) {
        if (source.positions[i] == Point{}) {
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
    if (raw.metres_per_xy > 0 && !raw.crs.geographic())
        scale_positions(raw.source, raw.metres_per_xy / raw.crs.metres_per_unit());
    require_possible_positions(raw);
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
