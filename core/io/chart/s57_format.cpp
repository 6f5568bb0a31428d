#include "core/io/chart/s57_writer.h"
#include "core/io/vector/vector_layers.h"

namespace leadline {
namespace {

Chart read_s57(const Format::Path& path)
{
    Chart chart = read_chart_layers(path);
    chart.resolution = s57_resolution;
    return chart;
}

} // namespace

Format s57_format()
{
    Format format = format_of_layers("S-57", {".000"}, "S57");
    format.read_chart = read_s57;
    format.write_chart = write_s57;
    format.fixed_crs = "EPSG:4326";
    format.steps_per_unit = s57_steps_per_degree;
    format.needs_scale = true;
    format.needs_crs = true;
    return format;
}

} // namespace leadline
