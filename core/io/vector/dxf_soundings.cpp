#include "core/io/vector/dxf_soundings.h"

#include "core/base/text.h"
#include "core/io/gdal_support.h"
#include "core/io/stated_crs.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/io/vector/feature_soundings.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include <map>
#include <utility>

namespace leadline {
namespace {

constexpr double metres_per_inch = 0.0254;
constexpr double metres_per_millimetre = 0.001;

/// In the order in which they are preferred.
enum Entity : std::uint8_t { points, symbols, faces, lines, labels, entity_kinds };

/// For each kind of entity, a table for each CAD layer that has any.
using Entities = std::array<std::vector<FeatureTable>, entity_kinds>;

std::optional<Entity> kind_of(const OGRFeature& feature)
{
    const OGRGeometry* geometry = feature.GetGeometryRef();
    const auto has = [&](const char* name) {
        return feature.GetFieldIndex(name) >= 0 && feature.IsFieldSetAndNotNull(feature.GetFieldIndex(name));
    };
    if (geometry == nullptr || (has("PaperSpace") && feature.GetFieldAsInteger("PaperSpace") != 0))
        return std::nullopt;
    if (has("BlockName"))
        return symbols;
    if (!has("Text") || geometry->getDimension() > 0)
        return std::array{points, lines, faces}.at(static_cast<std::size_t>(geometry->getDimension()));
    if (!is_numeric(trimmed(feature.GetFieldAsString("Text"))))
        return std::nullopt;
    // A chart's figures stand at their soundings' own positions and heights.
    return EQUAL(feature.GetFieldAsString("Layer"), "SOUNDG") && geometry->toPoint()->getZ() != 0 ? points : labels;
}

Entities read_entities(const std::filesystem::path& path, bool open_blocks, Progress& progress)
{
    const GdalScope gdal;
    const CPLConfigOptionSetter inlining("DXF_INLINE_BLOCKS", open_blocks ? "TRUE" : "FALSE", false);
    const CPLConfigOptionSetter merging("DXF_MERGE_BLOCK_GEOMETRIES", "FALSE", false);
    const GDALDatasetUniquePtr dataset = gdal.open_vector(path);
    OGRLayer* layer = dataset->GetLayerByName("entities");
    gdal.check(layer != nullptr, "It is no DXF drawing");
    Entities entities;
    std::map<std::pair<Entity, std::string>, std::size_t> place;
    for (std::size_t seen = 0; const auto& feature : *layer) {
        if (seen++ % 4096 == 0)
            progress.report("Reading", 0);
        const std::optional<Entity> kind = kind_of(*feature);
        if (!kind)
            continue;
        std::vector<FeatureTable>& tables = entities[*kind];
        const auto [known, is_new] = place.try_emplace({*kind, feature->GetFieldAsString("Layer")}, tables.size());
        if (is_new) {
            FeatureTable& table = tables.emplace_back(FeatureTable{.name = known->first.second});
            if (*kind == lines || *kind == faces)
                table.shape = *kind == lines ? FeatureTable::Shape::lines : FeatureTable::Shape::areas;
            if (*kind == labels)
                table.fields = {"Text"};
        }
        tables[known->second].add(feature->GetGeometryRef(),
                                  *kind == labels ? cell_with(feature->GetFieldAsString("Text")) : "");
    }
    gdal.check(true, "It is truncated or damaged");
    return entities;
}

/// A block is either the symbol of a survey point, set at its height, or a part of the drawing.
Entities entities_in(const std::filesystem::path& path, Progress& progress)
{
    Entities entities = read_entities(path, false, progress);
    const auto marks_points = [](const FeatureTable& table) { return table.parts.size() >= 3 && table.has_heights(); };
    if (entities[symbols].empty() || std::ranges::any_of(entities[symbols], marks_points))
        return entities;
    return read_entities(path, true, progress);
}

struct Chosen {
    Entity kind = points;
    std::vector<const FeatureTable*> tables{};
    std::vector<const FeatureTable*> flat{}; ///< of the same kind, and left out for having no heights
};

Chosen choose_entities(const Entities& entities, const ReadOptions& options)
{
    // GDAL's own name for the whole drawing.
    const bool all_layers = options.layer.empty() || lower_case(options.layer) == "entities";
    for (const Entity kind : {points, symbols, faces, lines, labels}) {
        if (kind != labels && lower_case(options.columns).ends_with("text"))
            continue;
        Chosen chosen{kind, tables_named(entities[kind], options.layer)};
        for (const FeatureTable& table : entities[kind])
            if (all_layers)
                (kind == labels || table.has_heights() ? chosen.tables : chosen.flat).push_back(&table);
        // A number or two may be a date and a scale.
        if (kind == labels ? !chosen.tables.empty() && merged_tables(chosen.tables).parts.size() >= 3
                           : std::ranges::any_of(chosen.tables, &FeatureTable::has_heights))
            return chosen;
    }
    return {};
}

/// Of the header's $INSUNITS; 0 if it names none.
double stated_metres(const std::filesystem::path& path)
{
    constexpr std::size_t longest_header = 1 << 18;
    const std::string head = read_bytes(path, 0, longest_header);
    LineReader rows(std::string_view(head).substr(std::min(head.find("$INSUNITS"), head.size())));
    if (!rows.next() || !rows.next() || !rows.next()) // the name, the group code, the value
        return 0;
    static const std::map<double, double> by_code{
        {1, metres_per_inch}, {2, 0.3048}, {4, metres_per_millimetre}, {5, 0.01}, {6, 1}, {7, 1000},
        {10, 0.9144},         {14, 0.1},   {21, 1200.0 / 3937}};
    const double code = parse_number(trimmed(rows.line()), '.').value_or(0);
    return std::isfinite(code) && by_code.contains(code) ? by_code.at(code) : 0;
}

void note_drawing_unit(RawSource& raw, double metres, const ReadOptions& options)
{
    if (metres == 0)
        return;
    // Templates come set to inches or millimetres, and survey drawings are often left so.
    if (metres == metres_per_inch || metres == metres_per_millimetre) {
        constexpr double map_coordinate = 1e5;
        constexpr double least_relief = 0.5; // metres
        Range z;
        for (const double value : raw.source.depth)
            z.add(value);
        const Box extent = bounds(raw.source.positions);
        const bool on_a_map =
            length(extent.centre()) > map_coordinate || (fits_degrees(extent) && extent.diagonal() < 1);
        const bool believed = z.span() * metres > least_relief && !(on_a_map && metres == metres_per_inch);
        const char* name = metres == metres_per_inch ? "inches" : "millimetres";
        if (!on_a_map && options.units.empty() && (!believed || metres == metres_per_inch))
            raw.source.doubt(
                Doubt::Kind::unit,
                fmt::format("Its header says {}, as a template's does until it is changed. It is read in {}.", name,
                            believed ? name : "metres"),
                "Give --units m or --units ft, or set the drawing's units.");
        if (!believed || (!options.units.empty() && unit_of_length(metres) != options.units)) {
            raw.source.assumptions.push_back(fmt::format("its header's {} are taken for a template's default", name));
            return;
        }
    }
    // Most CAD programs have only one foot, so the CRS says which it is.
    const double of_crs = Crs::parse(options.crs).metres_per_unit();
    raw.metres_per_xy = std::abs(of_crs / metres - 1) < 1e-5 ? of_crs : metres;
    raw.unit = unit_of_length(metres);
}

[[noreturn]] void refuse_drawing(const Entities& entities, const ReadOptions& options)
{
    std::vector<const FeatureTable*> usable;
    for (const std::vector<FeatureTable>& tables : entities)
        for (const FeatureTable& table : tables)
            if (table.has_heights() || !table.fields.empty())
                usable.push_back(&table);
    if (!options.layer.empty() && !usable.empty())
        throw OptionNeeded("layer", fmt::format("It has no soundings on a layer \"{}\". Choose among {} with --layer.",
                                                options.layer, names_of(usable)));
    throw ReadError("It is a flat drawing: no point, face or line has a height. An outline belongs in --boundary or "
                    "--shoreline.");
}

} // namespace

bool dxf_holds_soundings(const std::filesystem::path& path)
{
    const Entities entities = entities_in(path, no_progress());
    const Chosen chosen = choose_entities(entities, {});
    return !chosen.tables.empty() && (chosen.kind != lines || shows_a_bed(merged_tables(chosen.tables)));
}

RawSource read_dxf_soundings(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    const Entities entities = entities_in(path, progress);
    const Chosen chosen = choose_entities(entities, options);
    if (chosen.tables.empty())
        refuse_drawing(entities, options);
    const FeatureTable table = merged_tables(chosen.tables);
    ReadOptions reading = options;
    const bool by_text = chosen.kind == labels && options.columns.empty() && !table.has_heights();
    if (by_text)
        reading.columns = "Text";
    auto [raw, from_geometry] = soundings_of(table, reading, progress);
    Source& source = raw.source;
    raw.up_by_custom = from_geometry;
    note_drawing_unit(raw, stated_metres(path), options);
    if (!from_geometry && !raw.unit.empty()) {
        raw.unit_hint = std::exchange(raw.unit, "");
        raw.unit_hint_in = "the unit of the drawing";
    }
    if (by_text)
        source.doubt(
            Doubt::Kind::columns,
            "It is a flat drawing, so the numbers written on it are read as soundings. A text may stand beside "
            "its point, or be something else.",
            "If that is right, give --columns Text.");
    if (!options.layer.empty())
        return std::move(raw);

    const std::string remedy = "Name the layers of the survey with --layer A,B.";
    if (chosen.tables.size() > 1 && chosen.kind != lines)
        source.doubt(Doubt::Kind::layer,
                     fmt::format("The layers {} are read as one survey, but some may not be of the bed.", table.name),
                     remedy);
    if (!chosen.flat.empty())
        source.doubt(Doubt::Kind::layer,
                     fmt::format("Everything on {} is at height 0, and is left out. It may be a shoreline or a shoal.",
                                 names_of(chosen.flat)),
                     remedy);
    return std::move(raw);
}

} // namespace leadline
