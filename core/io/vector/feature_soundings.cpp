#include "core/io/vector/feature_soundings.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"
#include "core/io/mesh/mesh_reading.h"
#include "core/io/stated_crs.h"
#include "core/io/text/column_names.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_soundings.h"
#include "core/io/text/text_table.h"
#include "core/io/vertical.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>
#include <set>

namespace leadline {
namespace {

using Shape = FeatureTable::Shape;

std::string_view cell_at(const FeatureTable::Part& part, std::size_t field)
{
    std::string_view rest = part.cells;
    for (; field > 0 && !rest.empty(); --field)
        rest.remove_prefix(rest.find('\t') + 1);
    return rest.substr(0, rest.find('\t'));
}

std::set<double> values_in(const FeatureTable& table, std::size_t field)
{
    std::set<double> values;
    for (const FeatureTable::Part& part : table.parts) {
        const std::string_view cell = split_off_unit(cell_at(part, field)).first;
        if (const auto value = parse_number(cell, evident_decimal_mark(cell) == ',' ? ',' : '.'))
            if (std::isfinite(*value))
                values.insert(*value);
    }
    return values;
}

std::optional<std::size_t> numeric_field(const FeatureTable& table, std::string_view name)
{
    for (std::size_t field = 0; field < table.fields.size(); ++field)
        if (lower_case(table.fields[field]) == name && !values_in(table, field).empty())
            return field;
    return std::nullopt;
}

/// A field as a column of the text that is parsed.
struct FieldColumn {
    std::size_t field;
    std::string heading;
};

/// Of the two fields that give an area's range, the shoaler.
std::optional<FieldColumn> shoal_end_of_range(const FeatureTable& table, const ReadOptions& options)
{
    // Those of gdal_contour, QGIS and ArcGIS.
    for (const auto& [low_name, high_name] : {std::pair("amin", "amax"),
                                              {"min", "max"},
                                              {"elev_min", "elev_max"},
                                              {"min_elev", "max_elev"},
                                              {"depth_min", "depth_max"},
                                              {"min_depth", "max_depth"},
                                              {"mindepth", "maxdepth"},
                                              {"zmin", "zmax"},
                                              {"z_min", "z_max"},
                                              {"contourmin", "contourmax"}}) {
        const auto low = numeric_field(table, low_name);
        const auto high = numeric_field(table, high_name);
        if (!low || !high)
            continue;
        const std::set<double> lows = values_in(table, *low);
        const std::set<double> highs = values_in(table, *high);
        const bool negative = *lows.begin() + *highs.rbegin() < 0;
        // QGIS calls its fields ELEV whatever the raster held, so the names say nothing of the sign.
        const bool upward = options.z.empty() ? negative : options.z == "elevation";
        const std::size_t field = upward ? *high : *low;
        return FieldColumn{field, sign_named(low_name) == Sign::depth ? table.fields[field] : "z of the shoaler end"};
    }
    return std::nullopt;
}

/// The fields that may hold the depth of a line or an area.
std::vector<FieldColumn> depth_fields(const FeatureTable& table, const ReadOptions& options)
{
    for (const char* name : {"valdco", "drval1"})
        if (const auto field = numeric_field(table, name))
            return {{*field, table.fields[*field] + " depth"}};
    if (const auto end = table.shape == Shape::areas ? shoal_end_of_range(table, options) : std::nullopt)
        return {*end};
    std::vector<FieldColumn> found;
    for (std::size_t field = 0; field < table.fields.size(); ++field) {
        const std::string& name = table.fields[field];
        const std::string lower = lower_case(name);
        const bool named = sign_named(name) != Sign::unknown || lower == "z" || lower.starts_with("z_");
        const bool level = std::ranges::any_of(std::array{"contour", "isobat", "level", "cota"},
                                               [&](const char* word) { return lower.starts_with(word); }) &&
                           !lower.ends_with("id");
        if ((named || level) && !values_in(table, field).empty())
            found.push_back({field, named ? name : name + " z"});
    }
    return found;
}

std::vector<FieldColumn> columns_for(const FeatureTable& table, const ReadOptions& options)
{
    if (table.shape != Shape::points && options.columns.empty()) {
        std::vector<FieldColumn> found = depth_fields(table, options);
        for (std::size_t field = 0; field < table.fields.size() && !found.empty(); ++field)
            if (has_any(words_of(table.fields[field]), {"unit", "units", "uom"}) && values_in(table, field).empty())
                found.push_back({field, table.fields[field]});
        return found;
    }
    std::vector<FieldColumn> all;
    for (std::size_t field = 0; field < table.fields.size(); ++field) {
        const std::string& name = table.fields[field];
        const bool s57_depth = options.columns.empty() && lower_case(name) == "valsou";
        all.push_back({field, s57_depth ? name + " depth" : (is_numeric(name) ? "field " : "") + name});
    }
    return all;
}

std::string as_text(const FeatureTable& table, const std::vector<FieldColumn>& columns, bool with_z, Progress& progress)
{
    std::string text = with_z ? "easting\tnorthing\tz\t" : "easting\tnorthing\t";
    for (const FieldColumn& column : columns)
        text += cell_with(column.heading);
    text.back() = '\n';
    std::string cells;
    for (std::size_t seen = 0; const FeatureTable::Part& part : table.parts) {
        if (seen++ % 4096 == 0)
            progress.report("Reading", 0);
        cells.clear();
        for (const FieldColumn& column : columns)
            cells.append("\t").append(cell_at(part, column.field));
        for (std::size_t v = part.begin; v < part.end; ++v) {
            const auto& [position, z] = table.vertices[v];
            text += fmt::format("{}\t{}", position.x, position.y);
            if (with_z)
                text += std::isnan(z) ? "\t" : fmt::format("\t{}", z);
            text.append(cells).append("\n");
        }
    }
    return text;
}

RawSource tin_of(const FeatureTable& table)
{
    MeshCollector mesh;
    std::map<std::pair<Point, double>, double> numbers;
    for (const FeatureTable::Part& part : table.parts) {
        std::vector<double> face;
        for (std::size_t v = part.begin; v < part.end; ++v) {
            const auto& [position, z] = table.vertices[v];
            if (!std::isfinite(position.x + position.y + z))
                throw ReadError("A face has a corner that is not a finite number.");
            const auto [known, is_new] = numbers.try_emplace({position, z}, double(numbers.size()));
            if (is_new)
                mesh.add_vertex(known->second, position, z);
            if (std::ranges::count(face, known->second) == 0) // DXF repeats the third corner of a triangle
                face.push_back(known->second);
        }
        if (face.size() >= 3)
            mesh.add_face(std::move(face));
    }
    return mesh.finish();
}

FeatureSoundings vertices_of(const FeatureTable& table, const ReadOptions& options, Progress& progress)
{
    const std::vector<FieldColumn> columns = columns_for(table, options);
    // The heights of a contour repeat its label, or are whatever it was draped on.
    const bool labelled = table.shape != Shape::points && options.columns.empty() && !columns.empty();
    const bool with_z = table.has_heights() && !labelled;
    const bool names_only_z = !options.columns.empty() && options.columns.find(',') == std::string::npos;
    // As a table, it goes by the same rules as any other.
    RawSource raw = parse_soundings(as_text(table, columns, with_z, progress),
                                    names_only_z ? "1,2," + options.columns : options.columns, progress);
    Source& source = raw.source;
    for (RowNumbers::Jump& jump : source.rows.jumps)
        --jump.row; // the table's heading is no point
    bool from_geometry = with_z;
    for (std::size_t i = 0; from_geometry && i < source.depth.size(); ++i)
        from_geometry = source.depth[i] == table.vertices.at(source.rows.row_of(i) - 1).z;
    source.compiled = table.shape != Shape::points;
    if (source.compiled)
        source.assumptions.insert(source.assumptions.begin(),
                                  "the vertices of " +
                                      counted(table.parts.size(), table.shape == Shape::lines ? "line" : "ring"));
    return {std::move(raw), from_geometry};
}

} // namespace

bool has_depths(const FeatureTable& table, const ReadOptions& options)
{
    return !table.parts.empty() &&
           (table.has_heights() || !options.columns.empty() || !depth_fields(table, options).empty());
}

bool shows_a_bed(const FeatureTable& table)
{
    const auto has_several_values = [&](const FieldColumn& one) { return values_in(table, one.field).size() > 1; };
    if (table.is_tin() || std::ranges::any_of(depth_fields(table, {}), has_several_values))
        return true;
    Range levels;
    for (const FeatureTable::Part& part : table.parts) {
        levels.add(table.vertices[part.begin].z);
        for (std::size_t v = part.begin; v < part.end; ++v)
            if (table.vertices[v].z != table.vertices[part.begin].z)
                return false;
    }
    return levels.span() > 0;
}

FeatureSoundings soundings_of(const FeatureTable& table, const ReadOptions& options, Progress& progress)
{
    FeatureSoundings read = table.is_tin() && options.columns.empty() ? FeatureSoundings{tin_of(table), true}
                                                                      : vertices_of(table, options, progress);
    RawSource& raw = read.raw;
    if (read.from_geometry || !table.has_heights()) {
        note_crs(raw, table.crs);
    } else {
        // The vertical CRS is that of the third coordinate, which was not taken.
        RawSource of_heights;
        note_crs(of_heights, table.crs);
        raw.crs = of_heights.crs;
        raw.unit_hint = of_heights.unit_by_crs;
        raw.unit_hint_in = "its vertical CRS";
    }
    // GeoJSON claims to be in degrees unless it says otherwise.
    if (raw.crs.geographic() && !fits_degrees(bounds(raw.source.positions)))
        raw.crs = {};
    raw.axes = RawSource::Axes::unnamed;
    raw.source.assumptions.insert(raw.source.assumptions.begin(), "layer: " + table.name);
    return read;
}

std::vector<const FeatureTable*> tables_named(const std::vector<FeatureTable>& tables, const std::string& chosen)
{
    const std::string list = lower_case(chosen);
    std::vector<std::string_view> names;
    split_fields(list, ",", names);
    names.push_back(list); // a name may have a comma in it
    std::vector<const FeatureTable*> found;
    for (const FeatureTable& table : tables)
        if (!chosen.empty() && std::ranges::count(names, lower_case(table.name)) > 0)
            found.push_back(&table);
    return found;
}

FeatureTable merged_tables(const std::vector<const FeatureTable*>& tables)
{
    FeatureTable all = *tables.front();
    for (const FeatureTable* table : std::span(tables).subspan(1))
        all.append(*table);
    all.name = names_of(tables);
    return all;
}

std::string names_of(const std::vector<const FeatureTable*>& tables)
{
    std::vector<std::string> names(tables.size());
    std::ranges::transform(tables, names.begin(), &FeatureTable::name);
    return listed_layers(names);
}

} // namespace leadline
