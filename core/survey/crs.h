#pragma once

#include "core/geometry/geometry.h"

#include <string>

class OGRSpatialReference;

namespace leadline {

/// A horizontal coordinate reference system, with x east and y north whatever its official axis order.
/// The default one is unknown: plain metres on no particular datum.
class Crs {
public:
    Crs() = default;
    /// Keeps the horizontal part. Null, or a local system, gives the unknown CRS.
    explicit Crs(const OGRSpatialReference* reference);

    /// Accepts "EPSG:25833", "25833", WKT or a PROJ string; empty text or "local" gives the unknown CRS.
    static Crs parse(const std::string& text);
    static Crs wgs84() { return parse("EPSG:4326"); }

    bool known() const { return !wkt_.empty(); }
    bool geographic() const { return geographic_; }
    const std::string& wkt() const { return wkt_; }
    /// "EPSG:25833" where it has such a code, else its name; empty if unknown.
    const std::string& label() const { return label_; }
    /// The label with the name, for people.
    std::string description() const;
    /// Roughly, for a geographic CRS.
    double metres_per_unit() const { return metres_per_unit_; }

    bool same_as(const Crs& other) const;
    OGRSpatialReference to_gdal() const;

    /// A projected CRS in metres for points given in this one: itself, itself in metres, or a projection that suits
    /// the points.
    Crs metric_for(std::span<const Point> points) const;

private:
    std::string wkt_;
    std::string name_;
    std::string label_;
    bool geographic_ = false;
    double metres_per_unit_ = 1;
};

/// The whole of a CRS that Crs::parse() would take, with its vertical part; empty if the text is none.
OGRSpatialReference reference_defined_by(const std::string& text);

/// Converts points in place; does nothing if either CRS is unknown. Throws UsageError if one cannot be converted.
void reproject(std::span<Point> points, const Crs& from, const Crs& to);
void reproject(const std::vector<Line*>& lines, const Crs& from, const Crs& to);

/// Whether every position in the box could be a longitude and a latitude.
inline bool fits_degrees(const Box& box)
{
    return box.min.x >= -180 && box.max.x <= 360 && box.min.y >= -90 && box.max.y <= 90;
}

} // namespace leadline
