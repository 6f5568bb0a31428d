#include "core/clean/median.h"
#include "core/pipeline/step.h"

namespace leadline {

namespace {

void run_median(Subject& subject, const Step& step, Progress& progress)
{
    const std::vector<Source>& sources = subject.survey->sources;
    for (std::size_t pass = 0; pass < step.count("passes"); ++pass)
        median_filter(subject.surface,
                      {step.get<bool>("safe"), step.region, sources.size() == 1 ? sources.front().grid : std::nullopt},
                      progress);
}

} // namespace

StepType median_step()
{
    return {
        .name = "median",
        .title = "Median",
        .help = "Gives each vertex the median of the 3 × 3 cells round it. That cuts down shoals as well as needles.",
        .parameters = {{.name = "passes",
                        .type = Parameter::Type::integer,
                        .fallback = 1.0,
                        .title = "Passes",
                        .help = "How often to apply the 3 x 3 median",
                        .range = {0, 100}},
                       {.name = "safe",
                        .type = Parameter::Type::flag,
                        .fallback = false,
                        .title = "Stay safe",
                        .help = "Only fill deep needles, and leave shoal ones standing"}},
        .run = run_median,
        .summary = [](const Step& step) { return std::string(step.get<bool>("safe") ? "safe" : "two-sided"); },
        .order = 100,
        .flags = StepType::Flags::cleaning,
        // Each pass reaches one neighbour further, where smoothing spreads as the root of its passes.
        .in_tiles = {.each = true,
                     .needs = [](const Step& step) { return TileNeeds{std::pow(step.get<double>("passes"), 2)}; }},
    };
}

} // namespace leadline
