#include "core/store/json.h"

#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {
namespace {

namespace fs = std::filesystem;

Value value_from(const Json& json, const Parameter& parameter)
{
    if (json.is_boolean())
        return json.get<bool>();
    if (json.is_number())
        return json.get<double>();
    if (json.is_string())
        return json.get<std::string>();
    if (parameter.type == Parameter::Type::points)
        return json.get<std::vector<Point>>();
    return json.get<std::vector<double>>();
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
}

void from_json(const Json& json, Step& step)
{
    step = {json.at("step").get<std::string>()};
    const StepType& type = step_type(step.name);
    for (const auto& [key, value] : json.items()) {
        if (key == "region") {
            allow_only_keys(value, {"outline", "stroke", "radius"}, "a region");
            step.region = {value.value("outline", Line{}), value.value("stroke", Line{}), value.value("radius", 0.0)};
        } else if (key != "step") {
            step.values[key] = value_from(value, type.parameter(key));
        }
    }
    step.validate();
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
    return {json.value("levels", std::vector<double>{}), json.value("interval", 0.0)};
}

std::string relative_path(const fs::path& path, const fs::path& folder)
{
    return fs::proximate(fs::absolute(path), folder).generic_string();
}

void store_inputs(Json& json, const Inputs& inputs, const fs::path& folder)
{
    json["inputs"] = Json::array();
    for (const fs::path& file : inputs.files)
        json["inputs"].push_back(relative_path(file, folder));
    for (const ReadOption& option : read_option_table())
        if (const std::string& value = inputs.options.*option.value; !value.empty())
            json["read"][option.name] = option.names_file(value) ? relative_path(value, folder) : value;
    if (inputs.options.unweighted)
        json["read"]["unweighted"] = true;
}

Inputs load_inputs(const Json& json, const fs::path& folder)
{
    Inputs inputs;
    for (const auto& file : json.value("inputs", std::vector<std::string>{}))
        inputs.files.push_back(folder / file);
    const Json read = json.value("read", Json::object());
    std::vector<std::string_view> keys{"unweighted"};
    for (const ReadOption& option : read_option_table()) {
        keys.emplace_back(option.name);
        if (!read.contains(option.name))
            continue;
        const Json& given = read[option.name];
        const std::string value = given.is_number() ? given.dump() : given.get<std::string>();
        inputs.options.*option.value = option.names_file(value) ? (folder / value).string() : value;
    }
    allow_only_keys(read, keys, "\"read\"");
    inputs.options.unweighted = read.value("unweighted", false);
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
