#include "core/io/gdal_support.h"

#include "core/io/archive/zip_file.h"
#include "core/io/format.h"
#include "core/platform/files.h"
#include "leadline/errors.h"
#include "leadline/offline.h"

#include <cpl_http.h>
#include <ogr_srs_api.h>

#include <atomic>
#include <mutex>
#include <set>

namespace leadline {
namespace {

void keep_first_failure(CPLErr severity, CPLErrorNum /*number*/, const char* message)
{
    auto& failure = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
    if (severity >= CE_Failure && failure.empty())
        failure = message;
}

std::atomic<bool> confined = false;

/// A file can name others in many ways: a GeoJSON's CRS, a raster's mask or overviews, a virtual raster among those.
void remove_unused_drivers()
{
    std::set<std::string_view> used;
    for (const Format& format : formats())
        for (const auto* list : {&format.vector_drivers, &format.raster_drivers, &format.helper_drivers})
            used.insert(list->begin(), list->end());
    for (int i = GDALGetDriverCount(); i-- > 0;) {
        if (GDALDriver* driver = GetGDALDriverManager()->GetDriver(i); !used.contains(driver->GetDescription())) {
            GetGDALDriverManager()->DeregisterDriver(driver);
            static std::vector<GDALDriver*>& idle = *new std::vector<GDALDriver*>; // others may still point to them
            idle.push_back(driver);
        }
    }
}

void refuse_the_network()
{
    CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
    OSRSetPROJEnableNetwork(FALSE);
    CPLHTTPSetFetchCallback(
        [](const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/, void* /*progress_data*/,
           CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/, void* /*data*/) {
            auto* refusal = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
            refusal->nStatus = 1;
            refusal->pszErrBuf = CPLStrdup("Leadline does not use the network");
            return refusal;
        },
        nullptr);
}

/// The file itself, or the one file of layers in an archive.
std::string name_of_layers(const std::filesystem::path& path)
{
    if (!starts_as_zip(read_bytes(path, 0, 4)))
        return std::filesystem::absolute(path);
    const ZipFile zip(path);
    std::vector<std::string> names;
    for (const ZipFile::Member& member : zip.members())
        if (const Format* format = format_reading(member.name, Content::outlines);
            format != nullptr && !format->vector_drivers.empty())
            names.push_back(zip.gdal_name(member));
    if (names.size() > 1)
        throw ReadError("The archive holds several files of layers. Unpack the one to use.");
    return names.empty() ? std::filesystem::absolute(path).string() : names[0];
}

} // namespace

void keep_gdal_offline()
{
    confined = true;
    refuse_the_network();
    // Registering takes time that a run without files need not spend, so drivers that come later go in GdalScope.
    remove_unused_drivers();
}

GdalScope::GdalScope()
{
    static std::once_flag registered;
    std::call_once(registered, [] {
        GDALAllRegister();
        if (confined)
            remove_unused_drivers();
        CPLSetConfigOption("OGR_GEOJSON_MAX_OBJ_SIZE", "0"); // one depth area can be most of a chart
    });
    CPLPushErrorHandlerEx(keep_first_failure, &failure_);
}

GdalScope::~GdalScope()
{
    CPLPopErrorHandler();
}

void GdalScope::check(bool succeeded, const std::string& what) const
{
    if (!succeeded || !failure_.empty())
        throw ReadError(with_reason(what));
}

void GdalScope::check_written(bool succeeded, const std::string& what) const
{
    if (!succeeded || !failure_.empty())
        throw WriteError(with_reason(what));
}

std::string GdalScope::with_reason(const std::string& what) const
{
    constexpr std::size_t longest_reason = 300; // GDAL may quote a whole SQL statement
    if (failure_.empty())
        return what + ".";
    return what + " (" + failure_.substr(0, longest_reason) + ").";
}

GDALDatasetUniquePtr GdalScope::open_vector(const std::filesystem::path& path) const
{
    require_file(path);
    static const std::vector<const char*> drivers = gdal_drivers(&Format::vector_drivers);
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open(name_of_layers(path).c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data()));
    check(dataset != nullptr, "It is truncated, damaged, or not a GeoPackage, Shapefile, GeoJSON or DXF file");
    return dataset;
}

Line line_from(const OGRSimpleCurve& curve)
{
    Line line;
    for (int i = 0; i < curve.getNumPoints(); ++i) {
        line.push_back({curve.getX(i), curve.getY(i)});
        if (!(std::abs(line.back().x) + std::abs(line.back().y) < 1e12))
            throw ReadError("It has a coordinate that is not a finite number.");
    }
    return line;
}

Polygon polygon_from(const OGRPolygon& polygon)
{
    Polygon rings;
    for (const OGRLinearRing* ring : polygon)
        rings.rings.push_back(line_from(*ring));
    return rings;
}

void fill_curve(OGRSimpleCurve& curve, const Line& line)
{
    curve.setNumPoints(static_cast<int>(line.size()), FALSE);
    for (std::size_t i = 0; i < line.size(); ++i)
        curve.setPoint(static_cast<int>(i), line[i].x, line[i].y);
}

OGRPolygon to_gdal(const Polygon& polygon)
{
    OGRPolygon shape;
    OGRLinearRing ring;
    for (const Line& line : polygon.rings) {
        fill_curve(ring, line);
        shape.addRing(&ring);
    }
    return shape;
}

void collect_parts(const OGRGeometry* geometry, std::vector<Line>& lines, std::vector<Polygon>& polygons)
{
    if (geometry == nullptr || geometry->IsEmpty())
        return;
    const OGRwkbGeometryType type = wkbFlatten(geometry->getGeometryType());
    if (geometry->hasCurveGeometry())
        collect_parts(OGRGeometryUniquePtr(geometry->getLinearGeometry()).get(), lines, polygons);
    else if (type == wkbLineString)
        lines.push_back(line_from(*geometry->toLineString()));
    else if (type == wkbPolygon)
        polygons.push_back(polygon_from(*geometry->toPolygon()));
    else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection))
        for (const OGRGeometry* part : *geometry->toGeometryCollection())
            collect_parts(part, lines, polygons);
}

} // namespace leadline
