#pragma once

#include "core/simplify/approximation.h"

namespace leadline {

/// Greedy refinement: inserts the sample of the highest rank again and again, until a limit is met or every sample is
/// within the tolerance. Samples that are forced for safety go in regardless.
void refine(Approximation& approximation, const Limits& limits, Progress& progress);

/// A sample, and how much it is wanted.
struct Ranked {
    float value;
    Index sample;
};

/// Inserts the samples from the most wanted down, whatever their errors, until a limit is met. It reorders them.
void insert_in_order(Approximation& approximation, std::span<Ranked> samples, const Limits& limits, Progress& progress);

} // namespace leadline
