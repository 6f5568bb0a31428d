#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

namespace leadline::test {

/// The median time of several runs.
template <class Action>
double seconds_for(const Action& action, std::size_t runs = 1)
{
    std::vector<double> times(runs);
    for (double& time : times) {
        const auto start = std::chrono::steady_clock::now();
        action();
        time = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    std::ranges::sort(times);
    return times[runs / 2];
}

} // namespace leadline::test
