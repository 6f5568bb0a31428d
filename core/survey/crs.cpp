#include "core/survey/crs.h"

#include "core/base/text.h"
#include "leadline/errors.h"

#include <cpl_error.h>
#include <fmt/core.h>
#include <ogr_spatialref.h>

#include <memory>

namespace leadline {
namespace {

constexpr double metres_per_degree = 111'320;

/// The bounds of longitudes and latitudes, cut open opposite their mean so that the date line does not matter.
Box unwrapped_bounds(std::span<const Point> points)
{
    Box plain;
    Box shifted;
    for (const Point p : points) {
        const double east = std::remainder(p.x, 360);
        plain.add(Point{east, p.y});
        shifted.add(Point{east < 0 ? east + 360 : east, p.y});
    }
    return plain.width() <= shifted.width() ? plain : shifted;
}

Crs projection_for(std::span<const Point> degrees)
{
    const Box box = unwrapped_bounds(degrees);
    const Point centre{std::remainder(box.centre().x, 360), box.centre().y};
    if (centre.y > 84 || centre.y < -80)
        return Crs::parse(centre.y > 0 ? "EPSG:5041" : "EPSG:5042");
    // Beyond 15 degrees from its meridian, UTM stretches lengths by more than 3 %.
    if (box.width() > 90 || box.width() * std::cos(centre.y * degree) > 30)
        return Crs::parse(fmt::format("+proj=laea +lon_0={:.0f} +lat_0={:.0f} +datum=WGS84", centre.x, centre.y));
    const int zone = std::min(60, static_cast<int>((centre.x + 180) / 6) + 1);
    return Crs::parse(fmt::format("EPSG:{}", (centre.y >= 0 ? 32600 : 32700) + zone));
}

} // namespace

Crs::Crs(const OGRSpatialReference* reference)
{
    if (reference == nullptr || reference->IsEmpty())
        return;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    OGRSpatialReference horizontal(*reference);
    horizontal.StripVertical();
    horizontal.StripTOWGS84IfKnownDatum();
    name_ = horizontal.GetName() != nullptr ? horizontal.GetName() : "";
    // A GeoPackage without a CRS says "Undefined geographic SRS".
    if ((!horizontal.IsGeographic() && !horizontal.IsProjected()) || name_.starts_with("Undefined"))
        return;
    if (horizontal.GetAuthorityCode(nullptr) == nullptr) {
        OGRSpatialReference identified(horizontal);
        if (identified.AutoIdentifyEPSG() == OGRERR_NONE && identified.GetAuthorityCode(nullptr) != nullptr)
            horizontal = identified;
    }
    const char* code = horizontal.GetAuthorityCode(nullptr);
    label_ = code != nullptr ? fmt::format("{}:{}", horizontal.GetAuthorityName(nullptr), code) : name_;
    geographic_ = horizontal.IsGeographic() != 0;
    metres_per_unit_ = geographic_ ? metres_per_degree : horizontal.GetLinearUnits();

    char* wkt = nullptr;
    const std::array<const char*, 2> format{"FORMAT=WKT2_2019", nullptr};
    if (horizontal.exportToWkt(&wkt, format.data()) == OGRERR_NONE)
        wkt_ = wkt;
    CPLFree(wkt);
}

Crs Crs::parse(const std::string& text)
{
    if (text.empty() || lower_case(text) == "local")
        return {};
    const OGRSpatialReference reference = reference_defined_by(text);
    Crs crs(&reference);
    if (!crs.known())
        throw UsageError(fmt::format("\"{}\" is not a horizontal CRS. Give a code such as EPSG:25833, WKT, a PROJ "
                                     "string, or \"local\" for plain metres.",
                                     text.substr(0, 80)));
    return crs;
}

std::string Crs::description() const
{
    if (!known())
        return "unknown (plain metres)";
    return label_ == name_ || name_ == "unnamed" ? label_ : fmt::format("{} ({})", label_, name_);
}

bool Crs::same_as(const Crs& other) const
{
    if (wkt_ == other.wkt_ || !known() || !other.known())
        return wkt_ == other.wkt_;
    const OGRSpatialReference theirs = other.to_gdal();
    return to_gdal().IsSame(&theirs) != 0;
}

OGRSpatialReference Crs::to_gdal() const
{
    OGRSpatialReference reference(known() ? wkt_.c_str() : nullptr);
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

Crs Crs::metric_for(std::span<const Point> points) const
{
    if (geographic_)
        return projection_for(points);
    if (metres_per_unit_ == 1)
        return *this;
    OGRSpatialReference metric = to_gdal();
    metric.SetLinearUnitsAndUpdateParameters(SRS_UL_METER, 1);
    metric.SetProjCS((name_ + ", in metres").c_str());
    return Crs(&metric);
}

OGRSpatialReference reference_defined_by(const std::string& text)
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const std::string definition = text.find_first_not_of("0123456789") == std::string::npos ? "EPSG:" + text : text;
    OGRSpatialReference reference;
    // The limitations keep GDAL from fetching a definition from a file or the network.
    if (text.empty() ||
        reference.SetFromUserInput(definition.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
            OGRERR_NONE)
        reference.Clear();
    return reference;
}

void reproject(std::span<Point> points, const Crs& from, const Crs& to)
{
    if (!from.known() || !to.known() || from.same_as(to))
        return;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const OGRSpatialReference source = from.to_gdal();
    const OGRSpatialReference target = to.to_gdal();
    const std::unique_ptr<OGRCoordinateTransformation> transform(OGRCreateCoordinateTransformation(&source, &target));
    if (!transform)
        throw UsageError(fmt::format("There is no conversion from {} to {}.", from.description(), to.description()));

    constexpr std::size_t batch_size = 65536;
    std::vector<double> x(batch_size);
    std::vector<double> y(batch_size);
    for (std::size_t first = 0; first < points.size(); first += batch_size) {
        const auto batch = points.subspan(first, std::min(batch_size, points.size() - first));
        for (std::size_t i = 0; i < batch.size(); ++i) {
            x[i] = from.geographic() ? std::remainder(batch[i].x, 360) : batch[i].x;
            y[i] = batch[i].y;
        }
        const bool converted = transform->Transform(static_cast<int>(batch.size()), x.data(), y.data()) != 0;
        for (std::size_t i = 0; i < batch.size(); ++i) {
            if (!converted || !std::isfinite(x[i] + y[i]))
                throw UsageError(fmt::format("The position {}, {} cannot be converted from {} to {}. Check --crs and "
                                             "the order of the columns.",
                                             batch[i].x, batch[i].y, from.description(), to.description()));
            batch[i] = {x[i], y[i]};
        }
    }
}

void reproject(const std::vector<Line*>& lines, const Crs& from, const Crs& to)
{
    // Setting up a conversion takes milliseconds, so all lines go through one.
    std::vector<Point> points;
    for (const Line* line : lines)
        points.insert(points.end(), line->begin(), line->end());
    reproject(points, from, to);
    auto next = points.begin();
    for (Line* line : lines)
        for (Point& p : *line)
            p = *next++;
}

} // namespace leadline
