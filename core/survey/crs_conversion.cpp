#include "core/survey/crs_conversion.h"

#include <cpl_error.h>
#include <ogr_spatialref.h>

namespace leadline {

CrsConversion::CrsConversion(const Crs& from, const Crs& to)
{
    if (!from.known() || !to.known())
        return;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const OGRSpatialReference source = from.to_gdal();
    const OGRSpatialReference target = to.to_gdal();
    transformation_.reset(OGRCreateCoordinateTransformation(&source, &target));
}

std::optional<Point> CrsConversion::operator()(Point p) const
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    if (!transformation_ || transformation_->Transform(1, &p.x, &p.y) == 0 || !std::isfinite(p.x + p.y))
        return std::nullopt;
    return p;
}

} // namespace leadline
