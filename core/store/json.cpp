#include "core/store/json.h"

#include "core/chart/depth_units.h"
#include "core/dredge/toe.h"
#include "core/survey/doubt_kinds.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {
namespace {

namespace fs = std::filesystem;

Value value_from(const Json& step, const Parameter& parameter)
{
    const Json& json = step.at(parameter.name);
    if (json.is_boolean())
        return json.get<bool>();
    if (json.is_number())
        return json.get<double>();
    if (json.is_string())
        return json.get<std::string>();
    if (parameter.type == Parameter::Type::points)
        return value_of<Line>(step, parameter.name);
    return value_of<std::vector<double>>(step, parameter.name);
}

Json store_named(const NamedSounding& named)
{
    if (!named.position)
        return {named.id.source, named.id.row};
    return {named.id.source, named.id.row, named.position->x, named.position->y};
}

NamedSounding load_named(const Json& json)
{
    if (!json.is_array() || (json.size() != 2 && json.size() != 4))
        throw ReadError("A sounding must be written [source, row] or [source, row, x, y].");
    NamedSounding named{{whole_number<SourceId>(json[0]), whole_number<Index>(json[1])}};
    if (json.size() == 4)
        named.position = Point{json[2].get<double>(), json[3].get<double>()};
    return named;
}

/// Sets the key "read", unless all is left to the files.
void store_reading(Json& json, const ReadOptions& options, const fs::path& folder)
{
    for (const ReadOption& option : read_option_table())
        if (const std::string& value = options.*option.value; !value.empty())
            json["read"][option.name] = option.names_file(value) ? relative_path(value, folder) : value;
    if (options.unweighted)
        json["read"]["unweighted"] = true;
}

ReadOptions load_reading(const Json& json, const fs::path& folder, bool of_whole_survey)
{
    ReadOptions options;
    const Json read = json.value("read", Json::object());
    std::vector<std::string_view> keys;
    if (of_whole_survey)
        keys.emplace_back("unweighted");
    for (const ReadOption& option : read_option_table()) {
        if (of_whole_survey || !option.of_whole_survey)
            keys.emplace_back(option.name);
        if (!read.contains(option.name))
            continue;
        const Json& given = read[option.name];
        const std::string value = given.is_number() ? given.dump() : value_of<std::string>(read, option.name);
        options.*option.value = option.names_file(value) ? (folder / value).string() : value;
    }
    allow_only_keys(read, keys, "\"read\"");
    options.unweighted = value_of(read, "unweighted", false);
    return options;
}

void store_text(Json& json, const char* key, const std::string& text)
{
    if (!text.empty())
        json[key] = text;
}

Json store_source_file(const SourceFile& source, const fs::path& folder)
{
    Json json;
    if (source.id != 0)
        json["id"] = source.id;
    json["path"] = relative_path(source.path, folder);
    json["role"] = role_names.at(static_cast<std::size_t>(source.role));
    store_reading(json, source.reading, folder);
    if (source.muted)
        json["muted"] = true;
    if (source.priority != 0)
        json["priority"] = source.priority;
    store_text(json, "datum", source.datum);
    store_text(json, "date", source.date);
    return json;
}

SourceFile load_source_file(const Json& json, const fs::path& folder)
{
    allow_only_keys(json, {"id", "path", "role", "read", "muted", "priority", "datum", "date"}, "a source");
    const std::string role = value_of<std::string>(json, "role", role_names.front());
    const auto* const named = std::ranges::find(role_names, role);
    if (named == role_names.end())
        throw ReadError(fmt::format("There is no role \"{}\". There are: {}.", role, fmt::join(role_names, ", ")));
    return {folder / json.at("path").get<std::string>(),
            static_cast<SourceRole>(named - role_names.begin()),
            load_reading(json, folder, false),
            value_of(json, "muted", false),
            whole_number<int>(json.value("priority", Json(0))),
            value_of<std::string>(json, "datum"),
            value_of<std::string>(json, "date"),
            whole_number<SourceId>(json.value("id", Json(0)))};
}

Json store_sheet(const SheetSettings& sheet)
{
    Json json = Json::object();
    store_text(json, "paper", sheet.paper);
    if (sheet.orientation != SheetSettings::Orientation::automatic)
        json["orientation"] = orientation_keys.at(static_cast<std::size_t>(sheet.orientation));
    if (sheet.extent)
        json["extent"] = *sheet.extent;
    store_text(json, "dates", sheet.dates);
    if (!sheet.source_diagram)
        json["source-diagram"] = false;
    if (!sheet.north_arrow)
        json["north-arrow"] = false;
    return json;
}

/// Its place among the `names`; left out, the first.
template <class Enum>
Enum load_choice(const Json& json, const char* key, std::span<const char* const> names)
{
    const auto name = value_of<std::string>(json, key, names.front());
    const auto named = std::ranges::find(names, name);
    if (named == names.end())
        throw ReadError(fmt::format("\"{}\" must be one of {}.", key, fmt::join(names, ", ")));
    return static_cast<Enum>(named - names.begin());
}

SheetSettings load_sheet(const Json& json)
{
    if (!json.is_object())
        throw ReadError(R"("sheet" must be written as in {"paper": "A3"}.)");
    allow_only_keys(json, {"paper", "orientation", "extent", "dates", "source-diagram", "north-arrow"}, "\"sheet\"");
    SheetSettings sheet{.paper = value_of<std::string>(json, "paper"),
                        .orientation = load_choice<SheetSettings::Orientation>(json, "orientation", orientation_keys),
                        .dates = value_of<std::string>(json, "dates"),
                        .source_diagram = value_of(json, "source-diagram", true),
                        .north_arrow = value_of(json, "north-arrow", true)};
    if (json.contains("extent")) {
        const auto edges = value_of<std::vector<double>>(json, "extent");
        if (edges.size() != 4 || !(edges[0] < edges[2] && edges[1] < edges[3]))
            throw ReadError("\"extent\" must be written [west, south, east, north].");
        sheet.extent = {edges[0], edges[1], edges[2], edges[3]};
    }
    return sheet;
}

Json store_design(const DredgeDesign& design)
{
    Json json{{"level", design.level}, {"side-slope", design.side_slope}, {"overdredge", design.overdredge}};
    if (!design.toe.empty())
        json["toe"] = design.toe;
    if (!design.centre_line.empty())
        json["centre-line"] = design.centre_line;
    return json;
}

DredgeDesign load_design(const Json& json)
{
    if (!json.is_object() || (json.contains("toe") && !json.contains("level")))
        throw ReadError(R"("design" must be written as in {"toe": [[[0, 0], [90, 0], [90, 60]]], "level": 9}.)");
    allow_only_keys(json, {"toe", "level", "side-slope", "overdredge", "centre-line"}, "\"design\"");
    DredgeDesign design{{},
                        value_of(json, "level", 0.0),
                        value_of(json, "side-slope", 0.0),
                        value_of(json, "overdredge", 0.0),
                        outline_from(value_of<Line>(json, "centre-line"))};
    std::ranges::transform(value_of<std::vector<Line>>(json, "toe"), std::back_inserter(design.toe), outline_from);
    return design;
}

} // namespace

