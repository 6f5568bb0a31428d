#include "core/base/text.h"
#include "core/chart/levels.h"
#include "core/generalize/densify.h"
#include "core/pipeline/step.h"

namespace leadline {
namespace {

void run_densify(Subject& subject, const Step& step, Progress& progress)
{
    DensifyOptions options{static_cast<int>(step.get<double>("passes")), step.get<double>("min-area"), {}, step.region};
    if (step.get<bool>("near-contours"))
        options.levels =
            choose_levels({step.get<std::vector<double>>("levels")}, summarise(subject.surface.mesh()).depth);
    densify(subject.surface, options, progress);
}

} // namespace

StepType densify_step()
{
    return {
        .name = "densify",
        .title = "Densify",
        .help = "Adds vertices in large triangles, which rounds the corners of the contours.",
        .parameters = {{.name = "passes",
                        .type = Parameter::Type::integer,
                        .fallback = 2.0,
                        .title = "Passes",
                        .help = "Each pass about halves the triangles that it splits",
                        .range = {0, 20}},
                       {.name = "min-area",
                        .type = Parameter::Type::number,
                        .fallback = 0.0,
                        .title = "Larger than",
                        .help = "Only larger triangles are split; 0 takes a fifth of the median triangle",
                        .unit = "m²",
                        .zero_means = "automatic"},
                       {.name = "near-contours",
                        .type = Parameter::Type::flag,
                        .fallback = true,
                        .title = "Only near contours",
                        .help = "Spend vertices only where they change the chart"},
                       {.name = "levels",
                        .type = Parameter::Type::levels,
                        .fallback = std::vector<double>{},
                        .title = "Levels",
                        .help = "The contours that count as near",
                        .unit = "m"}},
        .run = run_densify,
        .summary =
            [](const Step& step) {
                return counted(static_cast<std::size_t>(step.get<double>("passes")), "pass", "passes");
            },
        .stage = StepStage::chart,
        .order = 150,
        .flags = StepType::Flags::shaping,
        // A circumcentre takes its depth from neighbours up to two rings away.
        .in_tiles = {.joined = true, .needs = [](const Step&) { return TileNeeds{.rings = 2}; }},
    };
}

} // namespace leadline
