#include "core/pipeline/decisions.h"

#include "core/clean/reject.h"
#include "core/geometry/box_cover.h"
#include "core/io/text/needle_file.h"
#include "core/pipeline/named_soundings.h"
#include "core/tin/safety.h"
#include "leadline/errors.h"

namespace leadline {

namespace {

Line positions_of(const Mesh& mesh, std::span<const Index> vertices)
{
    Line positions(vertices.size());
    std::ranges::transform(vertices, positions.begin(), [&](Index v) { return mesh.position[v]; });
    return positions;
}

/// What the soundings at one vertex come to.
struct Standing {
    double depth = infinity; ///< of the shoalest that is not rejected
    bool designated = false;

    void add(double own_depth, Status status)
    {
        if (!is_rejected(status))
            depth = std::min(depth, own_depth);
        designated = designated || status == Status::designated;
    }
};

} // namespace

Decider::Decider(Subject& subject)
    : surface_(subject.surface), survey_(*subject.survey),
      own_decisions_{own_statuses_, subject.surface.mesh().vertex_count()},
      decisions_(subject.decisions != nullptr ? *subject.decisions : own_decisions_)
{
}

void Decider::set_status(SoundingPlace place, Status status, Manner manner)
{
    const Status before = decisions_.statuses.of(place);
    // A sounding that is rejected again keeps its first reason.
    if (before == status || (is_rejected(before) && is_rejected(status)) ||
        (before == Status::designated && manner == Manner::in_bulk))
        return;
    decisions_.changes.push_back({place, before, status});
    decisions_.statuses.set(place, status);
}

void Decider::decide(SoundingPlace place, Status status, Manner manner)
{
    set_status(place, status, manner);
    positions_.push_back(survey_.sources[place.source].position(place.index));
}

void Decider::decide(std::span<const Index> vertices, Status status, Manner manner)
{
    const Mesh& mesh = surface_.mesh();
    std::vector<Index> surveyed;
    for (const Index v : vertices) {
        if (!mesh.sounding[v].exists())
            continue;
        if (v < decisions_.surveyed_vertices)
            surveyed.push_back(v);
        else if (manner == Manner::one_by_one || mesh.sounding[v].printing != Printing::designated)
            added_[v] = status;
    }
    for (const auto& [i, place] :
         soundings_near(survey_, positions_of(mesh, surveyed), same_position, decisions_.index))
        set_status(place, status, manner);
    decided_vertices_.insert(decided_vertices_.end(), surveyed.begin(), surveyed.end());
}

bool Decider::decide_named(const Step& step, Status status)
{
    const Mesh& mesh = surface_.mesh();
    const auto decide_at = [&](const Line& positions, Manner manner) {
        std::vector<Index> vertices = soundings_at(mesh, positions, listed_within);
        for (std::size_t i = 0; i < positions.size(); ++i)
            if (vertices[i] == no_index)
                throw no_sounding_at(positions[i]);
        std::erase_if(vertices, [&](Index v) { return !step.region.contains(mesh.position[v]); });
        decide(vertices, status, manner);
    };
    for (const SoundingPlace place : places_named_by(step, survey_))
        decide(place, status, Manner::one_by_one);
    const Line& points = step.get<Line>("points");
    decide_at(points, Manner::one_by_one);
    const auto& file = step.get<std::string>("file");
    if (!file.empty())
        decide_at(read_positions(file), Manner::in_bulk);
    return !step.soundings.empty() || !points.empty() || !file.empty();
}

void Decider::decide_within(const Region& region, Status status)
{
    const Mesh& mesh = surface_.mesh();
    const bool restoring = !is_rejected(status);
    std::vector<Index> vertices;
    mesh.each_vertex_in(region.bounds(), [&](Index v) {
        if ((!restoring || mesh.sounding[v].rejected != 0) && region.contains(mesh.position[v]))
            vertices.push_back(v);
    });
    decide(vertices, status, Manner::in_bulk);
    if (!restoring)
        return;
    // A vertex that is not rejected may still stand for a sounding that is.
    for (Index s = 0; s < survey_.sources.size(); ++s) {
        survey_.sources[s].for_each([&](std::size_t i) {
            if (is_rejected(decisions_.statuses.of({s, Index(i)})) && region.contains(survey_.sources[s].position(i)))
                decide({s, Index(i)}, status, Manner::in_bulk);
        });
    }
}

void Decider::carry_out(Progress& progress)
{
    const Mesh& mesh = surface_.mesh();
    std::vector<Index> vertices = soundings_at(mesh, positions_, same_position);
    vertices.insert(vertices.end(), decided_vertices_.begin(), decided_vertices_.end());
    std::erase_if(vertices, [&](Index v) { return v >= decisions_.surveyed_vertices; });
    std::ranges::sort(vertices);
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());

    std::vector<Standing> standings(vertices.size());
    for (const auto& [i, place] :
         soundings_near(survey_, positions_of(mesh, vertices), same_position, decisions_.index))
        standings[i].add(survey_.sources[place.source].depth[place.index], decisions_.statuses.of(place));
    for (const auto& [v, status] : added_) {
        vertices.push_back(v);
        standings.emplace_back().add(mesh.sounding[v].depth, status);
    }

    std::vector<Index> rejected;
    std::vector<Index> restored;
    std::vector<Box> changed;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const Index v = vertices[i];
        const auto [depth, designated] = standings[i];
        Sounding sounding = mesh.sounding[v];
        if (designated)
            sounding.printing = Printing::designated;
        else if (sounding.printing == Printing::designated)
            sounding.printing = Printing::automatic;

        if (depth == infinity) {
            rejected.push_back(v);
        } else if (sounding.rejected != 0) {
            sounding.depth = depth;
            restored.push_back(v);
        } else if (depth != sounding.depth) {
            // Another sounding at this position counts now.
            if (mesh.in_use(v) && mesh.role[v] != Role::shoreline && mesh.depth[v] == sounding.depth) {
                surface_.set_depth(v, depth);
                changed.push_back(star_bounds(mesh, v));
            } else if (depth < sounding.depth) {
                changed.push_back({mesh.position[v], mesh.position[v]});
            }
            sounding.depth = depth;
        }
        surface_.set_sounding(v, sounding);
    }
    reject_soundings(surface_, std::move(rejected), progress);
    restore_soundings(surface_, restored, progress);
    for (const Box& box : cover_of(std::move(changed)))
        repair_safety(surface_, box, progress);
}

std::vector<Statuses::Change> changes_implied_by(const Delta& delta, const Mesh& mesh, const Survey& survey,
                                                 const Statuses& before, Status reason)
{
    std::vector<Statuses::Change> changes;
    const std::vector<Index>& vertices = delta.sounding.ids;
    for (const auto& [i, place] : soundings_near(survey, positions_of(mesh, vertices), same_position)) {
        const Sounding& counting = mesh.sounding[vertices[i]];
        const bool rejected =
            counting.rejected != 0 || survey.sources[place.source].depth[place.index] < counting.depth;
        if (rejected != is_rejected(before.of(place)))
            changes.push_back({place, before.of(place), rejected ? reason : Status::accepted});
    }
    return changes;
}

} // namespace leadline
