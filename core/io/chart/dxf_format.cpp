#include "core/chart/paper.h"
#include "core/io/chart/dxf_file.h"
#include "core/io/gdal_support.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/io/vector/vector_layers.h"
#include "core/platform/files.h"

#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include <ostream>

namespace leadline {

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
            OGRLineString line;
            fill_curve(line, ring);
            add(line, fmt::format("DEPARE_{}_{}", area.least, area.greatest), "PEN(c:#999999)");
            extent.add(bounds(ring));
        }
    }
    for (const Contour& contour : chart.contours) {
        OGRLineString line;
        fill_curve(line, contour.points);
        for (int i = 0; i < line.getNumPoints(); ++i)
            line.setZ(i, 0 - contour.level);
        add(line, fmt::format("DEPCNT_{}", contour.level), "PEN(c:#0066CC)");
    }
    const double figure_height = Paper{chart.scale > 0 ? chart.scale : natural_scale(extent)}.mm(2);
    for (const auto& [position, depth] : chart.soundings)
        add(OGRPoint(position.x, position.y, 0 - depth), "SOUNDG",
            fmt::format(R"(LABEL(t:"{:g}",s:{}g,p:5))", depth, figure_height));
    if (!chart.warning.empty())
        add(OGRPoint(extent.min.x, extent.max.y), "UNSAFE",
            fmt::format(R"(LABEL(t:"{}",s:{}g,c:#FF0000))", chart.warning, extent.width() / 80));
    dataset.reset();
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(in_memory.c_str(), &size, FALSE);
    gdal.check_written(bytes != nullptr, failure);
    write_file(path, [&](std::ostream& out) {
        out.write(reinterpret_cast<const char*>(bytes), static_cast<std::streamsize>(size));
    });
}

Chart read_dxf(const std::filesystem::path& path)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = gdal.open_vector(path);
    Chart chart;
    std::vector<Contour> by_height;
    std::vector<std::string_view> name;
    for (const auto& feature : *dataset->GetLayer(0)) {
        const OGRGeometry* geometry = feature->GetGeometryRef();
        if (geometry != nullptr && wkbFlatten(geometry->getGeometryType()) == wkbPoint &&
            EQUAL(feature->GetFieldAsString("Layer"), "SOUNDG")) {
            // What is printed counts, whatever the height of the text.
            const OGRPoint& at = *geometry->toPoint();
            const double depth = parse_number(feature->GetFieldAsString("Text"), '.').value_or(0 - at.getZ());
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
