#include "core/base/text.h"
#include "core/generalize/reshape.h"
#include "core/pipeline/step.h"
#include "core/pipeline/steps/rounded_parameter.h"

namespace leadline {
namespace {

void run_reshape(Subject& subject, const Step& step, Progress& progress)
{
    reshape(subject.surface,
            {step.get<std::vector<Point>>("points"), step.get<double>("width"), step.get<bool>("ridge"), step.region,
             step.get<bool>("rounded")},
            progress);
}

} // namespace

StepType reshape_step()
{
    return {
        .name = "reshape",
        .title = "Reshape",
        .help = "Raises the saddle between steering points on nearby shoals, so that their contours merge.",
        .parameters = {{.name = "points",
                        .type = Parameter::Type::points,
                        .fallback = std::vector<Point>{},
                        .title = "Steering points",
                        .help = "At least two, on the tops of the shoals"},
                       {.name = "width",
                        .type = Parameter::Type::number,
                        .fallback = 0.0,
                        .title = "Corridor width",
                        .help = "How wide a strip is raised; 0 takes the distance between the points for a rounded "
                                "ridge, and else 0.6 times that",
                        .unit = "m",
                        .zero_means = "automatic"},
                       {.name = "ridge",
                        .type = Parameter::Type::flag,
                        .fallback = true,
                        .title = "Join with a ridge",
                        .help = "Lay a straight crest from point to point; otherwise the saddle only rises toward the "
                                "water around it"},
                       rounded_parameter()},
        .run = run_reshape,
        .summary =
            [](const Step& step) { return counted(step.get<std::vector<Point>>("points").size(), "steering point"); },
        .stage = StepStage::chart,
        .order = 130,
        .flags = StepType::Flags::shaping,
        .in_tiles = {.joined = true},
    };
}

} // namespace leadline
