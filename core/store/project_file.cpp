#include "core/store/project_file.h"

#include "core/platform/files.h"
#include "core/store/archive.h"
#include "core/tin/verify.h"

namespace leadline {
namespace {

namespace fs = std::filesystem;

constexpr const char* format = "Leadline project";
constexpr int version = 1;

/// Gives for_each_array the key of each array.
constexpr struct {
    const char* position = "position";
    const char* depth = "depth";
    const char* sounding = "sounding";
    const char* role = "role";
    const char* edge = "edge";
    const char* triangles = "triangles";
} array_keys;

void require_intact(bool intact, const std::string& fault)
{
    if (!intact)
        throw ReadError("The project is damaged: " + fault + ".");
}

Json store_survey(const Survey& survey, ArchiveWriter& archive)
{
    Json json{{"crs", survey.crs.wkt()},           {"weighted", survey.weighted},
              {"water-level", survey.water_level}, {"lacks-water-level", survey.lacks_water_level},
              {"boundary", survey.boundary.kind},  {"polygons", Json::array()}};
    for (const Polygon& polygon : survey.boundary.polygons)
        json["polygons"].push_back(polygon.rings);
    for (const Source& source : survey.sources) {
        Json& entry = json["sources"].emplace_back(Json{{"name", source.name},
                                                        {"positions", archive.add(source.positions)},
                                                        {"depth", archive.add(source.depth)},
                                                        {"coherence", archive.add(source.coherence)},
                                                        {"uncertainty", archive.add(source.uncertainty)},
                                                        {"cell-diagonal", source.cell_diagonal},
                                                        {"skipped-rows", source.skipped_rows},
                                                        {"file-time", source.file_time},
                                                        {"assumptions", source.assumptions},
                                                        {"warnings", source.warnings}});
        if (!source.triangles.empty())
            entry["triangles"] = archive.add(source.triangles);
        if (source.grid)
            entry["grid"] = {
                {"columns", source.grid->columns}, {"rows", source.grid->rows}, {"transform", source.grid->transform}};
    }
    return json;
}

Source load_source(const Json& json, const ArchiveReader& archive)
{
    Source source;
    json.at("name").get_to(source.name);
    archive.get(json.at("positions"), source.positions);
    archive.get(json.at("depth"), source.depth);
    archive.get(json.at("coherence"), source.coherence);
    archive.get(json.at("uncertainty"), source.uncertainty);
    json.at("cell-diagonal").get_to(source.cell_diagonal);
    source.skipped_rows = whole_number<std::size_t>(json.at("skipped-rows"));
    source.file_time = whole_number<std::int64_t>(json.at("file-time"));
    json.at("assumptions").get_to(source.assumptions);
    json.at("warnings").get_to(source.warnings);
    if (json.contains("grid"))
        source.grid = {whole_number<Index>(json["grid"].at("columns")), whole_number<Index>(json["grid"].at("rows")),
                       json["grid"].at("transform")};
    if (json.contains("triangles"))
        archive.get(json["triangles"], source.triangles);
    const std::size_t size = source.grid ? source.grid->size() : source.positions.size();
    const auto matches = [&](const std::vector<float>& values) { return values.empty() || values.size() == size; };
    require_intact(source.depth.size() == size && matches(source.coherence) && matches(source.uncertainty),
                   "the arrays of a source differ in length");
    bool possible = size > 0 && std::ranges::all_of(source.triangles, [&](const auto& corners) {
                        return std::ranges::max(corners) < source.positions.size();
                    });
    source.for_each([&](std::size_t i) {
        possible = possible && std::abs(source.depth[i]) < 1e6 &&
                   std::abs(source.position(i).x) + std::abs(source.position(i).y) < 1e10;
    });
    require_intact(possible &&
                       (source.grid ? std::isfinite(length(source.grid->column_and_row({1, 1})))
                                    : std::ranges::none_of(source.depth, [](double z) { return std::isnan(z); })),
                   "a source has impossible soundings");
    return source;
}

Survey load_survey(const Json& json, const ArchiveReader& archive)
{
    Survey survey;
    survey.crs = Crs::parse(json.at("crs"));
    json.at("weighted").get_to(survey.weighted);
    json.at("water-level").get_to(survey.water_level);
    json.at("lacks-water-level").get_to(survey.lacks_water_level);
    survey.boundary.kind = static_cast<Boundary::Kind>(whole_number<std::uint8_t>(json.at("boundary")));
    for (const Json& rings : json.at("polygons"))
        survey.boundary.polygons.push_back({rings.get<std::vector<Line>>()});
    for (const Json& source : json.at("sources"))
        survey.sources.push_back(load_source(source, archive));
    require_intact(summarise(survey).soundings > 0 && survey.boundary.kind <= Boundary::Kind::shoreline,
                   "it has no survey");
    return survey;
}

Json store_delta(const Delta& delta, ArchiveWriter& archive)
{
    Json json;
    for_each_array(
        [&](const char* key, const auto& patch) {
            const auto side = [&](const auto& values) {
                return Json{{"changed", archive.add(values.changed)}, {"tail", archive.add(values.tail)}};
            };
            json[key] = {{"kept", patch.kept},
                         {"ids", archive.add(patch.ids)},
                         {"before", side(patch.before)},
                         {"after", side(patch.after)}};
        },
        array_keys, delta);
    return json;
}

Delta load_delta(const Json& json, const ArchiveReader& archive)
{
    Delta delta;
    for_each_array(
        [&](const char* key, auto& patch) {
            const Json& stored = json.at(key);
            patch.kept = whole_number<Index>(stored.at("kept"));
            archive.get(stored.at("ids"), patch.ids);
            for (const auto& [name, side] : {std::pair("before", &patch.before), std::pair("after", &patch.after)}) {
                archive.get(stored.at(name).at("changed"), side->changed);
                archive.get(stored.at(name).at("tail"), side->tail);
                require_intact(side->changed.size() == patch.ids.size(), "a step of the history is incomplete");
            }
            patch.resized = patch.before.tail != patch.after.tail;
        },
        array_keys, delta);
    return delta;
}

/// Whether applying the patch in that direction would leave the array as it is.
template <class T>
bool describes(const Patch<T>& patch, Direction direction, const std::vector<T>& array)
{
    const auto& [changed, tail] = patch.toward(direction);
    if (array.size() != patch.kept + tail.size())
        return false;
    for (std::size_t i = 0; i < patch.ids.size(); ++i)
        if (patch.ids[i] >= patch.kept || array[patch.ids[i]] != changed[i])
            return false;
    return std::equal(tail.begin(), tail.end(), array.begin() + patch.kept);
}

/// Undo and redo trust their Deltas, so every state that they can reach is verified once.
void verify_states(const Mesh& present, const History& history, Progress& progress)
{
    const auto verify = [&](const Mesh& mesh) {
        const std::string fault = topology_fault(mesh);
        require_intact(fault.empty(), fault);
    };
    const auto pass_through = [&](Mesh& mesh, std::size_t i, Direction direction) {
        progress.report("Verifying the history", double(i) / double(history.entries.size()));
        const Delta& delta = history.entries[i].delta;
        const Direction back = direction == Direction::forward ? Direction::backward : Direction::forward;
        for_each_array(
            [&](const auto& patch, const auto& array) {
                require_intact(describes(patch, back, array), "the history does not fit the surface");
            },
            delta, mesh);
        apply(delta, direction, mesh);
        if (delta.changes_topology() || delta.depth.resized || delta.sounding.resized)
            verify(mesh);
        for (const Index v : delta.depth.ids)
            require_intact(std::abs(mesh.depth[v]) < 1e9, "a depth is impossible");
    };
    verify(present);
    require_intact(history.position <= history.entries.size(), "the history is shorter than its position");
    Mesh mesh = present;
    for (std::size_t i = history.position; i-- > 0;)
        pass_through(mesh, i, Direction::backward);
    mesh = present;
    for (std::size_t i = history.position; i < history.entries.size(); ++i)
        pass_through(mesh, i, Direction::forward);
}

Project project_from(const ArchiveReader& archive, const fs::path& folder, Progress& progress)
{
    const Json json = parse_versioned(archive.index(), format, version);
    Mesh mesh;
    for_each_array([&](const char* key, auto& array) { archive.get(json.at("mesh").at(key), array); }, array_keys,
                   mesh);
    History history;
    history.position = whole_number<std::size_t>(json.at("position"));
    for (const Json& entry : json.at("history"))
        history.entries.push_back({entry.at("step").get<Step>(), load_delta(entry.at("delta"), archive)});
    verify_states(mesh, history, progress);

    const Json& view = json.at("view");
    Project project{{load_inputs(json, folder), std::make_shared<const Survey>(load_survey(json.at("survey"), archive)),
                     Surface(std::move(mesh)), std::move(history)},
                    {view.at("steering-points"), view.at("centre"), view.at("metres-per-pixel"),
                     view.at("exaggeration"), view.at("kept-needles")}};
    project.document.set_levels(load_levels(json));
    project.document.mark_saved();
    return project;
}

} // namespace

void save_project(const fs::path& path, const Document& document, const ViewState& view, Progress& progress)
{
    ArchiveWriter archive;
    Json json{{"format", format}, {"version", version}};
    store_inputs(json, document.inputs(), fs::absolute(path).parent_path());
    store_levels(json, document.level_choice());
    json["view"] = {{"steering-points", view.steering_points},
                    {"centre", view.centre},
                    {"metres-per-pixel", view.metres_per_pixel},
                    {"exaggeration", view.exaggeration},
                    {"kept-needles", view.kept_needles}};
    json["survey"] = store_survey(document.survey(), archive);
    for_each_array([&](const char* key, const auto& array) { json["mesh"][key] = archive.add(array); }, array_keys,
                   document.mesh());
    json["position"] = document.history().position;
    json["history"] = Json::array();
    for (const auto& [step, delta] : document.history().entries)
        json["history"].push_back({{"step", step}, {"delta", store_delta(delta, archive)}});

    StagedOutput output(path, document.source_files());
    archive.write(output.path(), json, progress);
    output.commit();
}

Project load_project(const fs::path& path, Progress& progress)
{
    std::unique_ptr<Project> project;
    naming_file(path, [&] {
        try {
            progress.report("Reading", 0);
            project = std::make_unique<Project>(project_from(ArchiveReader(path), path.parent_path(), progress));
        } catch (const Json::exception& error) {
            require_intact(false, error.what());
        }
    });
    return std::move(*project);
}

} // namespace leadline
