#include "core/survey/crs_facts.h"

#include <cpl_error.h>
#include <ogr_spatialref.h>

#include <array>
#include <memory>

namespace leadline {

std::string epsg_code_of(const Crs& crs)
{
    constexpr std::string_view authority = "EPSG:";
    return crs.label().starts_with(authority) ? crs.label().substr(authority.size()) : "";
}

bool knows_datum_shift(const Crs& from, const Crs& to, Point at)
{
    if (!from.known() || !to.known() || from.same_as(to))
        return true;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const OGRSpatialReference source = from.to_gdal();
    const OGRSpatialReference target = to.to_gdal();
    // Datums on the ellipsoids of GRS 80 and WGS 84 are all but always geocentric, and agree to a metre or two.
    const auto is_geocentric = [](const OGRSpatialReference& crs) { return crs.GetSemiMajor() == SRS_WGS84_SEMIMAJOR; };
    if ((is_geocentric(source) && is_geocentric(target)) || source.IsSameGeogCS(&target) != 0)
        return true;
    OGRCoordinateTransformationOptions options;
    options.SetBallparkAllowed(false);
    const std::unique_ptr<OGRCoordinateTransformation> transform(
        OGRCreateCoordinateTransformation(&source, &target, options));
    return transform && transform->Transform(1, &at.x, &at.y) != 0;
}

Compass Compass::at(Point p, const Crs& crs)
{
    if (!crs.known())
        return {};
    std::array spots{p, p + Point{1, 0}, p + Point{0, 1}};
    reproject(spots, crs, Crs::wgs84());
    // Round a pole north is every way.
    constexpr double furthest_latitude = 89;
    if (std::abs(spots[0].y) > furthest_latitude)
        return {};
    const Point northward{spots[1].y - spots[0].y, spots[2].y - spots[0].y};
    const Point eastward{std::remainder(spots[1].x - spots[0].x, 360), std::remainder(spots[2].x - spots[0].x, 360)};
    if (std::abs(northward.y) >= std::abs(northward.x))
        return {{std::copysign(1.0, eastward.x), 0}, {0, std::copysign(1.0, northward.y)}};
    return {{0, std::copysign(1.0, eastward.y)}, {std::copysign(1.0, northward.x), 0}};
}

} // namespace leadline
