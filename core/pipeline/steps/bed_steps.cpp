#include "core/bed/corridor.h"
#include "core/bed/fill_gaps.h"
#include "core/pipeline/step.h"

#include <fmt/format.h>

namespace leadline {

std::vector<StepType> bed_steps()
{
    const StepType corridor{
        .name = "corridor",
        .title = "Corridor",
        .help = "Charts a strip to each side of a lone track. Nothing there was measured.",
        .parameters = {{.name = "reach",
                        .type = Parameter::Type::number,
                        .fallback = 50.0,
                        .title = "At most",
                        .help =
                            "Chart a strip to each side of a lone track: five times its depth, and at most this far",
                        .unit = "m",
                        .range = {0.1, 1e6}}},
        .run = [](Subject& subject, const Step& step,
                  Progress& progress) { widen_to_corridor(subject.surface, step.get<double>("reach"), progress); },
        .summary = [](const Step& step) { return fmt::format("up to {:g} m to each side", step.get<double>("reach")); },
        .stage = StepStage::bed,
        .order = 104,
        .flags = StepType::Flags::cleaning,
    };
    const StepType bed{
        .name = "bed",
        .title = "Estimate the bed",
        .help = "Fills the gaps between tracks with the likeliest bed, which follows channels and banks.",
        .parameters = {},
        .run = [](Subject& subject, const Step& step,
                  Progress& progress) { fill_gaps(subject.surface, step.region, progress); },
        .summary = [](const Step&) { return std::string(); },
        .stage = StepStage::bed,
        .order = 105,
        .flags = StepType::Flags::cleaning,
    };
    return {corridor, bed};
}

} // namespace leadline
