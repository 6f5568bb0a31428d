#pragma once

#include "core/simplify/approximation.h"
#include "core/simplify/tournament.h"

#include <optional>

namespace leadline {

/// Adaptive thinning: removes the least significant vertex again and again.
///
/// Demaret, Dyn, Floater and Iske, "Adaptive thinning for terrain modelling and image compression".
class Thinner {
public:
    enum class Measure {
        at1, ///< the highest rank among the samples in the vertex's cell, once that is triangulated without it
        at3, ///< an estimate from the vertex and its neighbours alone
    };

    /// A vertex whose removal would cause an error beyond the approximation's `max_error` is passed over, unless that
    /// is 0. With `published_stop` it ends the thinning instead, and vertices go strictly one at a time.
    Thinner(Approximation& approximation, Measure measure, double max_error, bool published_stop = false);

    /// Goes on until there are few enough vertices, or the next removal would break a limit on the RMSE.
    void thin(const Limits& limits, Progress& progress);

    /// As kept up to date; infinite for a vertex that cannot go.
    double significance(Index v) const { return significance_[v]; }

private:
    struct Workspace {
        Hole hole;
        std::vector<Score> scores;
        Score change;
    };

    /// The scores of the triangles that would replace v, taken together.
    Score try_removal(Index v, Workspace& work) const;
    double estimate(Index v, Workspace& work) const;
    double measure(Index v, Workspace& work) const;
    void update(std::span<const Index> vertices);
    Index tie_of(Index v) const;
    void enter(Index v);
    /// Replaces `batch` with that many of the least significant vertices, in rising order of their ids.
    void choose(std::size_t count, std::vector<Index>& batch);
    /// Removes what it can of a batch. Returns false once a limit stands in the way.
    bool remove(std::span<const Index> batch, const Limits& limits);
    bool remove(Index v, Workspace& work, const Limits& limits);

    Approximation& approximation_;
    Measure measure_;
    double max_error_;
    bool published_stop_;
    Scoring scoring_;
    std::vector<double> significance_;
    /// While at1 works in batches, significances are not kept up: a chosen vertex is measured afresh, and goes only if
    /// it is still below this. Infinite otherwise.
    double bar_ = infinity;
    std::vector<Index> left_;         ///< the vertices that may still be in use
    std::optional<Tournament> least_; ///< for choosing one at a time
    std::vector<Workspace> work_;
    std::vector<Index> neighbours_;
    std::vector<std::uint8_t> touched_;
    std::vector<Index> blocked_in_; ///< the last round in which a neighbour was chosen
    Index round_ = 0;
};

} // namespace leadline
