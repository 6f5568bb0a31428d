#pragma once

#include <span>
#include <vector>

namespace leadline {

/// One point of a ring that is to move sideways, by t between `least` and `most`. Its cost is
///
///     force t  +  ( spring t^2  +  tension (t[+1] - t)^2  +  stiffness (t[-1] - 2 t + t[+1])^2 ) / 2
struct RingTerm {
    double least = 0;
    double most = 0;
    double force = 0;
    double spring = 0;
    double tension = 0;
    double stiffness = 0;
};

/// The moves that cost least in sum, to about a thousandth where moves and forces are about 1. There must be at least
/// five terms. The time is linear in their number.
std::vector<double> cheapest_moves(std::span<const RingTerm> terms);

} // namespace leadline
