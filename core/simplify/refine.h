#pragma once

#include "core/base/progress.h"
#include "core/simplify/approximation.h"

#include <queue>

namespace leadline {

/// Greedy refinement: inserts the sample with the largest error in standard deviations, again and again.
class Refiner {
public:
    /// Samples within `tolerance` are never inserted. With `safe`, those that the surface passes below go first
    /// wherever their triangle could not be lifted.
    Refiner(Approximation& approximation, double tolerance, bool safe);

    /// Stops at that many vertices or that RMSE, or when every sample is within the tolerance.
    /// Returns whether any sample is left to insert.
    bool refine(std::size_t vertices, double rmse, Progress& progress);

private:
    struct Candidate {
        double priority;
        Index triangle;
        Index version;
        Index sample;

        friend bool operator<(const Candidate& a, const Candidate& b)
        {
            return a.priority < b.priority || (a.priority == b.priority && a.triangle > b.triangle);
        }
    };
    struct Score {
        double squared_error = 0;
        Index version = 0;
    };

    void rescore(Index t);

    Approximation& approximation_;
    double tolerance_;
    bool safe_;
    std::vector<Score> scores_;
    std::priority_queue<Candidate> queue_; ///< holds outdated versions too, which are skipped
    long double squared_error_ = 0;
};

} // namespace leadline
