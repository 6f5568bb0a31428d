#include "core/base/text.h"
#include "core/clean/needles.h"
#include "core/clean/reject.h"
#include "core/pipeline/decisions.h"
#include "core/pipeline/named_soundings.h"
#include "core/pipeline/steps/blunder_reasons.h"
#include "core/survey/corrections.h"

#include <fmt/format.h>

// The decisions about soundings that are picked, listed or lassoed.

namespace leadline {

namespace {

enum class Needles { none, deep, all };

std::vector<Index> needle_vertices(const Subject& subject, const Step& step, Progress& progress)
{
    const Mesh& mesh = subject.surface.mesh();
    Line positions;
    for (const Needle& needle : find_needles(*subject.survey, default_least_offset, progress))
        if (step.choice<Needles>("needles") == Needles::all || !needle.shoal())
            positions.push_back(needle.position);
    std::vector<Index> vertices = soundings_at(mesh, positions, listed_within);
    std::erase_if(vertices, [&](Index v) { return v == no_index || !step.region.contains(mesh.position[v]); });
    return vertices;
}

void reject_depths(Decider& decider, const Survey& survey, const Step& step)
{
    constexpr double as_printed = 0.00051; // metres: a doubt gives the depth to the millimetre
    for (const double depth : step.get<std::vector<double>>("depths"))
        for (Index s = 0; s < survey.sources.size(); ++s)
            survey.sources[s].for_each([&, &source = survey.sources[s]](std::size_t i) {
                if (std::abs(as_measured(source)[i] - depth) < as_printed && step.region.contains(source.position(i)))
                    decider.decide({s, Index(i)}, Status::rejected, Decider::Manner::in_bulk);
            });
}

void run_reject(Subject& subject, const Step& step, Progress& progress)
{
    Decider decider(subject);
    const BlunderReason* reason = blunder_reason(step.get<std::string>("reason"));
    const bool named = decider.decide_named(step, reason != nullptr ? reason->status : Status::rejected);
    const bool needles = step.choice<Needles>("needles") != Needles::none;
    const bool chosen = named || needles || !step.get<std::vector<double>>("depths").empty();
    reject_depths(decider, *subject.survey, step);
    if (needles)
        decider.decide(needle_vertices(subject, step, progress), Status::needle, Decider::Manner::in_bulk);
    if (!chosen && step.region.everywhere())
        throw UsageError("Say which soundings to reject: some points, a file, the needles, some depths, or a lasso.");
    if (!chosen)
        decider.decide_within(step.region, Status::rejected);
    decider.carry_out(progress);
}

void run_restore(Subject& subject, const Step& step, Progress& progress)
{
    Decider decider(subject);
    if (!decider.decide_named(step, Status::accepted))
        decider.decide_within(step.region, Status::accepted);
    decider.carry_out(progress);
}

void run_designate(Subject& subject, const Step& step, Progress& progress)
{
    Decider decider(subject);
    if (!decider.decide_named(step, Status::designated)) {
        if (step.region.everywhere())
            throw UsageError("Say which soundings to designate: some points, a file, or a lasso round the danger.");
        const Mesh& mesh = subject.surface.mesh();
        Index shoalest = no_index;
        mesh.each_vertex_in(step.region.bounds(), [&](Index v) {
            if (mesh.is_checked(v) && step.region.contains(mesh.position[v]) &&
                (shoalest == no_index || mesh.sounding[v].depth < mesh.sounding[shoalest].depth))
                shoalest = v;
        });
        if (shoalest == no_index)
            throw UsageError("There is no accepted sounding in the lasso.");
        decider.decide({&shoalest, 1}, Status::designated, Decider::Manner::one_by_one);
    }
    decider.carry_out(progress);
}

std::string named_summary(const Step& step)
{
    if (const std::size_t count = step.soundings.size() + step.get<Line>("points").size(); count > 0)
        return counted(count, "sounding");
    return std::filesystem::path(step.get<std::string>("file")).filename().string();
}

std::string named_or_all(const Step& step)
{
    const std::string named = named_summary(step);
    return named.empty() ? "all soundings" : named;
}

std::string reject_summary(const Step& step)
{
    if (const BlunderReason* reason = blunder_reason(step.get<std::string>("reason"));
        reason != nullptr && !step.soundings.empty())
        return counted(step.soundings.size(), reason->one, reason->many);
    if (named_summary(step).empty() && step.choice<Needles>("needles") != Needles::none)
        return step.get<std::string>("needles") + " needles";
    if (const auto& depths = step.get<std::vector<double>>("depths"); named_summary(step).empty() && !depths.empty())
        return fmt::format("depths of {:g} m", fmt::join(depths, ", "));
    return named_or_all(step);
}

StepType decision(const char* name, const char* title, const char* help, int order)
{
    return {.name = name,
            .title = title,
            .help = help,
            .parameters = {{.name = "file",
                            .type = Parameter::Type::file,
                            .fallback = std::string(),
                            .title = "List",
                            .help = "A table of the soundings' x, y and depth, as leadline needles writes it"},
                           points_parameter("The soundings' positions")},
            .run = nullptr,
            .summary = named_or_all,
            .has_form = false,
            .stage = StepStage::decision,
            .order = order,
            .in_tiles = {.each = true},
            .names_soundings = true};
}

} // namespace

std::vector<StepType> reject_steps()
{
    StepType designate = decision("designate", "Designate",
                                  "Confirms soundings as dangers: no bulk rejection touches them, and every chart "
                                  "prints them. Of a lasso it takes the shoalest.",
                                  10);
    designate.run = run_designate;
    designate.summary = named_summary;
    designate.in_tiles.whole_region = true;
    designate.flags = StepType::Flags::cleaning;
    designate.menu = {"&Designate the Shoalest in the Lasso", "Designate from a List…"};

    StepType reject = decision("reject", "Reject",
                               "Flags soundings as wrong. They are kept, but the chart no longer answers to them.", 40);
    reject.parameters.push_back({.name = "needles",
                                 .type = Parameter::Type::choice,
                                 .fallback = std::string("none"),
                                 .title = "Needles",
                                 .help = "Reject the deep needles, or all of them: a shoal needle may be a rock",
                                 .choices = {"none", "deep", "all"}});
    reject.parameters.push_back({.name = "depths",
                                 .type = Parameter::Type::numbers,
                                 .fallback = std::vector<double>{},
                                 .title = "Depths",
                                 .help = "Reject every sounding of exactly these depths, as for lost bottom",
                                 .unit = "m"});
    reject.parameters.push_back({.name = "reason",
                                 .type = Parameter::Type::choice,
                                 .fallback = std::string("none"),
                                 .title = "Reason",
                                 .help = "What screening took the named soundings for",
                                 .choices = {"none"},
                                 .has_flag = false});
    for (const BlunderReason& reason : blunder_reasons)
        reject.parameters.back().choices.emplace_back(reason.key);
    reject.run = run_reject;
    reject.summary = reject_summary;
    reject.flags = StepType::Flags::cleaning;
    reject.menu = {"Re&ject Lassoed Soundings", "Reject from a &List…"};

    StepType restore =
        decision("restore", "Restore", "Accepts rejected soundings again: those in the lasso, or all of them.", 50);
    restore.run = run_restore;
    restore.menu = {"Rest&ore Rejected Soundings"};
    return {designate, reject, restore};
}

} // namespace leadline
