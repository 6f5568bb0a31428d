#include "core/pipeline/steps/spline_steps.h"

#include "core/io/grid/spline_file.h"
#include "core/pipeline/decisions.h"
#include "core/platform/files.h"
#include "core/spline/priority.h"
#include "core/tin/safety.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

namespace {

Parameter tolerance_parameter(const char* help)
{
    return {.name = "tolerance",
            .type = Parameter::Type::number,
            .fallback = 0.0,
            .title = "Tolerance",
            .help = help,
            .unit = "m",
            .range = {0, 12'000},
            .zero_means = "automatic"};
}

std::string tolerance_summary(const Step& step)
{
    return step.get<double>("tolerance") > 0 ? fmt::format("within {:g} m", step.get<double>("tolerance"))
                                             : "automatic";
}

void run_fit(Subject& subject, const Step& step, Progress& progress)
{
    const SplineOptions options = spline_options(step);
    if (const auto& file = step.get<std::string>("file"); file.empty()) {
        drape_on(subject.surface, fit_patch(subject.surface.mesh(), options, progress), step.region);
    } else {
        naming_file(file, [&] {
            const SplineSurface stored = open_spline(file);
            if (stored.crs.known() && subject.survey->crs.known() && !stored.crs.same_as(subject.survey->crs))
                throw UsageError("The spline is in " + stored.crs.description() + ", and the survey is not.");
            std::size_t draped = 0;
            stored.each_patch([&](const SplinePatch& patch) {
                progress.report("Reading", 0);
                draped += drape_on(subject.surface, patch, step.region);
            });
            if (draped == 0)
                throw UsageError("The spline does not overlap the survey.");
        });
    }
    if (options.safe)
        repair_safety(subject.surface, Region{}.bounds(), progress);
}

void run_deconflict(Subject& subject, const Step& step, Progress& progress)
{
    const Survey& survey = *subject.survey;
    const Deconfliction found = deconflict(survey, deconflict_options(step, survey), progress);
    Decider decider(subject);
    for (Index s = 0; s < survey.sources.size(); ++s) {
        survey.sources[s].for_each([&](std::size_t i) {
            if (found.surveys[s].rejected[i] && step.region.contains(survey.sources[s].position(i)))
                decider.decide({s, Index(i)}, Status::conflicting, Decider::Manner::in_bulk);
        });
    }
    decider.carry_out(progress);
}

Value ranks_of_sources(const StepContext& document)
{
    return ranks_by_priority(document.survey, document.sources);
}

} // namespace

SplineOptions spline_options(const Step& fit)
{
    return {fit.get<double>("tolerance"), static_cast<int>(fit.get<double>("iterations")), fit.get<bool>("safe")};
}

DeconflictOptions deconflict_options(const Step& deconflict)
{
    DeconflictOptions options{deconflict.get<double>("tolerance"), deconflict.get<std::vector<double>>("ranks")};
    options.surroundings = deconflict.get<bool>("surroundings");
    const auto& overrules = deconflict.get<std::vector<double>>("overrules");
    for (std::size_t i = 0; const Point p : deconflict.points(overrules.size())) {
        options.overrules.push_back({static_cast<std::size_t>(std::abs(overrules[i])) - 1, p, overrules[i] < 0});
        ++i;
    }
    return options;
}

DeconflictOptions deconflict_options(const Step& deconflict, const Survey& survey)
{
    DeconflictOptions options = deconflict_options(deconflict);
    std::vector<Overrule> present;
    for (Overrule overrule : options.overrules) {
        if (const auto place = survey.place_of(SourceId(overrule.survey + 1))) {
            overrule.survey = *place;
            present.push_back(overrule);
        }
    }
    options.overrules = std::move(present);
    return options;
}

namespace {

StepType fit_step()
{
    return {
        .name = "fit",
        .title = "Fit spline",
        .help = "Lays the surface on a smooth spline through the soundings.",
        .parameters = {tolerance_parameter("Refine the spline where soundings are further from it than this"),
                       {.name = "iterations",
                        .type = Parameter::Type::integer,
                        .fallback = 0.0,
                        .title = "Iterations",
                        .help = "Stop after this many fits; each halves the finest elements",
                        .range = {0, 17},
                        .zero_means = "automatic"},
                       {.name = "safe",
                        .type = Parameter::Type::flag,
                        .fallback = true,
                        .title = "Stay safe",
                        .help = "Lift the spline over every sounding; otherwise it errs both ways"},
                       {.name = "file",
                        .type = Parameter::Type::file,
                        .fallback = std::string(),
                        .title = "File",
                        .help = "A saved spline to use instead of fitting one"}},
        .run = run_fit,
        .summary =
            [](const Step& step) {
                return (step.get<std::string>("file").empty()
                            ? tolerance_summary(step)
                            : std::filesystem::path(step.get<std::string>("file")).filename().string()) +
                       (step.get<bool>("safe") ? ", safe" : ", two-sided");
            },
        .has_form = false,
        .order = 110,
        .flags = StepType::Flags::shaping,
    };
}

StepType deconflict_step()
{
    Parameter overruled = points_parameter("A sounding in each area that is overruled");
    overruled.has_flag = false;
    return {
        .name = "deconflict",
        .title = "Deconflict",
        .help = "Rejects the soundings that conflict with a survey of higher priority.",
        .parameters =
            {tolerance_parameter(
                 "Reject where a survey differs from the better ones by more than this; 0 suits it to the depth"),
             {.name = "ranks",
              .type = Parameter::Type::numbers,
              .fallback = std::vector<double>{},
              .title = "Ranks",
              .help = "One for each input, the best lowest; by default their priority or order",
              .from_document = ranks_of_sources},
             overruled,
             {.name = "overrules",
              .type = Parameter::Type::numbers,
              .fallback = std::vector<double>{},
              .title = "Overrules",
              .help = "For each point, the id of its source to keep the area, or its negative to reject it",
              .has_flag = false},
             {.name = "surroundings",
              .type = Parameter::Type::flag,
              .fallback = true,
              .title = "Allow for banks",
              .help = "Allow for errors of position on banks, and judge those by the flatter places round about",
              .has_flag = false,
              .formerly = false}},
        .run = run_deconflict,
        .summary = tolerance_summary,
        .has_form = false,
        .stage = StepStage::decision,
        .order = 20,
        .flags = StepType::Flags::cleaning,
        .in_tiles = {.each = true},
    };
}

} // namespace

std::vector<StepType> spline_steps()
{
    return {fit_step(), deconflict_step()};
}

} // namespace leadline
