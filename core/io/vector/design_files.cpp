#include "core/io/vector/design_files.h"

#include "core/base/text.h"
#include "core/dredge/toe.h"
#include "core/geometry/join_lines.h"
#include "core/io/vector/open_layers.h"
#include "core/io/vector/polygon_file.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <ogrsf_frmts.h>

namespace leadline {

namespace {

double area_within(std::span<const Polygon> polygons)
{
    double area = 0;
    for (const Polygon& polygon : polygons)
        for (const Line& ring : polygon.rings)
            area += (&ring == polygon.rings.data() ? 1 : -1) * std::abs(signed_area(ring));
    return area;
}

/// A closed line counts as a polygon, since that is how CAD draws one.
std::vector<Polygon> polygons_of_feature(const OGRFeature& feature)
{
    std::vector<Line> lines;
    std::vector<Polygon> polygons;
    collect_parts(feature.GetGeometryRef(), lines, polygons);
    for (Line& line : lines)
        if (line.size() > 3 && line.front() == line.back())
            polygons.push_back({{std::move(line)}});
    return polygons;
}

/// Those of the first layer that has any.
std::vector<PayArea> areas_of_features(const std::filesystem::path& path, const Crs& crs)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
    std::vector<PayArea> areas;
    for (OGRLayer* layer : dataset->GetLayers()) {
        const int field = layer->GetLayerDefn()->GetFieldIndex("name");
        for (const auto& feature : *layer) {
            std::vector<Polygon> polygons = polygons_of_feature(*feature);
            const std::string name(field < 0 ? "" : trimmed(feature->GetFieldAsString(field)));
            if (!polygons.empty())
                areas.push_back({name.empty() ? fmt::format("polygon {}", areas.size() + 1) : valid_utf8(name),
                                 std::move(polygons)});
        }
        std::vector<Line*> rings;
        for (PayArea& area : areas)
            for (Polygon& polygon : area.polygons)
                for (Line& ring : polygon.rings)
                    rings.push_back(&ring);
        if (rings.empty())
            continue;
        convert_lines(rings, Crs(layer->GetSpatialRef()), crs);
        break;
    }
    return areas;
}

} // namespace

std::vector<DredgeDesign::Outline> read_toe(const std::filesystem::path& path, const Crs& crs)
{
    return toe_from(read_polygons_in(path, crs));
}

DredgeDesign::Outline read_centre_line(const std::filesystem::path& path, const Crs& crs)
{
    std::vector<Line> pieces;
    for (LineWithZ& line : read_lines_in(path, crs))
        pieces.push_back(std::move(line.points));
    std::vector<Line> lines = join_lines(pieces, same_position);
    if (lines.size() != 1)
        throw ReadError(fmt::format("{}: It holds {} that do not join. A centre line is one.", path.string(),
                                    counted(lines.size(), "line")));
    Line& line = lines.front();
    if (const Line& first = pieces.front();
        first.size() > 1 && std::ranges::find(line, first[1]) < std::ranges::find(line, first[0]))
        std::ranges::reverse(line);
    return outline_from(line);
}

std::vector<PayArea> read_pay_areas(const std::filesystem::path& path, const Crs& crs)
{
    const std::vector<Polygon> merged = read_polygons_in(path, crs);
    std::vector<PayArea> areas;
    naming_file(path, [&] {
        areas = areas_of_features(path, crs);
        double sum = 0;
        for (const PayArea& area : areas)
            sum += area_within(area.polygons);
        // Neighbours that were not snapped to each other overlap by a sliver, which no volume would show.
        constexpr double sliver_share = 1e-5;
        if (!areas.empty() && sum > (1 + sliver_share) * area_within(merged))
            throw ReadError("Its polygons overlap, so some ground would be paid for twice. Draw them side by side.");
    });
    // Outlines that are drawn in pieces are no feature's own.
    if (areas.empty())
        for (const Polygon& polygon : merged)
            areas.push_back({fmt::format("polygon {}", areas.size() + 1), {polygon}});
    return areas;
}

} // namespace leadline
