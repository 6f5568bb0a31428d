#include "core/store/stored_sources.h"

#include "core/survey/background_picture.h"
#include "core/survey/gauge.h"

namespace leadline {

namespace {

Json store_polygons(const std::vector<Polygon>& polygons)
{
    Json json = Json::array();
    for (const Polygon& polygon : polygons)
        json.push_back(polygon.rings);
    return json;
}

std::vector<Polygon> load_polygons(const Json& json)
{
    std::vector<Polygon> polygons;
    for (const Json& rings : json) {
        const Polygon& polygon = polygons.emplace_back(Polygon{rings.get<std::vector<Line>>()});
        require_intact(!polygon.rings.empty() && std::ranges::none_of(polygon.rings, &Line::empty),
                       "an outline is empty");
    }
    return polygons;
}

Json store_grid(const Grid& grid)
{
    return {{"columns", grid.columns}, {"rows", grid.rows}, {"transform", grid.transform}};
}

Grid load_grid(const Json& json)
{
    return {whole_number<Index>(json.at("columns")), whole_number<Index>(json.at("rows")), json.at("transform")};
}

std::shared_ptr<const BackgroundPicture> load_picture(const Json& json, const ArchiveReader& archive)
{
    BackgroundPicture::Level level{load_grid(json.at("grid")), {}};
    archive.get(json.at("pixels"), level.pixels);
    require_intact(!level.pixels.empty() && level.pixels.size() == level.grid.size() &&
                       std::isfinite(length(level.grid.column_and_row({1, 1}))),
                   "a picture has an impossible size");
    return std::make_shared<const BackgroundPicture>(std::move(level),
                                                     json.at("notes").get<std::vector<std::string>>());
}

Json store_source(const Source& source, ArchiveWriter& archive)
{
    Json json{{"id", source.id},
              {"name", source.name},
              {"positions", archive.add(source.positions)},
              {"depth", archive.add(source.depth)},
              {"cell-diagonal", source.cell_diagonal},
              {"skipped-rows", source.skipped_rows},
              {"file-time", source.file_time},
              {"assumptions", source.assumptions},
              {"warnings", source.warnings},
              {"line-names", source.line_names},
              {"above-datum", source.above_datum},
              {"crs-stated", source.crs_stated},
              {"datum", source.datum},
              {"compiled", source.compiled},
              {"uncertainty-was-95", source.uncertainty_was_95},
              {"clock", source.clock},
              {"depths-below", source.depths_below},
              {"companions", source.companions},
              {"doubts", source.doubts}};
    for_each_optional_column(
        [&](const char* name, const auto& column) {
            if (!column.empty())
                json[name] = archive.add(column);
        },
        source);
    if (!source.triangles.empty())
        json["triangles"] = archive.add(source.triangles);
    json["rows"] = archive.add(source.rows.jumps);
    if (source.grid)
        json["grid"] = store_grid(*source.grid);
    return json;
}

void verify_source(const Source& source)
{
    const std::size_t size = source.grid ? source.grid->size() : source.positions.size();
    bool matching = source.depth.size() == size;
    for_each_optional_column(
        [&](const char* /*name*/, const auto& column) {
            matching = matching && (column.empty() || column.size() == size);
        },
        source);
    require_intact(matching, "the arrays of a source differ in length");

    // Far beyond anything that reading lets through, and small enough that no sum overflows. In metres.
    constexpr double deepest = 1e6;
    constexpr double farthest = 1e10;
    bool possible = size > 0 && std::ranges::all_of(source.triangles, [&](const auto& corners) {
                        return std::ranges::max(corners) < source.positions.size();
                    });
    source.for_each([&](std::size_t i) {
        possible = possible && std::abs(source.depth[i]) < deepest &&
                   std::abs(source.position(i).x) + std::abs(source.position(i).y) < farthest;
    });
    if (source.grid)
        possible = possible && std::isfinite(length(source.grid->column_and_row({1, 1})));
    else
        possible = possible && std::ranges::none_of(source.depth, [](double z) { return std::isnan(z); });
    require_intact(possible, "a source has impossible soundings");
    require_intact(std::ranges::all_of(
                       source.line, [&](Index line) { return line == no_index || line < source.line_names.size(); }) &&
                       std::ranges::is_sorted(source.rows.jumps, {}, &RowNumbers::Jump::sounding) &&
                       std::ranges::is_sorted(source.rows.jumps, {}, &RowNumbers::Jump::row),
                   "a source has impossible lines or rows");
}

Source load_source(const Json& json, const ArchiveReader& archive)
{
    Source source;
    source.id = whole_number<SourceId>(json.at("id"));
    json.at("name").get_to(source.name);
    archive.get(json.at("positions"), source.positions);
    archive.get(json.at("depth"), source.depth);
    for_each_optional_column(
        [&](const char* name, auto& column) {
            if (json.contains(name))
                archive.get(json[name], column);
        },
        source);
    if (json.contains("triangles"))
        archive.get(json["triangles"], source.triangles);
    archive.get(json.at("rows"), source.rows.jumps);
    json.at("cell-diagonal").get_to(source.cell_diagonal);
    source.skipped_rows = whole_number<std::size_t>(json.at("skipped-rows"));
    source.file_time = whole_number<std::int64_t>(json.at("file-time"));
    json.at("assumptions").get_to(source.assumptions);
    json.at("warnings").get_to(source.warnings);
    json.at("line-names").get_to(source.line_names);
    json.at("above-datum").get_to(source.above_datum);
    json.at("crs-stated").get_to(source.crs_stated);
    source.datum = json.value("datum", "");
    source.uncertainty_was_95 = json.value("uncertainty-was-95", false);
    source.compiled = json.value("compiled", false);
    source.clock = std::min(json.value("clock", Clock::other), Clock::utc);
    source.depths_below = std::min(json.value("depths-below", DepthsBelow::unstated), DepthsBelow::datum);
    source.companions = json.value("companions", std::vector<std::string>{});
    source.doubts = json.value("doubts", std::vector<Doubt>{});
    if (json.contains("grid"))
        source.grid = load_grid(json["grid"]);
    verify_source(source);
    return source;
}

Json store_gauge(const Gauge& gauge, SourceId id, ArchiveWriter& archive)
{
    Json json{{"id", id},
              {"name", gauge.name},
              {"time", archive.add(gauge.time)},
              {"level", archive.add(gauge.level)},
              {"clock", gauge.clock},
              {"in-degrees", gauge.in_degrees},
              {"datum", gauge.datum},
              {"assumptions", gauge.assumptions},
              {"doubts", gauge.doubts}};
    if (gauge.position)
        json["position"] = *gauge.position;
    return json;
}

std::shared_ptr<const Gauge> load_gauge(const Json& json, const ArchiveReader& archive)
{
    auto gauge = std::make_shared<Gauge>();
    json.at("name").get_to(gauge->name);
    archive.get(json.at("time"), gauge->time);
    archive.get(json.at("level"), gauge->level);
    gauge->clock = std::min(json.at("clock").get<Clock>(), Clock::utc);
    json.at("in-degrees").get_to(gauge->in_degrees);
    json.at("datum").get_to(gauge->datum);
    json.at("assumptions").get_to(gauge->assumptions);
    json.at("doubts").get_to(gauge->doubts);
    if (json.contains("position"))
        gauge->position = json["position"].get<Point>();
    constexpr double highest = 1e6; // metres
    require_intact(gauge->time.size() >= 2 && gauge->time.size() == gauge->level.size() &&
                       std::ranges::adjacent_find(gauge->time, std::not_fn(std::less{})) == gauge->time.end() &&
                       std::ranges::all_of(gauge->level, [](double level) { return std::abs(level) < highest; }),
                   "a gauge has impossible readings");
    return gauge;
}

Survey load_survey(const Json& json, const ArchiveReader& archive)
{
    Survey survey;
    survey.crs = Crs::parse(json.at("crs"));
    json.at("weighted").get_to(survey.weighted);
    json.at("water-level").get_to(survey.water_level);
    json.at("lacks-water-level").get_to(survey.lacks_water_level);
    survey.boundary.kind = static_cast<Boundary::Kind>(whole_number<std::uint8_t>(json.at("boundary")));
    survey.boundary.polygons = load_polygons(json.at("polygons"));
    for (const Json& stored : json.at("sources")) {
        Source source = load_source(stored, archive);
        require_intact(source.id != 0 && !survey.place_of(source.id), "two sources have the same id");
        survey.sources.push_back(std::move(source));
    }
    require_intact(summarise(survey).soundings > 0 && survey.boundary.kind <= Boundary::Kind::shoreline,
                   "it has no survey");
    return survey;
}

} // namespace

void require_intact(bool intact, const std::string& fault)
{
    if (!intact)
        throw ReadError("The project is damaged: " + fault + ".");
}

void store_sources(Json& json, const SourceSet& sources, const std::filesystem::path& folder, ArchiveWriter& archive)
{
    store_inputs(json, sources.inputs, folder);
    const Survey& survey = *sources.survey;
    json["survey"] = {{"crs", survey.crs.wkt()},           {"weighted", survey.weighted},
                      {"water-level", survey.water_level}, {"lacks-water-level", survey.lacks_water_level},
                      {"boundary", survey.boundary.kind},  {"polygons", store_polygons(survey.boundary.polygons)}};
    for (const Source& source : survey.sources)
        json["survey"]["sources"].push_back(store_source(source, archive));
    json["other-soundings"] = Json::array();
    for (const auto& [id, source] : sources.other_soundings)
        json["other-soundings"].push_back(store_source(*source, archive));
    json["outlines"] = Json::array();
    for (const auto& [id, polygons] : sources.outlines)
        json["outlines"].push_back({{"id", id}, {"polygons", store_polygons(polygons)}});
    for (const auto& [id, gauge] : sources.gauges)
        json["gauges"].push_back(store_gauge(*gauge, id, archive));
    for (const auto& [id, picture] : sources.pictures)
        json["pictures"].push_back({{"id", id},
                                    {"grid", store_grid(picture->levels.front().grid)},
                                    {"pixels", archive.add(picture->levels.front().pixels)},
                                    {"notes", picture->notes}});
}

SourceSet load_sources(const Json& json, const std::filesystem::path& folder, const ArchiveReader& archive)
{
    const Inputs inputs = load_inputs(json, folder);
    SourceSet stored{inputs, sources_of(inputs),
                     std::make_shared<const Survey>(load_survey(json.at("survey"), archive))};
    for (const Json& other : json.at("other-soundings")) {
        const auto source = std::make_shared<const Source>(load_source(other, archive));
        stored.other_soundings[source->id] = source;
    }
    for (const Json& outline : json.at("outlines"))
        stored.outlines[whole_number<SourceId>(outline.at("id"))] = load_polygons(outline.at("polygons"));
    for (const Json& picture : json.value("pictures", Json::array()))
        stored.pictures[whole_number<SourceId>(picture.at("id"))] = load_picture(picture, archive);
    for (const Json& gauge : json.value("gauges", Json::array()))
        stored.gauges[whole_number<SourceId>(gauge.at("id"))] = load_gauge(gauge, archive);
    return sources_around(inputs, stored.survey, &stored, no_progress());
}

} // namespace leadline
