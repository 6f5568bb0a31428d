#include "core/io/working_crs.h"

#include "core/base/text.h"
#include "core/io/horizontal.h"
#include "core/io/position_guess.h"
#include "core/survey/crs_fitness.h"
#include "core/survey/main_body.h"

#include <fmt/core.h>

namespace leadline {
namespace {

Line corners_of(const Box& box)
{
    return {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
}

/// Those of some longitudes and latitudes that the chart will cover.
Line charted_part(Line degrees, const PolygonFile& boundary)
{
    const Box body = main_body_of(degrees = unwrapped(std::move(degrees)));
    std::erase_if(degrees, [&](Point p) { return !body.contains(p); });
    Box outline;
    for (const Polygon& polygon : boundary.polygons)
        outline.add(bounds(polygon.rings.front()));
    if (outline.empty() || (!fits_degrees(outline) && (!boundary.crs.known() || boundary.crs.geographic())))
        return degrees;
    Line corners = corners_of(outline);
    reproject(corners, boundary.crs, Crs::wgs84());
    outline = bounds(unwrapped(corners));
    Line within;
    std::ranges::copy_if(degrees, std::back_inserter(within), [&](Point p) {
        return outline.contains({outline.centre().x + std::remainder(p.x - outline.centre().x, 360), p.y});
    });
    return within.empty() ? degrees : within;
}

} // namespace

Crs choose_true_working_crs(const std::vector<RawSource>& raws, const std::optional<Crs>& given,
                            const PolygonFile& boundary)
{
    Crs plain = choose_working_crs(raws, given);
    const auto projected = [](const Crs& crs) { return crs.known() && !crs.geographic(); };
    Line degrees;
    if (const auto first = std::ranges::find_if(raws, projected, &RawSource::crs); first != raws.end()) {
        const Box body = first->source.grid ? extent_of(first->source) : main_body_of(first->source.positions);
        // A file without a CRS shares that of the others, so they must keep it.
        if (!std::ranges::all_of(raws, &Crs::known, &RawSource::crs) || !bad_distortion(first->crs, body.centre()) ||
            !is_meant_for(first->crs, body.centre()))
            return plain;
        reproject(degrees = corners_of(body), first->crs, Crs::wgs84());
        return Crs::wgs84().metric_for(degrees);
    }
    if (!plain.known() || (given && projected(*given)))
        return plain;
    for (const RawSource& raw : raws)
        raw.source.for_each([&](std::size_t i) { degrees.push_back(raw.source.position(i)); });
    return Crs::wgs84().metric_for(charted_part(std::move(degrees), boundary));
}

void doubt_distortion(Source& source, const Crs& working)
{
    const Point middle = source.grid ? extent_of(source).centre() : main_body_of(source.positions).centre();
    if (const auto scale = working.known() ? bad_distortion(working, middle) : std::nullopt;
        scale && is_meant_for(working, middle))
        source.doubt(
            Doubt::Kind::position,
            fmt::format("It is worked in {}, where lengths are {:.2f} times those on the ground, so areas, volumes "
                        "and scales are wrong.",
                        working.description(), *scale),
            "Work it in a UTM zone: give every file its --crs, and set no other \"working-crs\" in a recipe.");
}

void drop_fixes_beyond_reach(RawSource& raw)
{
    Source& source = raw.source;
    if (!raw.crs.geographic() || source.grid)
        return;
    const Line degrees = unwrapped(source.positions);
    const Box body = main_body_of(degrees);
    constexpr double reach = 60; // degrees of longitude; a transverse Mercator projection fails some way beyond
    std::vector<Index> rows;
    for (std::size_t i = 0; i < degrees.size(); ++i) {
        if (!body.contains(degrees[i]) && std::abs(std::remainder(degrees[i].x - body.centre().x, 360)) > reach) {
            rows.push_back(source.rows.row_of(i));
            source.depth[i] = no_value;
        }
    }
    if (rows.empty())
        return;
    source.compact();
    source.skipped_rows += rows.size();
    source.doubt(Doubt::Kind::stray_fix,
                 fmt::format("It skipped {}, such as row {}, more than {} degrees of longitude from the others.",
                             counted(rows.size(), "position"), rows.front(), reach),
                 "Repair the file, or give --accept stray-fix.");
}

} // namespace leadline
