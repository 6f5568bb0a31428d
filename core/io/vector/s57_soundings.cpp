#include "core/io/vector/s57_soundings.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"
#include "core/io/vector/feature_soundings.h"
#include "core/io/vector/open_layers.h"
#include "core/io/vertical.h"
#include "core/survey/vertical_datum.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <ogrsf_frmts.h>

namespace leadline {
namespace {

// The codes of DUNI. 1 is metres.
constexpr int fathoms_and_feet = 2;
constexpr int feet = 3;
constexpr int fathoms_and_fractions = 4;

/// A subfield of the records that describe the cell, or 0.
int cell_parameter(GDALDataset& dataset, const char* name)
{
    OGRLayer* layer = dataset.GetLayerByName("DSID");
    if (layer == nullptr || layer->GetLayerDefn()->GetFieldIndex(name) < 0)
        return 0;
    layer->ResetReading();
    const OGRFeatureUniquePtr record(layer->GetNextFeature());
    return record ? record->GetFieldAsInteger(name) : 0;
}

void add_dangers(const std::vector<Danger>& dangers, FeatureTable& soundings)
{
    // Its least depth may be anywhere on it, so all of its outline has that depth.
    for (const auto& [depth, outline] : dangers) {
        const bool ring = outline.size() > 1 && outline.front() == outline.back();
        for (const Point p : std::span(outline).subspan(ring ? 1 : 0))
            soundings.vertices.push_back({p, depth});
        soundings.end_part("");
    }
}

/// GDAL applies NAME.001, NAME.002 and so on, up to the first that is missing.
void note_updates(Source& source, std::filesystem::path path, int applied)
{
    constexpr int last_update = 999;
    std::vector<std::string> passed_over;
    for (int number = 1; number <= last_update; ++number) {
        std::error_code absent;
        if (std::filesystem::is_regular_file(path.replace_extension(fmt::format(".{:03}", number)), absent))
            (number <= applied ? source.companions : passed_over).push_back(path.filename().string());
    }
    if (!source.companions.empty())
        source.assumptions.push_back(fmt::format("updated by {}", fmt::join(source.companions, ", ")));
    if (!passed_over.empty())
        source.doubt(Doubt::Kind::rows,
                     fmt::format("It is read without {}, as an earlier update is missing. New dangers may be left out.",
                                 fmt::join(passed_over, ", ")),
                     "Put every update beside it, or give --accept rows.");
}

void note_cell_parameters(RawSource& raw, GDALDataset& dataset, const ReadOptions& options)
{
    Source& source = raw.source;
    raw.sign_by_format = Sign::depth;
    raw.unit = s57_depth_unit(dataset);
    if (cell_parameter(dataset, "DSPM_DUNI") == fathoms_and_feet && options.units.empty())
        source.doubt(Doubt::Kind::unit,
                     "Its depths are in fathoms and feet, and are read as decimal fathoms, which may be too shoal.",
                     "If that will do, give --units fathom.");
    const int datum = cell_parameter(dataset, "DSPM_SDAT");
    source.datum = vertical_datum_name(datum);
    OGRLayer* exceptions = dataset.GetLayerByName("M_SDAT");
    if (exceptions == nullptr)
        return;
    for (const auto& area : *exceptions) {
        if (const int other = area->GetFieldAsInteger("VERDAT"); other != 0 && other != datum) {
            source.doubt(Doubt::Kind::datum,
                         fmt::format("Part of it counts from another sounding datum, {}, and is not converted.",
                                     vertical_datum_name(other)),
                         "If the difference does not matter, give --accept datum.");
            return;
        }
    }
}

/// The contours or the depth areas.
FeatureTable drawn_depths(GDALDataset& dataset, const ReadOptions& options, Progress& progress)
{
    std::vector<std::string> names;
    for (const char* name : {"DEPARE", "DEPCNT"})
        if (dataset.GetLayerByName(name) != nullptr)
            names.emplace_back(name);
    const std::string& name = names[choose_layer(names, options.layer, "layers of depth areas or contours")];
    return tables_of(*dataset.GetLayerByName(name.c_str()), progress)[name == "DEPCNT" ? 1 : 2];
}

} // namespace

DangerLayers dangers_in(GDALDataset& dataset)
{
    DangerLayers found;
    for (const char* name : {"UWTROC", "WRECKS", "OBSTRN"}) {
        OGRLayer* layer = dataset.GetLayerByName(name);
        if (layer == nullptr)
            continue;
        const int valsou = layer->GetLayerDefn()->GetFieldIndex("VALSOU");
        for (const auto& danger : *layer) {
            const OGRGeometry* geometry = danger->GetGeometryRef();
            if (geometry == nullptr || geometry->IsEmpty() || valsou < 0 || !danger->IsFieldSetAndNotNull(valsou)) {
                ++found.without_depth;
                continue;
            }
            std::vector<Line> outlines;
            std::vector<Polygon> polygons;
            collect_parts(geometry, outlines, polygons);
            for (Polygon& polygon : polygons)
                outlines.push_back(std::move(polygon.rings.front()));
            FeatureTable points;
            points.add(geometry, "");
            for (const FeatureTable::Vertex& vertex : points.vertices)
                outlines.push_back({vertex.position});
            for (Line& outline : outlines)
                found.dangers.push_back({danger->GetFieldAsDouble(valsou), std::move(outline)});
        }
    }
    return found;
}

std::vector<Danger> read_dangers(const std::filesystem::path& path)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
    std::vector<Danger> dangers = dangers_in(*dataset).dangers;
    const double unit = metres_per(s57_depth_unit(*dataset)).value_or(1);
    for (Danger& danger : dangers)
        danger.depth *= unit;
    return dangers;
}

