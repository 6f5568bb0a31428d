#include "core/store/stored_history.h"

#include "core/store/stored_sources.h"
#include "core/tin/verify.h"

namespace leadline {

namespace {

/// Gives for_each_array the key of each array.
constexpr struct {
    const char* position = "position";
    const char* depth = "depth";
    const char* sounding = "sounding";
    const char* role = "role";
    const char* edge = "edge";
    const char* triangles = "triangles";
} array_keys;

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

void verify_topology(const Mesh& mesh)
{
    const std::string fault = topology_fault(mesh);
    require_intact(fault.empty(), fault);
}

void pass_through(const Delta& delta, Direction direction, Mesh& mesh)
{
    const Direction back = direction == Direction::forward ? Direction::backward : Direction::forward;
    for_each_array(
        [&](const auto& patch, const auto& array) {
            require_intact(describes(patch, back, array), "the history does not fit the surface");
        },
        delta, mesh);
    apply(delta, direction, mesh);
    if (delta.changes_topology() || delta.depth.resized || delta.sounding.resized)
        verify_topology(mesh);
    constexpr double beyond_any_depth = 1e9;
    for (const Index v : delta.depth.ids)
        require_intact(std::abs(mesh.depth[v]) < beyond_any_depth, "a depth is impossible");
}

} // namespace

void StoredHistory::walk_to(std::size_t position)
{
    while (history.position > position)
        apply(history.entries[--history.position].delta, Direction::backward, mesh);
    while (history.position < position)
        apply(history.entries[history.position++].delta, Direction::forward, mesh);
}

void store_history(Json& json, const Document& document, const std::filesystem::path& folder, ArchiveWriter& archive)
{
    for_each_array([&](const char* key, const auto& array) { json["mesh"][key] = archive.add(array); }, array_keys,
                   document.mesh());
    json["position"] = document.history().position;
    json["history"] = Json::array();
    for (const History::Entry& entry : document.history().entries) {
        Json& stored = json["history"].emplace_back(Json{{"step", store_step(entry.step, folder)}});
        if (!entry.replayed)
            continue;
        stored["delta"] = store_delta(entry.delta, archive);
        stored["decided"] = archive.add(entry.decided);
    }
}

StoredHistory load_history(const Json& json, const std::filesystem::path& folder, const ArchiveReader& archive)
{
    StoredHistory loaded;
    for_each_array([&](const char* key, auto& array) { archive.get(json.at("mesh").at(key), array); }, array_keys,
                   loaded.mesh);
    loaded.history.position = whole_number<std::size_t>(json.at("position"));
    for (const Json& stored : json.at("history")) {
        History::Entry entry{
            .step = load_step(stored.at("step"), folder), .delta = {}, .replayed = stored.contains("delta")};
        // A step that has run has all its settings, but for those that are newer than the project.
        for (const Parameter& parameter : entry.step.type().parameters)
            if ((entry.replayed && parameter.type != Parameter::Type::levels) || parameter.formerly)
                entry.step.values.try_emplace(parameter.name, parameter.formerly.value_or(parameter.fallback));
        if (entry.replayed) {
            entry.delta = load_delta(stored["delta"], archive);
            archive.get(stored.at("decided"), entry.decided);
        }
        loaded.history.entries.push_back(std::move(entry));
    }
    return loaded;
}

void verify_history(StoredHistory& stored, const Survey& survey, Progress& progress)
{
    auto& [mesh, history] = stored;
    const std::size_t position = history.position;
    const std::size_t replayed = history.replayed();
    require_intact(position <= replayed && std::ranges::is_partitioned(history.entries, &History::Entry::replayed),
                   "the history is shorter than its position");
    for (const History::Entry& entry : history.entries)
        for (const Statuses::Change& change : entry.decided)
            require_intact(change.place.source < survey.sources.size() &&
                               change.place.index < survey.sources[change.place.source].depth.size() &&
                               std::max(change.before, change.after) <= Status::conflicting,
                           "a decision is about no sounding");
    verify_topology(mesh);
    while (history.position > 0) {
        progress.report("Verifying the history", double(position - history.position) / double(replayed));
        pass_through(history.entries[--history.position].delta, Direction::backward, mesh);
    }
    stored.walk_to(position);
    while (history.position < replayed) {
        progress.report("Verifying the history", double(history.position) / double(replayed));
        pass_through(history.entries[history.position++].delta, Direction::forward, mesh);
    }
    stored.walk_to(position);
}

} // namespace leadline
