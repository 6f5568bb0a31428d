#include "tests/support/judges.h"

#include "core/io/gdal_support.h"

namespace leadline::test {

namespace {

/// From "The safety promise" in docs/methods.md: within 0.1 mm of an area's edge a sounding counts for both sides.
constexpr double promised_reach = 1e-4;

/// Whether the surface is as shoal as `depth` somewhere within that reach of p, so that whatever level lies between
/// has its contour there. A TIN is shoalest at a vertex or on the rim; spots that are missed only make this stricter.
bool keeps_promise(const Mesh& mesh, Point p, double depth)
{
    Line spots;
    std::ranges::copy_if(mesh.position, std::back_inserter(spots),
                         [&](Point q) { return distance(p, q) <= promised_reach; });
    for (int bearing = 0; bearing < 360; bearing += 10)
        spots.push_back(p + Point{std::sin(bearing * degree), std::cos(bearing * degree)} * promised_reach);
    return std::ranges::any_of(spots, [&](Point spot) { return scanned_depth(mesh, spot) <= depth + 1e-9; });
}

bool has_sounding_beside(const Survey& survey, Point p)
{
    bool found = false;
    for (const Source& source : survey.sources)
        source.for_each([&](std::size_t i) {
            found = found || (source.position(i) != p && distance(source.position(i), p) <= promised_reach);
        });
    return found;
}

} // namespace

double scanned_depth(const Mesh& mesh, Point p)
{
    double best_margin = -1e-9;
    double depth = no_value;
    for (const Triangle& triangle : mesh.triangles) {
        if (!triangle.inside)
            continue;
        std::array<double, 3> share{};
        for (std::size_t i = 0; i < 3; ++i)
            share[i] =
                cross(mesh.position[triangle.corner[(i + 1) % 3]] - p, mesh.position[triangle.corner[(i + 2) % 3]] - p);
        const double whole = share[0] + share[1] + share[2];
        if (whole <= 0) // a sliver whose area is lost in rounding
            continue;
        if (const double margin = std::ranges::min(share) / whole; margin > best_margin) {
            best_margin = margin;
            depth = 0;
            for (std::size_t i = 0; i < 3; ++i)
                depth += share[i] / whole * mesh.depth[triangle.corner[i]];
        }
    }
    return depth;
}

Range clearance(const Mesh& mesh, const Survey& survey)
{
    Range range;
    for (const Source& source : survey.sources) {
        source.for_each([&](std::size_t i) {
            const Point p = source.position(i);
            const double gap = source.depth[i] - scanned_depth(mesh, p);
            // Only soundings that crowd each other need the promise's reach. Any other is held to its own position.
            if (gap < -1e-9 && has_sounding_beside(survey, p) && keeps_promise(mesh, p, source.depth[i]))
                range.add(0);
            else
                range.add(gap);
        });
    }
    return range;
}

double area_of(const DepthArea& area)
{
    return to_gdal(area.polygon).get_Area();
}

std::string geos_fault(const Chart& chart, double area)
{
    OGRMultiLineString lines;
    for (const Contour& contour : chart.contours) {
        OGRLineString line;
        fill_curve(line, contour.points);
        lines.addGeometry(&line);
    }
    if (!lines.IsEmpty() && !lines.IsSimple())
        return "contours touch";
    OGRMultiPolygon all;
    for (const DepthArea& depth_area : chart.areas) {
        const OGRPolygon polygon = to_gdal(depth_area.polygon);
        if (!polygon.IsValid())
            return "an area is invalid";
        all.addGeometry(&polygon);
    }
    if (std::abs(all.get_Area() - area) > 1e-7 * area)
        return "the areas do not add up to the surface";
    const OGRGeometryUniquePtr whole(all.UnionCascaded());
    return std::abs(OGR_G_Area(OGRGeometry::ToHandle(whole.get())) - area) > 1e-7 * area ? "areas overlap" : "";
}

QString failure_of(const std::function<void()>& action)
{
    try {
        action();
    } catch (const std::exception& error) {
        return error.what();
    }
    return {};
}

} // namespace leadline::test
