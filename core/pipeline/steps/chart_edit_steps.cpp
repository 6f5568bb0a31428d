#include "core/base/text.h"
#include "core/clean/reject.h"
#include "core/generalize/contour_edits.h"
#include "core/pipeline/named_soundings.h"
#include "core/pipeline/step.h"
#include "core/pipeline/steps/rounded_parameter.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

namespace {

const Parameter level_parameter{.name = "level",
                                .type = Parameter::Type::number,
                                .fallback = 0.0,
                                .title = "Level",
                                .help = "The contour's depth",
                                .unit = "m",
                                .range = {-12'000, 12'000}};

std::string level_summary(const Step& step)
{
    return fmt::format("{:g} m contour", step.get<double>("level"));
}

void run_print(Subject& subject, const Step& step, Progress& /*progress*/)
{
    const Mesh& mesh = subject.surface.mesh();
    for (const Index v : soundings_at(mesh, step.get<Line>("points"), listed_within)) {
        if (v == no_index)
            throw UsageError("There is no sounding at one of the points.");
        Sounding sounding = mesh.sounding[v];
        if (sounding.printing != Printing::designated)
            sounding.printing = step.choice<Printing>("as");
        subject.surface.set_sounding(v, sounding);
    }
}

StepType push_step()
{
    return {
        .name = "push",
        .title = "Drag",
        .help = "Drags a contour. Toward shoal water it stops at the first sounding that would become unsafe.",
        .parameters = {points_parameter("Where the drag starts and ends"),
                       level_parameter,
                       {.name = "width",
                        .type = Parameter::Type::number,
                        .fallback = 0.0,
                        .title = "Width",
                        .help = "Of the stretch that follows; 0 takes five times the distance dragged",
                        .unit = "m"},
                       rounded_parameter()},
        .run =
            [](Subject& subject, const Step& step, Progress& progress) {
                push_contour(subject.surface,
                             {step.get<double>("level"), step.points(2)[0], step.points(2)[1],
                              step.get<double>("width"), step.get<bool>("rounded")},
                             progress);
            },
        .summary = level_summary,
        .has_form = false,
        .stage = StepStage::chart,
        .in_tiles = {.joined = true},
    };
}

StepType fill_step()
{
    return {
        .name = "fill",
        .title = "Fill deep",
        .help = "Fills a deep up to a level.",
        .parameters = {points_parameter("One point in the deep"), level_parameter, rounded_parameter()},
        .run =
            [](Subject& subject, const Step& step, Progress& /*progress*/) {
                fill_deep(subject.surface, step.points(1)[0], step.get<double>("level"), step.get<bool>("rounded"));
            },
        .summary = level_summary,
        .has_form = false,
        .stage = StepStage::chart,
        .in_tiles = {.joined = true},
    };
}

StepType enlarge_step()
{
    return {
        .name = "enlarge",
        .title = "Enlarge shoal",
        .help = "Moves a shoal's contour outward.",
        .parameters = {points_parameter("One point on the shoal"),
                       level_parameter,
                       {.name = "by",
                        .type = Parameter::Type::number,
                        .fallback = 1.0,
                        .title = "By",
                        .help = "How far the contour moves",
                        .unit = "m",
                        .range = {0.001, 1e7}},
                       rounded_parameter()},
        .run =
            [](Subject& subject, const Step& step, Progress& progress) {
                enlarge_shoal(subject.surface, step.points(1)[0], step.get<double>("level"), step.get<double>("by"),
                              step.get<bool>("rounded"), progress);
            },
        .summary = level_summary,
        .has_form = false,
        .stage = StepStage::chart,
        .in_tiles = {.joined = true},
    };
}

StepType print_step()
{
    return {
        .name = "print",
        .title = "Print",
        .help = "Overrules the selection of soundings.",
        .parameters = {points_parameter("The soundings' positions"),
                       {.name = "as",
                        .type = Parameter::Type::choice,
                        .fallback = std::string("pinned"),
                        .title = "As",
                        .help = "Always print them, never, or leave it to the selection",
                        .choices = {"automatic", "pinned", "dropped"}}},
        .run = run_print,
        .summary =
            [](const Step& step) {
                return counted(step.get<Line>("points").size(), "sounding") + " " + step.get<std::string>("as");
            },
        .has_form = false,
        .stage = StepStage::chart,
    };
}

} // namespace

std::vector<StepType> chart_edit_steps()
{
    return {push_step(), fill_step(), enlarge_step(), print_step()};
}

} // namespace leadline
