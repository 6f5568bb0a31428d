#include "core/store/recipe.h"

#include "core/io/format.h"
#include "core/io/text/text_decoding.h"
#include "core/io/working_crs.h"
#include "core/pipeline/automatic_scale.h"
#include "core/pipeline/step_order.h"
#include "core/platform/files.h"
#include "core/store/json.h"
#include "core/store/stage_recipe.h"
#include "leadline/errors.h"

#include <ostream>

namespace leadline {
namespace {

namespace fs = std::filesystem;

constexpr const char* recipe_format = "Leadline recipe";
constexpr int recipe_version = 2;

Recipe recipe_from(const Json& json, const fs::path& folder)
{
    allow_only_keys(json, {"format",  "version",  "inputs",      "read",       "sources", "working-crs", "highest-id",
                           "levels",  "interval", "scale",       "title",      "datum",   "steps",       "output",
                           "out-crs", "tin",      "chart-units", "high-water", "sheet",   "design"},
                    "a recipe");
    Recipe recipe{load_inputs(json, folder), {}, {}, {}, {}, value_of(json, "tin", false)};
    recipe.set_settings(load_settings(json));
    for (const Json& step : value_of<std::vector<Json>>(json, "steps"))
        recipe.steps.push_back(load_step(step, folder));
    if (json.contains("output"))
        recipe.output = folder / value_of<std::string>(json, "output");
    if (json.value("version", 1.0) == 1) {
        keep_positions_of_version_1(recipe);
        std::ranges::for_each(recipe.steps, keep_former_settings);
    }
    return recipe;
}

/// One line for each key, source and step, so that a lasso does not fill pages.
void print(std::ostream& out, const Json& json)
{
    const auto text = [](const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); };
    const char* separator = "{\n";
    for (const auto& [key, value] : json.items()) {
        out << std::exchange(separator, ",\n") << "  \"" << key << "\": ";
        if ((key != "steps" && key != "sources") || value.empty()) {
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

bool is_project_or_recipe(const fs::path& path)
{
    const Content content = content_of(path);
    return content == Content::project || content == Content::recipe;
}

void keep_positions_of_version_1(Recipe& recipe)
{
    const auto holds_positions = [](const Step& step) {
        return !step.region.everywhere() ||
               std::ranges::any_of(step.type().parameters, [&](const Parameter& parameter) {
                   const auto setting = step.values.find(parameter.name);
                   return (parameter.type == Parameter::Type::points || parameter.type == Parameter::Type::file) &&
                          setting != step.values.end() && setting->second != parameter.fallback;
               });
    };
    if (recipe.inputs.working_crs.empty() && std::ranges::any_of(recipe.steps, holds_positions))
        recipe.inputs.working_crs = own_working_crs;
}

ChartSettings settings_after(const Recipe& recipe, ChartSettings settings)
{
    settings.levels = recipe.levels;
    settings.units = recipe.units;
    if (recipe.high_water)
        settings.high_water = recipe.high_water;
    const SheetSettings unset;
    const auto take_if_given = [&](auto member) {
        if (recipe.sheet.*member != unset.*member)
            settings.sheet.*member = recipe.sheet.*member;
    };
    take_if_given(&SheetSettings::paper);
    take_if_given(&SheetSettings::orientation);
    take_if_given(&SheetSettings::extent);
    take_if_given(&SheetSettings::dates);
    take_if_given(&SheetSettings::source_diagram);
    take_if_given(&SheetSettings::north_arrow);
    if (recipe.design != DredgeDesign{})
        settings.design = recipe.design;
    if (recipe.scale != 0)
        settings.scale = recipe.scale;
    for (const auto text : {&ChartSettings::title, &ChartSettings::datum, &ChartSettings::crs})
        if (const ChartSettings given = recipe.settings(); !(given.*text).empty())
            settings.*text = given.*text;
    return settings;
}

void Recipe::set_settings(const ChartSettings& settings)
{
    levels = settings.levels;
    scale = settings.scale;
    title = settings.title;
    datum = settings.datum;
    out_crs = settings.crs;
    units = settings.units;
    high_water = settings.high_water;
    sheet = settings.sheet;
    design = settings.design;
}

std::vector<fs::path> Recipe::source_files() const
{
    std::vector<fs::path> files = inputs.all_files();
    for (Step step : steps)
        step.each_file([&](const std::string& file) { files.emplace_back(file); });
    return files;
}

Recipe recipe_of(const Document& document)
{
    Recipe recipe{document.inputs(), {}, document.history().steps(), {}, {}};
    recipe.set_settings(document.settings());
    for (Step& step : recipe.steps)
        leave_to_document(step, document.step_context());
    return recipe;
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

void stage_recipe(const Recipe& recipe, const StagedOutput& output)
{
    const fs::path folder = fs::absolute(output.destination()).parent_path();
    Json json{{"format", recipe_format}, {"version", recipe_version}};
    store_inputs(json, recipe.inputs, folder);
    store_settings(json, recipe.settings());
    json["steps"] = Json::array();
    for (const Step& step : recipe.steps)
        json["steps"].push_back(store_step(step, folder));
    if (recipe.tin)
        json["tin"] = true;
    if (!recipe.output.empty())
        json["output"] = relative_path(recipe.output, folder);

    write_file(output.path(), [&](std::ostream& out) { print(out, json); });
}

void write_recipe(const fs::path& path, const Recipe& recipe)
{
    StagedOutput output(path, recipe.source_files());
    stage_recipe(recipe, output);
    output.commit();
}

std::vector<Step> follow_decisions(Document& document, std::span<const Step> steps, Progress& progress)
{
    // In their running order no step is run twice, and none needs a copy of the surface.
    std::vector<Step> later;
    for (const std::size_t i : running_order(steps)) {
        if (later.empty() && steps[i].type().stage <= StepStage::decision)
            document.run(steps[i], progress, Document::IfIdle::keep);
        else
            later.push_back(steps[i]);
    }
    return later;
}

void follow_recipe(Document& document, const Recipe& recipe, Progress& progress)
{
    for (const Step& step : recipe.steps)
        step.validate();
    const std::vector<Step> later = follow_decisions(document, recipe.steps, progress);
    const ChartSettings settings = settings_after(recipe, document.settings());
    // Levels are for the steps to come, and leave those that the document has as they are.
    document.set_levels(settings.levels);
    document.set_settings(settings, progress);
    for (Step step : later) {
        // The scale is the recipe's, not that of an earlier step in it.
        fill_settings(step, {with_scale_for(step, settings, document.mesh()), document.levels(), document.sources(),
                             document.survey()});
        document.run(std::move(step), progress, Document::IfIdle::keep);
    }
}

void apply_recipe(Document& document, const Recipe& recipe, Progress& progress)
{
    Plan plan = document.plan();
    plan.settings = settings_after(recipe, plan.settings);
    plan.steps.insert(plan.steps.begin() + static_cast<std::ptrdiff_t>(plan.position), recipe.steps.begin(),
                      recipe.steps.end());
    plan.position += recipe.steps.size();
    document.revise(std::move(plan), "Apply a recipe", progress);
}

} // namespace leadline
