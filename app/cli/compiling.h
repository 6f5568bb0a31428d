#pragma once

#include "app/cli/commands.h"

namespace leadline::cli {

// The commands that make one seabed of several surveys.

/// The recipe's last step is the fit. Its one input may be a spline, which is then only sampled.
Outcome fit(const Recipe& given, const MakeOptions& options);

struct DeconflictArguments {
    double tolerance = 0;
    std::vector<double> ranks;
    bool rank_automatically = false;
    bool correct_offsets = false;
};

Outcome deconflict(const Recipe& given, const DeconflictArguments& arguments);

} // namespace leadline::cli
