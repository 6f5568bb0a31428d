#include "core/base/text.h"
#include "core/generalize/smooth.h"
#include "core/pipeline/step.h"

namespace leadline {

StepType smooth_step()
{
    return {
        .name = "smooth",
        .title = "Smooth",
        .help = "Lifts each vertex that is deeper than its neighbours suggest. Shoals stay; small deeps fill.",
        .parameters = {{.name = "passes",
                        .type = Parameter::Type::integer,
                        .fallback = 10.0,
                        .title = "Passes",
                        .help = "More passes give smoother contours and give up more water",
                        .range = {0, 100'000}}},
        .run =
            [](Subject& subject, const Step& step, Progress& progress) {
                smooth(subject.surface, {static_cast<int>(step.get<double>("passes")), step.region}, progress);
            },
        .summary =
            [](const Step& step) {
                return counted(static_cast<std::size_t>(step.get<double>("passes")), "pass", "passes");
            },
        .stage = StepStage::chart,
        .order = 140,
        .flags = StepType::Flags::shaping,
        .in_tiles = {.each = true,
                     .joined = true,
                     .needs =
                         [](const Step& step) {
                             return TileNeeds{.passes = step.get<double>("passes"), .whole_bed = true};
                         }},
    };
}

} // namespace leadline
