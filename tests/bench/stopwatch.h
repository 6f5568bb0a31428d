#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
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

/// Prints a Markdown table of times beside the first, which is the reference.
class Comparison {
public:
    void add(const std::string& what, double seconds, const std::string& remark = {})
    {
        if (reference_ == 0) {
            reference_ = seconds;
            fmt::print("\n| | time | times faster |\n|---|---|---|\n");
        }
        const double ratio = reference_ / seconds;
        fmt::print("| {}{}{} | {:.3g} {} | {:.{}f} |\n", what, remark.empty() ? "" : ": ", remark,
                   seconds < 0.999 ? 1000 * seconds : seconds, seconds < 0.999 ? "ms" : "s", ratio,
                   ratio < 1    ? 2
                   : ratio < 20 ? 1
                                : 0);
        std::fflush(stdout);
    }

private:
    double reference_ = 0;
};

/// Runs a benchmark on the files named on its command line.
template <class Bench>
int run_bench(int argc, char** argv, const Bench& bench)
{
    try {
        bench(std::vector<std::filesystem::path>(argv + 1, argv + argc));
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
}

} // namespace leadline::test
