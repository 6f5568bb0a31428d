#include "core/base/text.h"
#include "core/project/step.h"
#include "core/simplify/simplify.h"

#include <fmt/core.h>

namespace leadline {
namespace {

SimplifyOptions options_of(const Step& step)
{
    return {.max_error = step.get<double>("max-error"),
            .rmse = step.get<double>("rmse"),
            .vertices = static_cast<std::size_t>(step.get<double>("vertices")),
            .safe = step.get<bool>("safe"),
            .region = step.region};
}

std::string summary(const Step& step)
{
    const SimplifyOptions options = options_of(step);
    std::string text = options.safe ? "safe" : "two-sided";
    if (options.max_error > 0)
        text += fmt::format(", within {:g} m", options.max_error);
    if (options.rmse > 0)
        text += fmt::format(", RMSE {:g} m", options.rmse);
    if (options.vertices > 0)
        text += ", " + counted(options.vertices, "vertex", "vertices");
    return text;
}

} // namespace

StepType simplify_step()
{
    return {
        .name = "simplify",
        .title = "Simplify",
        .help = "Keeps only the vertices that the shape needs. It stops at the first limit that it meets; with none, "
                "within about 1 % of the depth range.",
        .parameters = {{.name = "max-error",
                        .type = Parameter::Type::number,
                        .fallback = 0.0,
                        .title = "Maximum error",
                        .help = "Stop when no point is further from the surface than this",
                        .unit = "m",
                        .zero_means = "not set"},
                       {.name = "rmse",
                        .type = Parameter::Type::number,
                        .fallback = 0.0,
                        .title = "RMSE",
                        .help = "Stop at this root mean square error",
                        .unit = "m",
                        .zero_means = "not set"},
                       {.name = "vertices",
                        .type = Parameter::Type::integer,
                        .fallback = 0.0,
                        .title = "Vertices",
                        .help = "Stop at this many vertices",
                        .range = {0, 2e9},
                        .zero_means = "not set"},
                       {.name = "method",
                        .type = Parameter::Type::choice,
                        .fallback = std::string("refine"),
                        .title = "Method",
                        .help = "How vertices are chosen",
                        .choices = {"refine"}},
                       {.name = "safe",
                        .type = Parameter::Type::flag,
                        .fallback = true,
                        .title = "Stay safe",
                        .help = "Keep the surface at or above every sounding; otherwise it errs both ways"}},
        .run = [](Surface& surface, const Step& step,
                  Progress& progress) { simplify(surface, options_of(step), progress); },
        .summary = summary,
    };
}

} // namespace leadline
