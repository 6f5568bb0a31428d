#include "core/base/text.h"
#include "core/clean/needles.h"
#include "core/clean/reject.h"
#include "core/io/text/needle_file.h"
#include "core/pipeline/step.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

namespace {

enum class Needles { none, deep, all };

/// A list may have been rounded to centimetres.
constexpr double listed_within = 0.01;

std::vector<Index> chosen_soundings(const Subject& subject, const Step& step, Needles needles, Progress& progress)
{
    const Mesh& mesh = subject.surface.mesh();
    std::vector<Point> listed = step.get<std::vector<Point>>("points");
    const auto& file = step.get<std::string>("file");
    std::vector<Index> vertices;
    if (listed.empty() && file.empty() && needles == Needles::none) {
        mesh.each_vertex_in(step.region.bounds(), [&](Index v) { vertices.push_back(v); });
    } else {
        if (!file.empty())
            std::ranges::copy(read_positions(file), std::back_inserter(listed));
        const std::size_t named = listed.size();
        for (const Needle& needle : needles == Needles::none
                                        ? std::vector<Needle>{}
                                        : find_needles(*subject.survey, default_least_offset, progress))
            if (needles == Needles::all || !needle.shoal())
                listed.push_back(needle.position);
        vertices = soundings_at(mesh, listed, listed_within);
        for (std::size_t i = 0; i < named; ++i)
            if (vertices[i] == no_index)
                throw UsageError(
                    fmt::format("There is no sounding at {:.3f}, {:.3f}. Positions must be in the working CRS.",
                                listed[i].x, listed[i].y));
    }
    std::erase_if(vertices, [&](Index v) { return v == no_index || !step.region.contains(mesh.position[v]); });
    std::ranges::sort(vertices);
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    return vertices;
}

void run_reject(Subject& subject, const Step& step, Progress& progress)
{
    const auto needles = step.choice<Needles>("needles");
    if (step.region.everywhere() && step.get<std::vector<Point>>("points").empty() &&
        step.get<std::string>("file").empty() && needles == Needles::none)
        throw UsageError("Say which soundings to reject: some points, a file, the needles, or a lasso.");
    reject_soundings(subject.surface, chosen_soundings(subject, step, needles, progress), progress);
}

std::vector<Parameter> list_parameters()
{
    return {{.name = "file",
             .type = Parameter::Type::file,
             .fallback = std::string(),
             .title = "List",
             .help = "A table of the soundings' x, y and depth, as leadline needles writes it"},
            points_parameter("The soundings' positions")};
}

std::string summary(const Step& step)
{
    if (const std::size_t count = step.get<std::vector<Point>>("points").size(); count > 0)
        return counted(count, "sounding");
    if (step.name == "reject" && step.choice<Needles>("needles") != Needles::none)
        return step.get<std::string>("needles") + " needles";
    return step.get<std::string>("file").empty()
               ? "all soundings"
               : std::filesystem::path(step.get<std::string>("file")).filename().string();
}

} // namespace

StepType reject_step()
{
    std::vector<Parameter> parameters = list_parameters();
    parameters.push_back({.name = "needles",
                          .type = Parameter::Type::choice,
                          .fallback = std::string("none"),
                          .title = "Needles",
                          .help = "Reject the deep needles, or all of them: a shoal needle may be a rock",
                          .choices = {"none", "deep", "all"}});
    return {
        .name = "reject",
        .title = "Reject",
        .help = "Flags soundings as wrong. They are kept, but the chart no longer answers to them.",
        .parameters = parameters,
        .run = run_reject,
        .summary = summary,
        .has_form = false,
    };
}

StepType restore_step()
{
    return {
        .name = "restore",
        .title = "Restore",
        .help = "Accepts rejected soundings again.",
        .parameters = list_parameters(),
        .run =
            [](Subject& subject, const Step& step, Progress& progress) {
                restore_soundings(subject.surface, chosen_soundings(subject, step, Needles::none, progress), progress);
            },
        .summary = summary,
        .has_form = false,
    };
}

} // namespace leadline
