#pragma once

#include "core/simplify/approximation.h"
#include "core/simplify/tournament.h"

#include <optional>

namespace leadline {

/// The triangles of an approximation, by the priority of their worst samples.
class Ranking {
public:
    explicit Ranking(const Approximation& approximation);

    /// Takes in a triangle's new score.
    void enter(Index t);
    double highest_priority() const;
    /// Replaces `picks` with up to `count` of the highest, in order, and leaves those out until they are entered
    /// again. Each pick's item is its triangle, and its tie is the sample.
    void take(std::size_t count, std::vector<Tournament::Entry>& picks);

private:
    void take_by_scanning(std::size_t count, std::vector<Tournament::Entry>& picks);

    const Approximation& approximation_;
    std::vector<double> priority_;         ///< -infinity for a triangle that is left out
    std::optional<Tournament> tournament_; ///< kept up only while few are taken at a time
    double last_taken_ = 0;
};

} // namespace leadline
