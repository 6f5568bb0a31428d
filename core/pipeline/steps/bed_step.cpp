#include "core/bed/fill_gaps.h"
#include "core/pipeline/step.h"

namespace leadline {

StepType bed_step()
{
    return {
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
}

} // namespace leadline
