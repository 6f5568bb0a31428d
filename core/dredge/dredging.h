#pragma once

#include "core/dredge/quantities.h"
#include "core/dredge/standing.h"
#include "leadline/doubt.h"

namespace leadline {

/// All that is measured of a survey, and perhaps a later one, against a design.
struct Dredging {
    Design design;
    Bill bill;
    Standing before;
    std::optional<Standing> after{};
    /// Where the side slopes run out of the first survey, and out of the later one.
    std::vector<Segment> open_before{};
    std::vector<Segment> open_after{};
    /// Of the rest of the ground that both surveys cover. Nothing should have changed there.
    double area_elsewhere = 0;
    double dug_elsewhere = 0;

    /// What stands above the design now.
    const Standing& latest() const { return after ? *after : before; }
    /// The convex hull of the works.
    Line hull() const;
    /// About the parts of the design that no survey covers, and about surveys that seem to be the wrong way round.
    std::vector<Doubt> doubts() const;
};

/// The mesh of `after` may be null. Throws UsageError if the design makes no sense, or lies outside a survey.
Dredging measure_dredging(const DesignBrief& brief, const Measured& before, const Measured& after,
                          Progress& progress = no_progress());

double summed_length(std::span<const Segment> segments);

} // namespace leadline
