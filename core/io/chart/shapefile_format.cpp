#include "core/io/chart/chart_file.h"
#include "core/io/chart/chart_layers.h"
#include "core/io/vector/vector_layers.h"
#include "leadline/errors.h"

namespace leadline {
namespace {

constexpr const char* shapefile_driver = "ESRI Shapefile";

/// GDAL, and so most programs that would open it, looks for the other parts under another name.
void require_shapefile_name(const Format::Path& path)
{
    if (path.filename().string().find('\\') != std::string::npos)
        throw UsageError(path.string() +
                         ": A Shapefile's name cannot hold a backslash, which GIS programs take for the "
                         "end of a folder's name. Choose another name.");
    if (path.extension() != ".shp")
        throw UsageError(path.string() + ": The parts of a Shapefile have their endings in lower case. Name it .shp.");
}

void write_shapefiles(const Format::Path& path, const Chart& chart)
{
    const auto write_one = [&](const Format::Path& file, void (*write_layer)(VectorWriter&, const Chart&)) {
        VectorWriter writer(file, shapefile_driver, chart.crs);
        write_layer(writer, chart);
        writer.close();
    };
    write_one(path, write_contour_layer);
    write_one(shapefile_of("DEPARE", path), write_area_layer);
    if (has_sounding_layer(chart))
        write_one(shapefile_of("SOUNDG", path), write_sounding_layer);
    if (!chart.land.empty())
        write_one(shapefile_of(land_layer, path), write_land_layer);
}

Chart read_shapefiles(const Format::Path& path)
{
    Chart chart = read_chart_layers(path);
    if (std::filesystem::exists(shapefile_of("SOUNDG", path)))
        chart.soundings = read_chart_layers(shapefile_of("SOUNDG", path)).soundings;
    if (std::filesystem::exists(shapefile_of(land_layer, path)))
        chart.land = read_chart_layers(shapefile_of(land_layer, path)).land;
    if (!std::filesystem::exists(shapefile_of("DEPARE", path)))
        return chart;
    Chart more = read_chart_layers(shapefile_of("DEPARE", path));
    if (chart.contours.empty() && chart.areas.empty())
        chart.crs = more.crs;
    chart.units = std::max(chart.units, more.units);
    std::ranges::move(more.contours, std::back_inserter(chart.contours));
    std::ranges::move(more.areas, std::back_inserter(chart.areas));
    return chart;
}

/// Every part of the four Shapefiles, with the indexes and encodings that other programs add.
std::vector<Format::Path> stale_shapefile_companions(const Format::Path& path, const Crs& /*crs*/)
{
    require_shapefile_name(path);
    std::vector<Format::Path> parts;
    for (Format::Path file :
         {path, shapefile_of("DEPARE", path), shapefile_of("SOUNDG", path), shapefile_of(land_layer, path)})
        for (const char* ending : {".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx"})
            parts.push_back(file.replace_extension(ending));
    return parts;
}

} // namespace

Format shapefile_format()
{
    Format format = format_of_layers("Shapefile", {".shp"}, shapefile_driver);
    format.read_chart = read_shapefiles;
    format.write_chart = write_shapefiles;
    format.stale_companions = stale_shapefile_companions;
    return format;
}

} // namespace leadline
