#include "core/io/points/point_file.h"

#include "core/io/choose_layer.h"
#include "core/io/gdal_support.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_soundings.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <ogrsf_frmts.h>

namespace leadline {

namespace {

template <class Visit>
void each_point_in(const OGRGeometry* geometry, const Visit& visit)
{
    if (geometry == nullptr || geometry->IsEmpty())
        return;
    if (wkbFlatten(geometry->getGeometryType()) == wkbPoint)
        visit(*geometry->toPoint());
    if (wkbFlatten(geometry->getGeometryType()) == wkbMultiPoint)
        for (const OGRPoint* point : *geometry->toMultiPoint())
            each_point_in(point, visit);
}

bool has_points(OGRLayer& layer)
{
    bool found = false;
    for (int seen = 0; const auto& feature : layer) {
        each_point_in(feature->GetGeometryRef(), [&](const OGRPoint& /*point*/) { found = true; });
        if (found || (++seen > 100 && wkbFlatten(layer.GetGeomType()) != wkbUnknown))
            break;
    }
    return found;
}

OGRLayer& layer_among(GDALDataset& dataset, const std::function<bool(OGRLayer&)>& qualifies, const std::string& chosen,
                      const char* kind)
{
    std::vector<OGRLayer*> layers;
    std::vector<std::string> names;
    for (OGRLayer* layer : dataset.GetLayers())
        if (qualifies(*layer))
            names.emplace_back(layers.emplace_back(layer)->GetName());
    return *layers[choose_layer(names, chosen, kind)];
}

std::string as_cell(std::string text)
{
    std::ranges::replace_if(
        text, [](char c) { return c == '\t' || c == '\n' || c == '\r' || c == ';'; }, ' ');
    return text;
}

std::string cell_of(OGRFeature& feature, int field)
{
    if (!feature.IsFieldSetAndNotNull(field))
        return {};
    return feature.GetFieldDefnRef(field)->GetType() == OFTReal ? fmt::format("{}", feature.GetFieldAsDouble(field))
                                                                : as_cell(feature.GetFieldAsString(field));
}

} // namespace

bool holds_points(const std::filesystem::path& path)
{
    try {
        const GdalScope gdal;
        const GDALDatasetUniquePtr dataset = gdal.open_vector(path);
        for (OGRLayer* layer : dataset->GetLayers())
            if (has_points(*layer))
                return true;
    } catch (const Error&) { // reading it will say why
    }
    return false;
}

RawSource read_point_layer(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = gdal.open_vector(path);
    if (!holds_points(path))
        throw ReadError("It holds no points. Polygons belong in --boundary or --shoreline.");
    const bool s57 = std::string_view(dataset->GetDriverName()) == "S57";
    OGRLayer& layer = layer_among(
        *dataset,
        [&](OGRLayer& one) { return (!s57 || std::string_view(one.GetName()) == "SOUNDG") && has_points(one); },
        options.layer, "layers of points");
    bool has_z = s57;
    for (const auto& feature : layer) {
        each_point_in(feature->GetGeometryRef(), [&](const OGRPoint& point) { has_z = has_z || point.getZ() != 0; });
        if (has_z)
            break;
    }

    // As a table, it goes by the same rules as any other.
    const int fields = s57 ? 0 : layer.GetLayerDefn()->GetFieldCount();
    std::string table = has_z ? "easting\tnorthing\tz" : "easting\tnorthing";
    for (int field = 0; field < fields; ++field) {
        const std::string name = as_cell(layer.GetLayerDefn()->GetFieldDefn(field)->GetNameRef());
        table += (is_numeric(name) ? "\tfield " : "\t") + name;
    }
    for (const auto& feature : layer) {
        if (feature->GetFID() % 4096 == 0)
            progress.report("Reading", 0);
        each_point_in(feature->GetGeometryRef(), [&](const OGRPoint& point) {
            table += fmt::format("\n{}\t{}", point.getX(), point.getY());
            table += has_z ? fmt::format("\t{}", point.getZ()) : "";
            for (int field = 0; field < fields; ++field)
                table.append("\t").append(cell_of(*feature, field));
        });
    }
    gdal.check(true, "It is truncated or damaged");
    const bool names_only_z = !options.columns.empty() && options.columns.find(',') == std::string::npos;
    RawSource raw = parse_soundings(table += '\n',
                                    s57            ? ""
                                    : names_only_z ? "1,2," + options.columns
                                                   : options.columns,
                                    progress);
    for (RowNumbers::Jump& jump : raw.source.rows.jumps)
        --jump.row; // the table's heading is no point
    raw.crs = Crs(layer.GetSpatialRef());
    // GeoJSON claims to be in degrees unless it says otherwise.
    if (raw.crs.geographic() && !fits_degrees(bounds(raw.source.positions)))
        raw.crs = {};
    raw.axes = RawSource::Axes::unnamed;
    raw.sign_by_format = s57 ? Sign::depth : Sign::unknown;
    raw.source.assumptions.insert(raw.source.assumptions.begin(), fmt::format("layer: {}", layer.GetName()));
    return raw;
}

RawSource read_spreadsheet(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    const GdalScope gdal;
    // Titles and headers are found as in text, not by GDAL.
    const CPLConfigOptionSetter xlsx_headers("OGR_XLSX_HEADERS", "DISABLE", false);
    const CPLConfigOptionSetter xlsx_types("OGR_XLSX_FIELD_TYPES", "STRING", false);
    const CPLConfigOptionSetter ods_headers("OGR_ODS_HEADERS", "DISABLE", false);
    const CPLConfigOptionSetter ods_types("OGR_ODS_FIELD_TYPES", "STRING", false);
    const GDALDatasetUniquePtr dataset = gdal.open_vector(path);
    OGRLayer& sheet = layer_among(
        *dataset, [](OGRLayer& one) { return one.GetLayerDefn()->GetFieldCount() >= 3; }, options.layer,
        "sheets with three columns");
    std::string table;
    for (const auto& row : sheet)
        for (int field = 0; field < row->GetFieldCount(); ++field)
            table.append(cell_of(*row, field)).append(field + 1 < row->GetFieldCount() ? "\t" : "\n");
    gdal.check(true, "It is truncated or damaged");
    return parse_soundings(table, options.columns, progress);
}

} // namespace leadline
