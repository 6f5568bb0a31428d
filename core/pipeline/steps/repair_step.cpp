#include "core/pipeline/step.h"
#include "core/tin/safety.h"

namespace leadline {

StepType repair_step()
{
    return {
        .name = "repair",
        .title = "Repair",
        .help = "Lifts the surface wherever it is deeper than a sounding.",
        .parameters = {},
        .run = [](Subject& subject, const Step& step,
                  Progress& progress) { repair_safety(subject.surface, step.region.bounds(), progress); },
        .summary = [](const Step&) { return std::string(); },
        .has_form = false,
        .stage = StepStage::chart,
        .order = 180,
        .menu = {"Repair"},
        .in_tiles = {.joined = true},
    };
}

} // namespace leadline