void to_json(Json& json, const Step& step)
{
    json = {{"step", step.name}};
    for (const Parameter& parameter : step_type(step.name).parameters) {
        const auto found = step.values.find(parameter.name);
        if (found == step.values.end())
            continue;
        if (parameter.type == Parameter::Type::integer)
            json[parameter.name] = std::llround(std::get<double>(found->second));
        else
            std::visit([&](const auto& value) { json[parameter.name] = value; }, found->second);
    }
    if (!step.region.outline.empty())
        json["region"]["outline"] = step.region.outline;
    if (!step.region.stroke.empty()) {
        json["region"]["stroke"] = step.region.stroke;
        json["region"]["radius"] = step.region.radius;
    }
    for (const NamedSounding& named : step.soundings)
        json["soundings"].push_back(store_named(named));
    if (step.muted)
        json["muted"] = true;
    store_text(json, "problem", step.problem);
}

void from_json(const Json& json, Step& step)
{
    step = {json.at("step").get<std::string>()};
    const StepType& type = step_type(step.name);
    for (const auto& [key, value] : json.items()) {
        if (key == "region") {
            allow_only_keys(value, {"outline", "stroke", "radius"}, "a region");
            step.region = {value_of(value, "outline", Line{}), value_of(value, "stroke", Line{}),
                           value_of(value, "radius", 0.0)};
        } else if (key == "soundings") {
            if (!value.is_array() || value.empty()) // none would stand for all
                throw ReadError("\"soundings\" must list at least one.");
            std::ranges::transform(value, std::back_inserter(step.soundings), load_named);
        } else if (key == "muted") {
            step.muted = value_of<bool>(json, key);
        } else if (key == "problem") {
            step.problem = value_of<std::string>(json, key);
        } else if (key != "step") {
            step.values[key] = value_from(json, type.parameter(key));
        }
    }
    step.validate();
}

