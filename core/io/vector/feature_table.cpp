#include "core/io/vector/feature_table.h"

#include "core/base/text.h"

#include <fmt/format.h>
#include <ogrsf_frmts.h>

namespace leadline {
namespace {

/// A Shapefile cannot hold NaN, so a missing z is written as a huge negative number.
double height_or_nothing(double z)
{
    return std::abs(z) < 1e30 ? z : no_value;
}

void add_curve(FeatureTable& table, const OGRSimpleCurve& curve, const std::string& cells)
{
    const int count = curve.getNumPoints();
    for (int i = 0; i < count - (count > 1 && curve.get_IsClosed() ? 1 : 0); ++i)
        table.vertices.push_back({{curve.getX(i), curve.getY(i)}, height_or_nothing(curve.getZ(i))});
    table.end_part(cells);
}

std::string cells_of(const OGRFeature& feature)
{
    std::string cells;
    for (int field = 0; field < feature.GetFieldCount(); ++field) {
        if (!feature.IsFieldSetAndNotNull(field))
            cells += '\t';
        else if (feature.GetFieldDefnRef(field)->GetType() == OFTReal)
            cells += fmt::format("{}\t", feature.GetFieldAsDouble(field));
        else
            cells += cell_with(feature.GetFieldAsString(field));
    }
    return cells;
}

} // namespace

void FeatureTable::add(const OGRGeometry* geometry, const std::string& cells)
{
    if (geometry == nullptr || geometry->IsEmpty())
        return;
    const OGRwkbGeometryType type = wkbFlatten(geometry->getGeometryType());
    if (geometry->hasCurveGeometry()) {
        add(OGRGeometryUniquePtr(geometry->getLinearGeometry()).get(), cells);
    } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection)) {
        for (const OGRGeometry* part : *geometry->toGeometryCollection())
            add(part, cells);
    } else if (OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface)) {
        for (const OGRPolygon* face : *geometry->toPolyhedralSurface())
            add(face, cells);
    } else if (type == wkbPoint && shape == Shape::points) {
        const OGRPoint& point = *geometry->toPoint();
        vertices.push_back({{point.getX(), point.getY()}, height_or_nothing(point.getZ())});
        end_part(cells);
    } else if (type == wkbLineString && shape == Shape::lines) {
        add_curve(*this, *geometry->toLineString(), cells);
    } else if (OGR_GT_IsSubClassOf(type, wkbPolygon) && shape == Shape::areas) {
        for (const OGRLinearRing* ring : *geometry->toPolygon())
            add_curve(*this, *ring, cells);
    }
}

void FeatureTable::end_part(const std::string& cells)
{
    if (const std::size_t begin = parts.empty() ? 0 : parts.back().end; begin < vertices.size())
        parts.push_back({begin, vertices.size(), cells});
}

void FeatureTable::append(const FeatureTable& other)
{
    for (const Part& part : other.parts)
        parts.push_back({vertices.size() + part.begin, vertices.size() + part.end, part.cells});
    vertices.insert(vertices.end(), other.vertices.begin(), other.vertices.end());
}

bool FeatureTable::has_heights() const
{
    return std::ranges::any_of(vertices, [](const Vertex& vertex) { return std::abs(vertex.z) > 0; });
}

bool FeatureTable::is_tin() const
{
    const auto is_face = [](const Part& part) { return part.end - part.begin <= 4; };
    const auto slopes = [&](const Part& part) {
        return std::ranges::any_of(std::span(vertices).subspan(part.begin, part.end - part.begin),
                                   [&](const Vertex& one) { return std::abs(one.z - vertices[part.begin].z) > 0; });
    };
    return shape == Shape::areas && std::ranges::all_of(parts, is_face) && std::ranges::any_of(parts, slopes);
}

std::string cell_with(std::string_view text)
{
    std::string cell(text);
    // An unmatched quote would take in the cells after it.
    std::ranges::replace_if(
        cell, [](char c) { return c == '\t' || c == '\n' || c == '\r' || c == ';' || c == '"'; }, ' ');
    return std::string(trimmed(cell)) + '\t';
}

std::array<FeatureTable, 3> tables_of(OGRLayer& layer, Progress& progress)
{
    FeatureTable blank{.name = layer.GetName(), .crs = layer.GetSpatialRef()};
    for (int field = 0; field < layer.GetLayerDefn()->GetFieldCount(); ++field)
        blank.fields.emplace_back(layer.GetLayerDefn()->GetFieldDefn(field)->GetNameRef());
    std::array tables{blank, blank, blank};
    tables[1].shape = FeatureTable::Shape::lines;
    tables[2].shape = FeatureTable::Shape::areas;
    for (std::size_t seen = 0; const auto& feature : layer) {
        if (seen++ % 4096 == 0)
            progress.report("Reading", 0);
        const std::string cells = cells_of(*feature);
        for (FeatureTable& table : tables)
            table.add(feature->GetGeometryRef(), cells);
    }
    return tables;
}

} // namespace leadline
