#include "core/io/position_guess.h"

#include "core/base/text.h"
#include "core/survey/crs_fitness.h"
#include "core/survey/main_body.h"

#include <fmt/core.h>

namespace leadline {
namespace {

using Axes = RawSource::Axes;

/// Less than a metre across, it is no survey; less than a degree across, it is an ordinary one.
constexpr double tiny = 1;

Box body_of(const Source& source)
{
    return source.grid ? extent_of(source) : main_body_of(source.positions);
}

Box transposed(const Box& box)
{
    return {{box.min.y, box.min.x}, {box.max.y, box.max.x}};
}

std::string place_name(Point degrees)
{
    const double east = std::remainder(degrees.x, 360);
    return fmt::format("{:.2f} {}, {:.2f} {}", std::abs(degrees.y), degrees.y < 0 ? 'S' : 'N', std::abs(east),
                       east < 0 ? 'W' : 'E');
}

double greatest_depth(const Source& source)
{
    double greatest = 0;
    source.for_each([&](std::size_t i) { greatest = std::max(greatest, std::abs(source.depth[i])); });
    return greatest;
}

/// NMEA writes 52 degrees 18.006 minutes as 5218.006.
bool convert_from_nmea(Source& source)
{
    const auto degrees = [](double packed) { return std::trunc(packed / 100) + std::fmod(packed, 100) / 60; };
    const auto could_be = [](double packed, double most) {
        return std::abs(packed) <= 100 * most && std::abs(std::fmod(packed, 100)) < 60;
    };
    if (source.grid ||
        !std::ranges::all_of(source.positions, [&](Point p) { return could_be(p.x, 180) && could_be(p.y, 90); }))
        return false;
    for (Point& p : source.positions)
        p = {degrees(p.x), degrees(p.y)};
    return true;
}

/// For positions that cannot be longitude and latitude as they stand, though their names or their closeness say so.
bool recover_degrees(RawSource& raw, const std::optional<Crs>& given)
{
    Source& source = raw.source;
    if (!source.grid && fits_degrees(transposed(extent_of(source)))) {
        for (Point& p : source.positions)
            std::swap(p.x, p.y);
        if (raw.order_guessed)
            source.warnings.emplace_back("read the latitude first, since the second column cannot be one");
        else
            source.doubt(Doubt::Kind::position,
                         fmt::format("Its y cannot be a latitude, so x and y are swapped, which puts it at {}.",
                                     place_name(body_of(source).centre())),
                         "Give the longitude first with --columns, or --crs local for metres.");
        return true;
    }
    if (!convert_from_nmea(source))
        return false;
    source.assumptions.emplace_back("positions: degrees and minutes, as ddmm.mmmm");
    if (!given)
        source.doubt(Doubt::Kind::position,
                     fmt::format("Its positions are read as degrees and minutes (ddmm.mmmm), which puts it at {}.",
                                 place_name(body_of(source).centre())),
                     "Give --crs EPSG:4326 if that is right, or --crs local for metres.");
    return true;
}

/// For numbers that could be either, in columns whose names do not tell.
void choose_degrees_or_metres(RawSource& raw)
{
    Source& source = raw.source;
    const Box body = source.grid ? extent_of(source) : main_body_of(unwrapped(source.positions));
    const double deepest = greatest_depth(source);
    // No bed is five times as deep as it is wide, and no sea that spans a thousand kilometres is all shelf.
    const bool not_metres = body.diagonal() < tiny || deepest > 5 * body.diagonal();
    const bool not_degrees = deepest < 200 && (body.diagonal() > 15 || (body.grown(tiny).contains({}) && !not_metres));
    const std::string size = fmt::format("{:.3g} by {:.3g}", body.width(), body.height());
    if (!not_metres && (not_degrees || raw.axes == Axes::x_and_y)) {
        if (not_degrees && raw.axes == Axes::x_and_y)
            source.warnings.emplace_back("read x and y as metres; if they are degrees, give --crs EPSG:4326");
        else
            source.doubt(Doubt::Kind::position,
                         fmt::format("Its x and y are read as metres, {}, but they could be degrees.", size),
                         "Give --crs local for metres, or --crs EPSG:4326 for degrees.");
        return;
    }
    raw.crs = Crs::wgs84();
    const std::string read_as =
        "Its x and y are read as longitude and latitude, which puts it at " + place_name(body.centre());
    if (raw.order_guessed && fits_degrees(transposed(body)))
        source.doubt(Doubt::Kind::position,
                     fmt::format("{}. With the latitude first it would lie at {}.", read_as,
                                 place_name(transposed(body).centre())),
                     "Give --columns 1,2,3 or --columns 2,1,3; or --crs local for metres.");
    else if (!not_metres)
        source.doubt(Doubt::Kind::position, fmt::format("{}. They could also be metres, {}.", read_as, size),
                     "Give --crs EPSG:4326 for degrees, or --crs local for metres.");
    else
        source.warnings.emplace_back("read x and y as longitude and latitude; if they are metres, give --crs local");
}

} // namespace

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

void guess_crs(RawSource& raw, const std::optional<Crs>& given)
{
    Source& source = raw.source;
    const bool named_degrees = raw.axes == Axes::longitude_and_latitude;
    const bool could_be_degrees = fits_degrees(extent_of(source)) && raw.metres_per_xy == 0;
    const Crs degrees = given && given->geographic() ? *given : Crs::wgs84();
    if (named_degrees && could_be_degrees) {
        raw.crs = degrees;
        return;
    }
    if (given && !given->geographic()) {
        raw.crs = *given;
        return;
    }
    constexpr std::size_t telling = 3; // soundings
    const double across = body_of(source).diagonal();
    const bool too_small = across < tiny && source.depth.size() >= telling && raw.metres_per_xy == 0;
    if (!could_be_degrees && (named_degrees || too_small || given) && recover_degrees(raw, given))
        raw.crs = degrees;
    else if (given)
        raw.crs = *given;
    else if (could_be_degrees && (raw.axes != Axes::easting_and_northing || too_small))
        choose_degrees_or_metres(raw);
    else if (named_degrees)
        source.doubt(Doubt::Kind::position,
                     "Its longitudes and latitudes cannot be degrees, so they are read as metres east and north.",
                     "Give its CRS with --crs, or --crs local for plain metres.");
    else if (too_small)
        source.doubt(Doubt::Kind::position,
                     fmt::format("Its positions are read as metres, which makes it only {:.2g} m across.", across),
                     "Give its CRS with --crs, or --crs local for plain metres.");
}

void doubt_place_in_crs(RawSource& raw)
{
    if (!raw.crs.known() || raw.crs.geographic())
        return;
    const Box body = body_of(raw.source);
    const Point middle = body.centre();
    if (fits_degrees(body) && body.diagonal() < tiny && body.diagonal() > 0) {
        raw.source.doubt(
            Doubt::Kind::position,
            fmt::format("Its positions are read in {}, but they look like degrees.", raw.crs.description()),
            "Give --crs EPSG:4326, and --out-crs for the chart.");
        return;
    }
    if (is_meant_for(raw.crs, middle))
        return;
    std::string remedy = "Give the right --crs, or --accept position.";
    if (const auto prefixed = with_zone_prefix(raw.crs, middle))
        remedy = fmt::format("Its eastings seem to begin with the zone: give --crs {}.", *prefixed);
    else if (!raw.source.grid && is_meant_for(raw.crs, {middle.y, middle.x}))
        remedy = "It would fit with x and y swapped: give --columns in the other order, or the right --crs.";
    raw.source.doubt(Doubt::Kind::position,
                     fmt::format("It lies at {}, {}, far outside the area that {} is for.",
                                 rounded_with_commas(middle.x), rounded_with_commas(middle.y), raw.crs.description()),
                     remedy);
}

} // namespace leadline
