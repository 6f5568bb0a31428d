#pragma once

#include "core/geometry/geometry.h"

#include <gdal_priv.h>
#include <ogr_geometry.h>

#include <filesystem>

namespace leadline {

/// Sets GDAL up, and while it lives keeps this thread's GDAL errors for check() instead of printing them.
class GdalScope {
public:
    GdalScope();
    GdalScope(const GdalScope&) = delete;
    GdalScope& operator=(const GdalScope&) = delete;
    ~GdalScope();

    /// Throws ReadError with `what` and GDAL's own reason if `succeeded` is false or GDAL has reported a failure.
    void check(bool succeeded, const std::string& what) const;
    /// The same for an output: it throws WriteError.
    void check_written(bool succeeded, const std::string& what) const;

    /// Opens a local vector file, which may be zipped. Formats that can refer to other files or to the network are left
    /// out.
    GDALDatasetUniquePtr open_vector(const std::filesystem::path& path) const;

private:
    std::string with_reason(const std::string& what) const;

    std::string failure_;
};

Line line_from(const OGRSimpleCurve& curve);
Polygon polygon_from(const OGRPolygon& polygon);
void fill_curve(OGRSimpleCurve& curve, const Line& line);
OGRPolygon to_gdal(const Polygon& polygon);

/// Sorts the parts of any geometry into lines and polygons, with arcs made straight; points are ignored.
void collect_parts(const OGRGeometry* geometry, std::vector<Line>& lines, std::vector<Polygon>& polygons);

} // namespace leadline
