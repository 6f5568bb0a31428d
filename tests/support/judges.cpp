#include "tests/support/judges.h"

#include "core/io/gdal_support.h"

namespace leadline::test {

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
            double depth = scanned_depth(mesh, p);
            if (depth > source.depth[i] + 1e-9) // a sounding merged into a shoaler one is judged where that one is
                for (const Point other : mesh.position)
                    if (other != p && distance(other, p) < same_position)
                        depth = std::min(depth, scanned_depth(mesh, other));
            range.add(source.depth[i] - depth);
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
