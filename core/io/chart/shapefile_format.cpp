#include "core/io/chart/chart_file.h"
#include "core/io/chart/chart_layers.h"
#include "core/io/vector/vector_layers.h"

namespace leadline {
namespace {

constexpr const char* shapefile_driver = "ESRI Shapefile";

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
}

Chart read_shapefiles(const Format::Path& path)
{
    Chart chart = read_chart_layers(path);
    if (std::filesystem::exists(shapefile_of("SOUNDG", path)))
        chart.soundings = read_chart_layers(shapefile_of("SOUNDG", path)).soundings;
    if (!std::filesystem::exists(shapefile_of("DEPARE", path)))
        return chart;
    Chart more = read_chart_layers(shapefile_of("DEPARE", path));
    if (chart.contours.empty() && chart.areas.empty())
        chart.crs = more.crs;
    std::ranges::move(more.contours, std::back_inserter(chart.contours));
    std::ranges::move(more.areas, std::back_inserter(chart.areas));
    return chart;
}

/// The spatial indexes that other programs add, and the CRS if the new chart has none.
std::vector<Format::Path> stale_shapefile_companions(const Format::Path& path, const Crs& crs)
{
    std::vector<Format::Path> stale;
    for (Format::Path file : {path, shapefile_of("DEPARE", path), shapefile_of("SOUNDG", path)}) {
        for (const char* index : {".qix", ".sbn", ".sbx"})
            stale.push_back(file.replace_extension(index));
        if (!crs.known())
            stale.push_back(file.replace_extension(".prj"));
    }
    return stale;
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
