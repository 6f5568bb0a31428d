#include "core/io/chart/chart_layers.h"

#include "core/chart/depth_units.h"

namespace leadline {
namespace {

VectorWriter::Notes labelled(const std::string& label, DepthUnit units)
{
    if (units == DepthUnit::metres)
        return {};
    return {{label_field, label}, {label_unit_field, unit_key(units)}};
}

VectorWriter::Layer add_layer(VectorWriter& writer, const Chart& chart, const char* name, OGRwkbGeometryType type,
                              const std::vector<const char*>& fields)
{
    // The widest kind of label, so that the layer gets an encoding for it.
    VectorWriter::Notes notes = labelled(figure_label(metres_in(DepthUnit::feet), chart.units), chart.units);
    std::ranges::move(notes_on_features(chart), std::back_inserter(notes));
    if (type == wkbLineString && !chart.approximate.empty())
        notes.emplace_back(quality_field, "1");
    return writer.add_layer_with_notes(name, type, fields, notes);
}

} // namespace

bool is_approximate(const Contour& contour, const Chart& chart)
{
    return !chart.approximate.empty() && chart.approximate.at(std::size_t(&contour - chart.contours.data()));
}

VectorWriter::Notes labels_of(const Contour& contour, const Chart& chart)
{
    VectorWriter::Notes notes = labelled(level_label(contour.level, chart.units), chart.units);
    if (!chart.approximate.empty())
        notes.emplace_back(quality_field, is_approximate(contour, chart) ? "4" : "1");
    return notes;
}

VectorWriter::Notes labels_of(const DepthArea& area, DepthUnit units)
{
    return labelled(level_label(area.least, units) + " to " + level_label(area.greatest, units), units);
}

VectorWriter::Notes labels_of(const PrintedSounding& sounding, DepthUnit units)
{
    return labelled(figure_label(sounding.depth, units), units);
}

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
        layer.add(line, {{"VALDCO", contour.level}}, labels_of(contour, chart));
    }
}

void write_area_layer(VectorWriter& writer, const Chart& chart)
{
    const auto layer = add_layer(writer, chart, "DEPARE", wkbPolygon, {"DRVAL1", "DRVAL2"});
    for (const DepthArea& area : chart.areas)
        layer.add(to_gdal(area.polygon), {{"DRVAL1", area.least}, {"DRVAL2", area.greatest}},
                  labels_of(area, chart.units));
}

void write_sounding_layer(VectorWriter& writer, const Chart& chart)
{
    const auto layer = add_layer(writer, chart, "SOUNDG", wkbPoint, {"DEPTH"});
    for (const PrintedSounding& one : chart.soundings)
        layer.add(OGRPoint(one.position.x, one.position.y), {{"DEPTH", one.depth}}, labels_of(one, chart.units));
}

void write_land_layer(VectorWriter& writer, const Chart& chart)
{
    const auto layer = writer.add_layer_with_notes(land_layer, wkbPolygon, {}, notes_on_features(chart));
    for (const Polygon& polygon : chart.land)
        layer.add(to_gdal(polygon), {});
}

} // namespace leadline
