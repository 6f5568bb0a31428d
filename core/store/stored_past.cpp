#include "core/store/stored_past.h"

#include "core/pipeline/revision.h"
#include "core/store/stored_sources.h"
#include "leadline/errors.h"

namespace leadline {
namespace {

Revision load_revision(const Json& json, const std::filesystem::path& folder)
{
    const auto step_from = [&](const Json& stored) {
        Step step = load_step(stored, folder);
        step.validate();
        return step;
    };
    Revision revision{.title = json.at("title"),
                      .sources = nullptr,
                      .settings = load_settings(json.at("settings")),
                      .levels = {},
                      .kept = whole_number<Index>(json.at("kept")),
                      .position = whole_number<Index>(json.at("position")),
                      .forgotten = true};
    for (const Json& step : json.at("steps"))
        revision.tail.push_back({.step = step_from(step), .delta = {}, .replayed = false});
    if (json.contains("added"))
        revision.added = step_from(json["added"]);
    if (json.contains("inputs"))
        revision.inputs = load_inputs(json["inputs"], folder);
    return revision;
}

} // namespace

void store_past(Json& json, const Document& document, const std::filesystem::path& folder)
{
    const Past past = document.past();
    Json changes = Json::array();
    for (const Revision& revision : past.revisions) {
        Json stored{{"title", revision.title},
                    {"kept", revision.kept},
                    {"position", revision.position},
                    {"settings", Json::object()},
                    {"steps", Json::array()}};
        store_settings(stored["settings"], revision.settings);
        for (const History::Entry& entry : revision.tail)
            stored["steps"].push_back(store_step(entry.step, folder));
        if (revision.added)
            stored["added"] = store_step(*revision.added, folder);
        if (revision.inputs)
            store_inputs(stored["inputs"], *revision.inputs, folder);
        changes.push_back(std::move(stored));
    }
    json["undo"] = {{"changed-at", past.changed_at}, {"changes", std::move(changes)}};
}

void load_past(const Json& json, const std::filesystem::path& folder, Document& document)
{
    if (!json.contains("undo"))
        return;
    try {
        Past past{{}, whole_number<Index>(json["undo"].at("changed-at"))};
        for (const Json& stored : json["undo"].at("changes"))
            past.revisions.push_back(load_revision(stored, folder));
        document.set_past(std::move(past));
    } catch (const UsageError& error) {
        require_intact(false, error.what());
    }
}

} // namespace leadline
