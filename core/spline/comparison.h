#pragma once

#include "core/spline/deconflict.h"

namespace leadline {

/// A sounding beside the accepted ones round it, as residuals from a rough surface.
struct Pair {
    Index index; ///< in its source
    Point position;
    double own;
    double accepted;
    Verdict verdict = Verdict::consistent;
    double slack = 0;       ///< how much of the difference an error of position could explain
    double surrounding = 0; ///< the usual difference at the nearest places that have little slack

    double difference() const { return own - accepted; }
};

struct Statistics {
    double count = 0;
    double mean = 0;
    Range range;

    void add(double value);
    double deviation() const { return count > 1 ? std::sqrt(squares_ / (count - 1)) : 0; }
    /// The mean over its standard error.
    double t() const { return mean * std::sqrt(count) / std::max(deviation(), 1e-3); }

private:
    double squares_ = 0;
};

/// Gives the pairs within one box their verdicts, and reorders them. What is not clear-cut is tried again in quarters,
/// for which `wider` has the pairs of the whole.
void judge_pairs(std::span<Pair> pairs, const Box& box, double tolerance, std::span<const Pair> wider = {});

/// Where the surroundings conflict, so does every pair that gives no reason to think otherwise.
void judge_by_surroundings(std::span<Pair> pairs, double tolerance);

/// The difference that most pairs share, whatever the others have; NaN for fewer than 20.
double usual_difference(std::vector<double> differences);

} // namespace leadline
