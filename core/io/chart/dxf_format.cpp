#include "core/chart/depth_units.h"
#include "core/chart/paper.h"
#include "core/io/chart/chart_layers.h"
#include "core/io/chart/dxf_file.h"
#include "core/io/gdal_support.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/io/vector/vector_layers.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include <ostream>

namespace leadline {
namespace {

/// The note that starts with this says what the figures are in.
constexpr std::string_view units_note = "Depths in ";

/// The code of $INSUNITS; 0, for none, in degrees and rare units.
int drawing_unit_of(const Crs& crs)
{
    for (const auto& [code, metres] : {std::pair(6, 1.0), {2, 0.3048}, {21, 1200.0 / 3937}})
        if (std::abs(crs.metres_per_unit() - metres) < 1e-9)
            return code;
    return 0;
}

/// GDAL copies the header from a template, which is in inches.
void set_header_variable(std::string& drawing, const std::string& name, int value)
{
    // The name, a group code and the value have a line each.
    std::size_t start = drawing.find("\n" + name);
    if (start == std::string::npos)
        throw WriteError("GDAL's template for DXF lacks " + name + ", so the drawing's unit cannot be stated.");
    for (int line = 0; line < 2; ++line)
        start = drawing.find('\n', start + 1);
    drawing.replace(start + 1, drawing.find_first_of("\r\n", start + 1) - start - 1, std::to_string(value));
}

/// GDAL flags a polyline as closed if it is given as a ring, and the first vertex must then not be repeated.
std::unique_ptr<OGRLineString> polyline_of(Line line)
{
    std::unique_ptr<OGRLineString> polyline = std::make_unique<OGRLineString>();
    if (line.size() > 3 && line.front() == line.back()) {
        polyline = std::make_unique<OGRLinearRing>();
        line.pop_back();
    }
    fill_curve(*polyline, line);
    return polyline;
}

/// In a style string, a quote or a backslash would end the text.
std::string label_text(std::string text)
{
    std::ranges::replace_if(
        text, [](char c) { return c == '"' || c == '\\'; }, '\'');
    return text;
}

DepthUnit units_noted_in(OGRLayer& entities)
{
    for (const auto& feature : entities) {
        std::string_view text = feature->GetFieldAsString("Text");
        if (EQUAL(feature->GetFieldAsString("Layer"), datum_field) && text.starts_with(units_note)) {
            text.remove_prefix(units_note.size());
            return depth_unit_keyed(text.substr(0, text.find(' '))).value_or(DepthUnit::metres);
        }
    }
    return DepthUnit::metres;
}

} // namespace

void write_dxf(const std::filesystem::path& path, const Chart& chart)
{
    const GdalScope gdal;
    const std::string failure = path.filename().string() + " could not be written";
    // GDAL 3.6's writer overruns a buffer when the disk fills up, so it writes to memory.
    const std::string in_memory = fmt::format("/vsimem/leadline-{}.dxf", fmt::ptr(&chart));
    const std::unique_ptr<const char, decltype(&VSIUnlink)> freed_at_the_end(in_memory.c_str(), VSIUnlink);
    GDALDatasetUniquePtr dataset(
        GetGDALDriverManager()->GetDriverByName("DXF")->Create(in_memory.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    gdal.check_written(dataset != nullptr, failure);
    OGRLayer* entities = dataset->CreateLayer("entities");
    gdal.check_written(entities != nullptr, failure);
    const auto add = [&](const OGRGeometry& geometry, const std::string& layer, const std::string& style) {
        OGRFeature feature(entities->GetLayerDefn());
        feature.SetGeometry(&geometry);
        feature.SetField("Layer", layer.c_str());
        feature.SetStyleString(style.c_str());
        gdal.check_written(entities->CreateFeature(&feature) == OGRERR_NONE, failure);
    };

    Box extent;
    for (const DepthArea& area : chart.areas) {
        for (const Line& ring : area.polygon.rings) {
            add(*polyline_of(ring), fmt::format("DEPARE_{}_{}", area.least, area.greatest), "PEN(c:#999999)");
            extent.add(bounds(ring));
        }
    }
    for (const Polygon& polygon : chart.land)
        for (const Line& ring : polygon.rings)
            add(*polyline_of(ring), land_layer, "PEN(c:#996600)");
    // A drawing has one unit, for heights too.
    const int unit = drawing_unit_of(chart.crs);
    const double metres_per_unit = chart.crs.metres_per_unit();
    const auto height_of = [&](double depth) { return 0 - depth / (chart.crs.geographic() ? 1 : metres_per_unit); };
    const double scale =
        chart.scale > 0 ? chart.scale : natural_scale({extent.min * metres_per_unit, extent.max * metres_per_unit});
    const double figure_height = Paper{scale}.mm(2) / metres_per_unit;
    const std::string dashed_pen = fmt::format(R"(PEN(c:#0066CC,p:"{:f}g {:f}g"))", figure_height, figure_height / 2);
    for (const Contour& contour : chart.contours) {
        const auto line = polyline_of(contour.points);
        for (int i = 0; i < line->getNumPoints(); ++i)
            line->setZ(i, height_of(contour.level));
        add(*line, fmt::format("DEPCNT_{}", contour.level),
            is_approximate(contour, chart) ? dashed_pen : "PEN(c:#0066CC)");
    }
    for (const auto& [position, depth] : chart.soundings)
        add(OGRPoint(position.x, position.y, height_of(depth)), "SOUNDG",
            fmt::format(R"(LABEL(t:"{}",s:{}g,p:5))", figure_label(depth, chart.units), figure_height));
    if (!chart.datum.empty() || chart.units != DepthUnit::metres)
        add(OGRPoint(extent.min.x, extent.min.y - 2 * figure_height), datum_field,
            fmt::format(R"(LABEL(t:"{}{}{}",s:{}g))", units_note, unit_name(chart.units),
                        chart.datum.empty() ? "" : " below " + label_text(chart.datum), figure_height));
    if (!chart.warning.empty())
        add(OGRPoint(extent.min.x, extent.max.y), "UNSAFE",
            fmt::format(R"(LABEL(t:"{}",s:{}g,c:#FF0000))", chart.warning, extent.width() / 80));
    dataset.reset();
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(in_memory.c_str(), &size, FALSE);
    gdal.check_written(bytes != nullptr, failure);
    const std::string_view drawing(reinterpret_cast<const char*>(bytes), size);
    const std::size_t header_size = std::min(drawing.find("ENDSEC"), drawing.size());
    std::string header(drawing.substr(0, header_size));
    set_header_variable(header, "$INSUNITS", unit);
    set_header_variable(header, "$MEASUREMENT", unit == 6 || unit == 0 ? 1 : 0);
    write_file(path, [&](std::ostream& out) { out << header << drawing.substr(header_size); });
}

Chart read_dxf(const std::filesystem::path& path)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = gdal.open_vector(path);
    Chart chart;
    std::vector<Contour> by_height;
    std::vector<std::string_view> name;
    chart.units = units_noted_in(*dataset->GetLayer(0));
    for (const auto& feature : *dataset->GetLayer(0)) {
        const OGRGeometry* geometry = feature->GetGeometryRef();
        if (geometry != nullptr && wkbFlatten(geometry->getGeometryType()) == wkbPoint &&
            EQUAL(feature->GetFieldAsString("Layer"), "SOUNDG")) {
            // What is printed counts, whatever the height of the text.
            const OGRPoint& at = *geometry->toPoint();
            const char* text = feature->GetFieldAsString("Text");
            const double depth =
                (chart.units == DepthUnit::metres ? parse_number(text, '.') : depth_of_label(text, chart.units))
                    .value_or(0 - at.getZ());
            if (std::isfinite(at.getX() + at.getY() + depth))
                chart.soundings.push_back({{at.getX(), at.getY()}, depth});
        }
        if (geometry == nullptr || geometry->IsEmpty() || wkbFlatten(geometry->getGeometryType()) != wkbLineString)
            continue;
        Line line = line_from(*geometry->toLineString());
        split_fields(feature->GetFieldAsString("Layer"), "_", name);
        name.resize(3);
        const double first = parse_number(name[1], '.').value_or(no_value);
        const double second = parse_number(name[2], '.').value_or(no_value);
        if (name[0] == "DEPCNT" && std::isfinite(first)) {
            chart.contours.push_back({first, std::move(line)});
        } else if (name[0] == "DEPARE" && std::isfinite(first + second)) {
            if (chart.areas.empty() || signed_area(line) > 0)
                chart.areas.push_back({first, second, {}});
            chart.areas.back().polygon.rings.push_back(std::move(line));
        } else if (name[0] == land_layer) {
            if (line.size() <= 3 || line.front() != line.back())
                continue; // another program's coast, in pieces
            if (chart.land.empty() || signed_area(line) > 0)
                chart.land.emplace_back();
            chart.land.back().rings.push_back(std::move(line));
        } else if (geometry->Is3D()) {
            by_height.push_back({geometry->toLineString()->getZ(0), std::move(line)});
        }
    }
    gdal.check(true, "It is truncated or damaged");
    if (chart.contours.empty() && chart.areas.empty())
        chart.contours = std::move(by_height);
    return chart;
}

Format dxf_format()
{
    Format format = format_of_layers("DXF", {".dxf"}, "DXF");
    format.read_chart = read_dxf;
    format.write_chart = write_dxf;
    format.significant_digits = 15; // as GDAL prints them
    return format;
}

} // namespace leadline