void to_json(Json& json, const Doubt& doubt)
{
    json = {{"kind", doubt.name()}, {"message", doubt.message}, {"remedy", doubt.remedy}};
}

void from_json(const Json& json, Doubt& doubt)
{
    const auto kind = doubt_kind_named(json.at("kind").get<std::string>());
    if (!kind)
        throw ReadError("It is damaged: a doubt is of no known kind.");
    doubt = {*kind, json.at("message"), json.at("remedy")};
}

void store_levels(Json& json, const LevelChoice& choice)
{
    if (!choice.levels.empty())
        json["levels"] = choice.levels;
    else if (choice.interval != 0)
        json["interval"] = choice.interval;
}

LevelChoice load_levels(const Json& json)
{
    return {value_of(json, "levels", std::vector<double>{}), value_of(json, "interval", 0.0)};
}

void store_settings(Json& json, const ChartSettings& settings)
{
    store_levels(json, settings.levels);
    if (settings.scale != 0)
        json["scale"] = std::llround(settings.scale);
    store_text(json, "title", settings.title);
    store_text(json, "datum", settings.datum);
    store_text(json, "out-crs", settings.crs);
    if (settings.units != DepthUnit::metres)
        json["chart-units"] = unit_key(settings.units);
    if (settings.high_water)
        json["high-water"] = *settings.high_water;
    if (settings.sheet != SheetSettings{})
        json["sheet"] = store_sheet(settings.sheet);
    if (settings.design != DredgeDesign{})
        json["design"] = store_design(settings.design);
}

ChartSettings load_settings(const Json& json)
{
    return {load_levels(json),
            double(whole_number<std::uint32_t>(json.value("scale", Json(0)))),
            value_of<std::string>(json, "title"),
            value_of<std::string>(json, "datum"),
            value_of<std::string>(json, "out-crs"),
            load_choice<DepthUnit>(json, "chart-units", depth_unit_keys),
            json.contains("high-water") ? std::optional(value_of<double>(json, "high-water")) : std::nullopt,
            load_sheet(json.value("sheet", Json::object())),
            load_design(json.value("design", Json::object()))};
}

Json store_step(Step step, const fs::path& folder)
{
    step.each_file([&](std::string& file) { file = relative_path(file, folder); });
    return step;
}

Step load_step(const Json& json, const fs::path& folder)
{
    auto step = json.get<Step>();
    step.each_file([&](std::string& file) { file = (folder / file).string(); });
    return step;
}

std::string relative_path(const fs::path& path, const fs::path& folder)
{
    return (folder.empty() ? fs::absolute(path) : fs::proximate(fs::absolute(path), folder)).generic_string();
}

void store_inputs(Json& json, const Inputs& inputs, const fs::path& folder)
{
    for (const fs::path& file : inputs.files)
        json["inputs"].push_back(relative_path(file, folder));
    store_reading(json, inputs.options, folder);
    for (const SourceFile& source : inputs.sources)
        json["sources"].push_back(store_source_file(source, folder));
    store_text(json, "working-crs", inputs.working_crs);
    if (inputs.highest_id != 0)
        json["highest-id"] = inputs.highest_id;
}

Inputs load_inputs(const Json& json, const fs::path& folder)
{
    Inputs inputs;
    for (const auto& file : value_of(json, "inputs", std::vector<std::string>{}))
        inputs.files.push_back(folder / file);
    inputs.options = load_reading(json, folder, true);
    for (const Json& source : json.value("sources", Json::array()))
        inputs.sources.push_back(load_source_file(source, folder));
    inputs.working_crs = value_of<std::string>(json, "working-crs");
    inputs.highest_id = whole_number<SourceId>(json.value("highest-id", Json(0)));
    return inputs;
}

void allow_only_keys(const Json& json, const std::vector<std::string_view>& keys, std::string_view where)
{
    for (const auto& item : json.items())
        if (std::ranges::count(keys, item.key()) == 0)
            throw ReadError(
                fmt::format("There is no key \"{}\" in {}. There are: {}.", item.key(), where, fmt::join(keys, ", ")));
}

} // namespace leadline
