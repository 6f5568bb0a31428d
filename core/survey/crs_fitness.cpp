#include "core/survey/crs_fitness.h"

#include <cpl_error.h>
#include <fmt/core.h>
#include <ogr_spatialref.h>

#include <memory>

namespace leadline {
namespace {

/// Converts to longitudes and latitudes on the CRS's own datum, which needs no search for a datum shift.
bool unproject(const OGRSpatialReference& reference, std::span<Point> points)
{
    const std::unique_ptr<OGRSpatialReference> own_degrees(reference.CloneGeogCS());
    if (!own_degrees)
        return false;
    own_degrees->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    const std::unique_ptr<OGRCoordinateTransformation> transform(
        OGRCreateCoordinateTransformation(&reference, own_degrees.get()));
    const double to_degrees = own_degrees->GetAngularUnits() / degree;
    for (Point& p : points) {
        if (!transform || transform->Transform(1, &p.x, &p.y) == 0 || !std::isfinite(p.x + p.y))
            return false;
        p = p * to_degrees + Point{own_degrees->GetPrimeMeridian(), 0};
    }
    return true;
}

} // namespace

bool is_meant_for(const Crs& crs, Point p)
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    // A file's own definition often lacks the area that the register gives for its code.
    OGRSpatialReference reference = reference_defined_by(crs.label().starts_with("EPSG:") ? crs.label() : crs.wkt());
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    Box area;
    const bool has_area = reference.GetAreaOfUse(&area.min.x, &area.min.y, &area.max.x, &area.max.y, nullptr);
    if (!unproject(crs.to_gdal(), {&p, 1}))
        return false;
    if (!has_area)
        return true;
    if (area.max.x < area.min.x)
        area.max.x += 360;
    // Countries use one zone far beyond its edges, as Norway does.
    constexpr double margin = 8; // degrees of arc
    const double beyond = std::abs(std::remainder(p.x - area.centre().x, 360)) - area.width() / 2;
    return beyond * std::cos(p.y * degree) < margin && p.y > area.min.y - margin && p.y < area.max.y + margin;
}

std::optional<std::string> with_zone_prefix(const Crs& crs, Point p)
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    OGRSpatialReference reference = crs.to_gdal();
    const int zone = reference.GetUTMZone();
    if (zone == 0 || std::floor(p.x / 1e6) != zone)
        return std::nullopt;
    // The register names such a CRS after the plain one.
    const std::string name = std::string(reference.GetName()) + " (zE-N)";
    int count = 0;
    const std::unique_ptr<OSRCRSInfo*, decltype(&OSRDestroyCRSInfoList)> known(
        OSRGetCRSInfoListFromDatabase("EPSG", nullptr, &count), OSRDestroyCRSInfoList);
    for (const OSRCRSInfo* info : std::span(known.get(), static_cast<std::size_t>(count)))
        if (info->pszName == name)
            return fmt::format("EPSG:{}", info->pszCode);

    reference.SetProjParm(SRS_PP_FALSE_EASTING, zone * 1e6 + 5e5);
    char* definition = nullptr;
    reference.exportToProj4(&definition);
    const std::string quoted = fmt::format("\"{}\"", definition != nullptr ? definition : "");
    CPLFree(definition);
    return quoted;
}

std::optional<double> bad_distortion(const Crs& crs, Point p)
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const OGRSpatialReference reference = crs.to_gdal();
    constexpr double step = 100;
    std::array points{p, p + Point{step, 0}, p + Point{0, step}};
    if (!unproject(reference, points) || std::abs(points[0].y) > 89)
        return std::nullopt;
    // The lengths of a radian east and north on the ellipsoid.
    const double latitude = points[0].y * degree;
    const double e2 = reference.GetSquaredEccentricity();
    const double w = std::sqrt(1 - e2 * std::sin(latitude) * std::sin(latitude));
    const Point radian = Point{std::cos(latitude) / w, (1 - e2) / (w * w * w)} * reference.GetSemiMajor();
    double worst = 1;
    for (const Point end : std::span(points).subspan(1)) {
        const double ground =
            std::hypot(std::remainder(end.x - points[0].x, 360) * radian.x, (end.y - points[0].y) * radian.y) * degree;
        if (const double scale = step * crs.metres_per_unit() / ground; std::abs(scale - 1) > std::abs(worst - 1))
            worst = scale;
    }
    // Polar and continental systems are chosen with their few per cent in mind. Those for maps of the world are not.
    const char* method = reference.GetAttrValue("PROJECTION");
    const bool for_the_world =
        method != nullptr && (STARTS_WITH_CI(method, "Mercator") || EQUAL(method, SRS_PT_EQUIRECTANGULAR));
    if (std::abs(worst - 1) > (for_the_world ? 0.01 : 0.05))
        return worst;
    return std::nullopt;
}

} // namespace leadline
