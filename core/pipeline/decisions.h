#pragma once

#include "core/pipeline/step.h"
#include "core/survey/survey.h"
#include "core/tin/surface.h"

namespace leadline {

class SoundingIndex;

/// What has been decided about a survey's soundings, beside the surface that follows from it.
struct Decisions {
    Statuses& statuses;
    Index surveyed_vertices;                 ///< later vertices were added by steps, and stand for none of the survey's
    const SoundingIndex* index = nullptr;    ///< of the survey, if there is one
    std::vector<Statuses::Change> changes{}; ///< by the running step
};

/// Gathers one step's decisions, and then makes the surface follow them.
///
/// A status belongs to a sounding. A vertex stands for all the soundings at its position, and goes by the shoalest that
/// is not rejected; when all are, it takes its depth from the bed round it.
class Decider {
public:
    /// Only what is decided one by one overrules a designation.
    enum class Manner { one_by_one, in_bulk };

    explicit Decider(Subject& subject);

    void decide(SoundingPlace place, Status status, Manner manner);
    /// For every sounding at each of the vertices.
    void decide(std::span<const Index> vertices, Status status, Manner manner);
    /// For what a step names in "soundings", "points" and "file", as far as that is in its region. Returns false if it
    /// names nothing. Throws UsageError if some are not there.
    bool decide_named(const Step& step, Status status);
    /// For everything in a region.
    void decide_within(const Region& region, Status status);

    void carry_out(Progress& progress);

private:
    void set_status(SoundingPlace place, Status status, Manner manner);

    Surface& surface_;
    const Survey& survey_;
    Statuses own_statuses_;
    Decisions own_decisions_;
    Decisions& decisions_;
    Line positions_;                ///< of the soundings that were decided singly
    std::map<Index, Status> added_; ///< for the vertices that stand for no sounding of the survey
    std::vector<Index> decided_vertices_;
};

/// The statuses that a Delta implies, for a history that recorded none. `mesh` has been through it.
std::vector<Statuses::Change> changes_implied_by(const Delta& delta, const Mesh& mesh, const Survey& survey,
                                                 const Statuses& before, Status reason);

} // namespace leadline
