#pragma once

#include "core/survey/s44.h"
#include "core/survey/tracks.h"
#include "leadline/progress.h"

namespace leadline {

/// A place where the boat passed twice.
struct Crossing {
    Point position;
    std::array<Index, 2> track; ///< the earlier in the survey's order first
    std::array<double, 2> depth;

    double difference() const { return depth[1] - depth[0]; }
};

/// Where the lines of accepted soundings cross at more than a glancing angle. A swath counts by its middle beam.
std::vector<Crossing> find_crossings(const Survey& survey, std::span<const Track> tracks, const Statuses& statuses,
                                     Progress& progress = no_progress());

/// How well some crossings agree. Lengths are in metres.
struct Agreement {
    std::size_t crossings = 0;
    double mean = 0;
    double rms = 0;
    double largest = 0;
    /// Of one sounding, at 95 %: that percentile of the differences over the root of two.
    double uncertainty = 0;
    /// For each order of S-44, the share of crossings whose soundings can both be within it.
    std::array<double, 4> share_within{};

    /// The strictest that 95 % meet.
    std::optional<Order> order() const;
};

Agreement agreement_of(std::span<const Crossing> crossings);

} // namespace leadline
