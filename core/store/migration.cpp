#include "core/store/migration.h"

#include "core/clean/reject.h"
#include "core/pipeline/decisions.h"
#include "core/pipeline/named_soundings.h"
#include "core/pipeline/replay.h"

#include <set>

namespace leadline {

namespace {

/// Why a step of format 1 rejected what it did.
Status reason_of(const Step& step)
{
    if (step.name == "threshold")
        return Status::low_coherence;
    if (step.name == "deconflict")
        return Status::conflicting;
    return step.name == "reject" && step.get<std::string>("needles") != "none" ? Status::needle : Status::rejected;
}

} // namespace

void migrate_index(Json& json)
{
    const Json no_array{0, 0};
    const Json dry = json.at("survey").at("lacks-water-level");
    for (SourceId id = 0; Json & source : json["survey"].at("sources"))
        source.update({{"id", ++id},
                       {"rows", no_array},
                       {"line-names", Json::array()},
                       {"above-datum", dry},
                       {"crs-stated", false}});
    json["other-soundings"] = Json::array();
    json["outlines"] = Json::array();
    for (Json& entry : json.at("history"))
        entry["decided"] = no_array;
}

void migrate_decisions(StoredHistory& stored, const Survey& survey)
{
    const std::size_t position = stored.history.position;
    Statuses statuses;
    for (std::size_t i = 0; i < stored.history.replayed(); ++i) {
        History::Entry& entry = stored.history.entries[i];
        if (entry.step.type().stage != StepStage::decision)
            continue;
        stored.walk_to(i + 1);
        entry.decided = changes_implied_by(entry.delta, stored.mesh, survey, statuses, reason_of(entry.step));
        statuses.redo(entry.decided);
    }
    stored.walk_to(position);
}

Line migrate_kept_needles(StoredHistory& stored, const SourceSet& sources, const Line& needles)
{
    if (needles.empty())
        return {};
    std::vector<History::Entry>& entries = stored.history.entries;
    const std::size_t position = stored.history.position;
    std::set<Index> ever_rejected;
    for (const History::Entry& entry : entries)
        for (std::size_t i = 0; i < entry.delta.sounding.ids.size(); ++i)
            if (entry.delta.sounding.after.changed[i].rejected != 0)
                ever_rejected.insert(entry.delta.sounding.ids[i]);

    stored.walk_to(0);
    Line untouched;
    Line rejected;
    for (const Index v : soundings_at(stored.mesh, needles, listed_within))
        if (v != no_index)
            (ever_rejected.contains(v) ? rejected : untouched).push_back(stored.mesh.position[v]);
    if (untouched.empty()) {
        stored.walk_to(position);
        return rejected;
    }

    Step step{"designate", {{"file", std::string()}, {"points", untouched}}};
    const Index vertices = stored.mesh.vertex_count();
    name_soundings(step, *sources.survey, stored.mesh, vertices);
    Surface surface(std::move(stored.mesh));
    Statuses statuses;
    History::Entry first =
        Workpiece{surface, statuses, sources.survey, sources.files, vertices}.run(step, no_progress());
    stored.mesh = surface.mesh();
    // Later Deltas, such as of pinning a sounding, must carry the mark along.
    const std::set<Index> marked(first.delta.sounding.ids.begin(), first.delta.sounding.ids.end());
    for (History::Entry& entry : entries)
        for (std::size_t i = 0; i < entry.delta.sounding.ids.size(); ++i)
            if (Patch<Sounding>& patch = entry.delta.sounding; marked.contains(patch.ids[i]))
                patch.before.changed[i].printing = patch.after.changed[i].printing = Printing::designated;
    entries.insert(entries.begin(), std::move(first));
    stored.history.position = 1;
    stored.walk_to(position + 1);
    return rejected;
}

} // namespace leadline
