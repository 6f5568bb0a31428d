#include "core/store/recipe.h"

#include "core/io/text/text_decoding.h"
#include "core/platform/files.h"
#include "core/store/json.h"
#include "leadline/errors.h"

#include <ostream>

namespace leadline {
namespace {

namespace fs = std::filesystem;

constexpr const char* recipe_format = "Leadline recipe";
constexpr int recipe_version = 1;

Recipe recipe_from(const Json& json, const fs::path& folder)
{
    allow_only_keys(json,
                    {"format", "version", "inputs", "read", "levels", "interval", "steps", "output", "out-crs", "tin"},
                    "a recipe");
    Recipe recipe{load_inputs(json, folder), load_levels(json),       json.value("steps", std::vector<Step>{}), {},
                  json.value("out-crs", ""), json.value("tin", false)};
    for (Step& step : recipe.steps)
        step.each_file([&](std::string& file) { file = (folder / file).string(); });
    if (json.contains("output"))
        recipe.output = folder / json["output"].get<std::string>();
    return recipe;
}

/// One line for each key and for each step, so that a lasso does not fill pages.
void print(std::ostream& out, const Json& json)
{
    const auto text = [](const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); };
    const char* separator = "{\n";
    for (const auto& [key, value] : json.items()) {
        out << std::exchange(separator, ",\n") << "  \"" << key << "\": ";
        if (key != "steps" || value.empty()) {
            out << text(value);
            continue;
        }
        for (const Json& step : value)
            out << (&step == &value.front() ? "[\n    " : ",\n    ") << text(step);
        out << "\n  ]";
    }
    out << "\n}\n";
}

} // namespace

std::vector<fs::path> Recipe::source_files() const
{
    std::vector<fs::path> files = inputs.all_files();
    for (Step step : steps)
        step.each_file([&](const std::string& file) { files.emplace_back(file); });
    return files;
}

Recipe recipe_of(const Document& document)
{
    return {document.inputs(), document.level_choice(), document.history().steps(), {}, {}};
}

Recipe read_recipe(const fs::path& path)
{
    Recipe recipe;
    naming_file(path, [&] {
        try {
            recipe = recipe_from(parse_versioned(decode_text(read_file(path)), recipe_format, recipe_version),
                                 path.parent_path());
        } catch (const Json::exception& error) {
            const std::string_view reason = error.what();
            throw ReadError("It is not a valid recipe:" + std::string(reason.substr(reason.find(']') + 1)));
        }
    });
    return recipe;
}

void write_recipe(const fs::path& path, const Recipe& recipe)
{
    const fs::path folder = fs::absolute(path).parent_path();
    Json json{{"format", recipe_format}, {"version", recipe_version}};
    store_inputs(json, recipe.inputs, folder);
    store_levels(json, recipe.levels);
    std::vector<Step> steps = recipe.steps;
    for (Step& step : steps)
        step.each_file([&](std::string& file) { file = relative_path(file, folder); });
    json["steps"] = steps;
    if (recipe.tin)
        json["tin"] = true;
    if (!recipe.output.empty())
        json["output"] = relative_path(recipe.output, folder);
    if (!recipe.out_crs.empty())
        json["out-crs"] = recipe.out_crs;

    StagedOutput output(path, recipe.source_files());
    write_file(output.path(), [&](std::ostream& out) { print(out, json); });
    output.commit();
}

void follow_recipe(Document& document, const Recipe& recipe, Progress& progress)
{
    document.set_levels(recipe.levels);
    for (const Step& step : recipe.steps)
        document.run(step, progress);
}

} // namespace leadline