std::string s57_depth_unit(GDALDataset& dataset)
{
    const int code = cell_parameter(dataset, "DSPM_DUNI");
    if (code == fathoms_and_feet || code == fathoms_and_fractions)
        return "fathom";
    if (code == feet)
        return "ft";
    return code == 1 ? "m" : "";
}

RawSource read_s57_soundings(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = gdal.open_vector(path);
    const std::string wanted = lower_case(options.layer);
    FeatureTable table{.name = "SOUNDG"};
    if (wanted == "depcnt" || wanted == "depare") {
        table = drawn_depths(*dataset, options, progress);
    } else if (OGRLayer* layer = dataset->GetLayerByName("SOUNDG")) {
        table = tables_of(*layer, progress)[0];
        table.fields.clear();
    }
    const std::size_t plain = table.vertices.size();
    const bool with_dangers = table.shape == FeatureTable::Shape::points && wanted != "soundg";
    const auto [dangers, without_depth] = with_dangers ? dangers_in(*dataset) : DangerLayers{};
    add_dangers(dangers, table);
    const std::size_t on_dangers = table.vertices.size() - plain;
    gdal.check(true, "It is truncated or damaged");
    if (table.vertices.empty())
        throw OptionNeeded("layer", "It holds no soundings. To read its contours or depth areas, give --layer DEPCNT "
                                    "or --layer DEPARE.");

    ReadOptions reading = options;
    reading.columns.clear();
    RawSource raw = soundings_of(table, reading, progress).raw;
    if (plain == 0) // it had no layer to take the CRS from
        raw.crs = Crs::wgs84();
    raw.source.compiled = true;
    note_cell_parameters(raw, *dataset, options);
    note_updates(raw.source, path, cell_parameter(*dataset, "DSID_UPDN"));
    if (on_dangers > 0)
        raw.source.assumptions.push_back(counted(on_dangers, "sounding") + " of rocks, wrecks and obstructions");
    // Nearly every real cell has some, and no option could give them a depth, so it is no doubt.
    if (without_depth > 0)
        raw.source.warnings.push_back(fmt::format(
            "{} no depth (VALSOU), so a chart of it will not show that danger",
            counted(without_depth, "rock, wreck or obstruction has", "rocks, wrecks or obstructions have")));
    return raw;
}

} // namespace leadline
