#include "core/pipeline/steps/spline_steps.h"

#include "core/clean/reject.h"
#include "core/io/grid/spline_file.h"
#include "core/platform/files.h"
#include "core/tin/safety.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>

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
    const Mesh& mesh = subject.surface.mesh();
    const Survey& survey = *subject.survey;
    const Deconfliction found = deconflict(survey, deconflict_options(step), progress);
    const auto each_sounding = [&](bool rejected, const auto& visit) {
        for (std::size_t s = 0; s < survey.sources.size(); ++s)
            survey.sources[s].for_each([&](std::size_t i) {
                if (found.surveys[s].rejected[i] == rejected)
                    visit(survey.sources[s].position(i), survey.sources[s].depth[i]);
            });
    };
    // A vertex stands for all soundings at its position, and goes by the shoalest that is kept.
    std::map<Point, double> shoalest_kept;
    each_sounding(true, [&](Point p, double /*depth*/) { shoalest_kept[p] = infinity; });
    each_sounding(false, [&](Point p, double depth) {
        if (const auto shared = shoalest_kept.find(p); shared != shoalest_kept.end())
            shared->second = std::min(shared->second, depth);
    });
    Line positions;
    for (const auto& [p, depth] : shoalest_kept)
        if (step.region.contains(p))
            positions.push_back(p);

    std::vector<Index> rejected;
    Box deepened;
    for (std::size_t i = 0; const Index v : soundings_at(mesh, positions, same_position)) {
        const double kept = shoalest_kept.at(positions[i++]);
        if (v == no_index || mesh.position[v] != positions[i - 1])
            continue;
        Sounding sounding = mesh.sounding[v];

        if (kept == infinity)
            rejected.push_back(v);
        if (kept == infinity || kept <= sounding.depth)
            continue;
        if (mesh.in_use(v) && mesh.role[v] != Role::shoreline && mesh.depth[v] == sounding.depth) {
            subject.surface.set_depth(v, kept);
            deepened.add(star_bounds(mesh, v));
        }
        sounding.depth = kept;
        subject.surface.set_sounding(v, sounding);
    }
    std::ranges::sort(rejected);
    reject_soundings(subject.surface, std::move(rejected), progress);
    repair_safety(subject.surface, deepened, progress);
}

} // namespace

SplineOptions spline_options(const Step& fit)
{
    return {fit.get<double>("tolerance"), static_cast<int>(fit.get<double>("iterations")), fit.get<bool>("safe")};
}

DeconflictOptions deconflict_options(const Step& deconflict)
{
    DeconflictOptions options{deconflict.get<double>("tolerance"), deconflict.get<std::vector<double>>("ranks")};
    const auto& overrules = deconflict.get<std::vector<double>>("overrules");
    for (std::size_t i = 0; const Point p : deconflict.points(overrules.size())) {
        options.overrules.push_back({static_cast<std::size_t>(std::abs(overrules[i])) - 1, p, overrules[i] < 0});
        ++i;
    }
    return options;
}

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
    };
}

StepType deconflict_step()
{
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
              .help = "One for each input, the best lowest; by default their order"},
             points_parameter("A sounding in each area that is overruled"),
             {.name = "overrules",
              .type = Parameter::Type::numbers,
              .fallback = std::vector<double>{},
              .title = "Overrules",
              .help = "For each point, the number of its survey to keep the area, or its negative to reject it"}},
        .run = run_deconflict,
        .summary = tolerance_summary,
        .has_form = false,
    };
}

} // namespace leadline
