#include "core/io/chart/chart_layers.h"

namespace leadline {
namespace {

VectorWriter::Layer add_layer(VectorWriter& writer, const Chart& chart, const char* name, OGRwkbGeometryType type,
                              const std::vector<const char*>& fields)
{
    return writer.add_layer_with_notes(name, type, fields, notes_on_features(chart));
}

} // namespace

VectorWriter::Notes notes_on_features(const Chart& chart)
{
    VectorWriter::Notes notes;
    if (!chart.warning.empty())
        notes.emplace_back("INFORM", chart.warning);
    if (!chart.datum.empty())
        notes.emplace_back(datum_field, chart.datum);
    return notes;
}

void write_contour_layer(VectorWriter& writer, const Chart& chart)
{
    const auto layer = add_layer(writer, chart, "DEPCNT", wkbLineString, {"VALDCO"});
    for (const Contour& contour : chart.contours) {
        OGRLineString line;
        fill_curve(line, contour.points);
        layer.add(line, {{"VALDCO", contour.level}});
    }
}

void write_area_layer(VectorWriter& writer, const Chart& chart)
{
    const auto layer = add_layer(writer, chart, "DEPARE", wkbPolygon, {"DRVAL1", "DRVAL2"});
    for (const DepthArea& area : chart.areas)
        layer.add(to_gdal(area.polygon), {{"DRVAL1", area.least}, {"DRVAL2", area.greatest}});
}

void write_sounding_layer(VectorWriter& writer, const Chart& chart)
{
    const auto layer = add_layer(writer, chart, "SOUNDG", wkbPoint, {"DEPTH"});
    for (const auto& [position, depth] : chart.soundings)
        layer.add(OGRPoint(position.x, position.y), {{"DEPTH", depth}});
}

} // namespace leadline
