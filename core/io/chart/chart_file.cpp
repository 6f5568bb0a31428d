#include "core/io/chart/chart_file.h"

#include "core/io/vector/vector_layers.h"
#include "leadline/errors.h"

namespace leadline {

void write_chart(const std::filesystem::path& path, const Chart& chart)
{
    require_format(path, formats_writing(Content::chart), "A chart").write_chart(path, chart);
}

Chart read_chart(const std::filesystem::path& path)
{
    const Format* format = format_reading(path, Content::chart);
    Chart chart = format != nullptr ? format->read_chart(path) : read_chart_layers(path);
    if (chart.contours.empty() && chart.areas.empty())
        throw ReadError("It holds no chart: there are neither polygons with a least depth (DRVAL1, amin, min) nor "
                        "lines with a level (VALDCO, depth, elev).");
    // GeoJSON claims to be in degrees unless it says otherwise.
    if (chart.crs.geographic() &&
        !std::ranges::all_of(chart.lines(), [](const Line* line) { return fits_degrees(bounds(*line)); }))
        chart.crs = {};
    return chart;
}

} // namespace leadline
