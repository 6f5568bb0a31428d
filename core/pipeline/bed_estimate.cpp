#include "core/pipeline/bed_estimate.h"

#include "core/base/round_number.h"
#include "core/bed/bed_data.h"
#include "core/bed/corridor.h"
#include "core/chart/charted_extent.h"
#include "core/chart/paper.h"

namespace leadline {
namespace {

bool is_estimate(const History::Entry& entry)
{
    return entry.step.name == "bed" || entry.step.name == "corridor";
}

std::span<const History::Entry> entries_so_far(const Document& document)
{
    return std::span(document.history().entries).first(document.history().position);
}

bool may_be_estimated(const Document& document)
{
    const auto shapes = [](const History::Entry& entry) {
        return is_estimate(entry) || (!entry.step.muted && entry.step.type().stage >= StepStage::bed);
    };
    // The cells of a raster, the lines of a chart and the corners of a TIN lie where someone has meant them to.
    const auto is_sailed = [](const Source& source) {
        return !source.grid && source.cell_diagonal == 0 && !source.compiled && source.triangles.empty();
    };
    constexpr std::ptrdiff_t fewest_soundings = 50;
    return std::ranges::none_of(entries_so_far(document), shapes) &&
           std::ranges::any_of(document.survey().sources, is_sailed) &&
           std::ranges::count_if(document.mesh().sounding, &Sounding::accepted) >= fewest_soundings;
}

} // namespace

bool has_estimated_bed(const Document& document)
{
    return std::ranges::any_of(entries_so_far(document),
                               [](const History::Entry& entry) { return is_estimate(entry) && !entry.delta.empty(); });
}

bool has_corridor(const Document& document)
{
    return std::ranges::any_of(entries_so_far(document), [](const History::Entry& entry) {
        return entry.step.name == "corridor" && !entry.delta.empty();
    });
}

Mesh bed_without_estimate(const Document& document, Progress& progress)
{
    if (!has_estimated_bed(document))
        return document.bed(progress);
    Plan plan = document.plan();
    plan.steps.resize(plan.position);
    std::erase_if(plan.steps,
                  [](const Step& step) { return step.name == "bed" || step.type().stage == StepStage::chart; });
    plan.position = plan.steps.size();
    Document side = document;
    side.revise(std::move(plan), {}, progress, Document::IfNewStepFails::mute);
    return side.mesh();
}

double corridor_wanted(const Document& document)
{
    if (document.survey().boundary.kind != Boundary::Kind::automatic || !may_be_estimated(document))
        return 0;
    // Of the chart's diagonal: some 1 mm and 15 mm on A3.
    constexpr double hair = 1.0 / 400;
    constexpr double widest = 1.0 / 25;
    const double diagonal = charted_extent(document.mesh()).diagonal();
    if (!is_lone_track(document.mesh(), hair * diagonal))
        return 0;
    const double reach = widest * diagonal;
    const double digit = round_number_below(reach) / 10;
    return std::max(1.0, std::round(reach / digit) * digit);
}

std::vector<Step> estimate_steps(const Document& document, double scale)
{
    if (const double reach = corridor_wanted(document); reach > 0)
        return {{"corridor", {{"reach", reach}}}, {"bed"}};
    if (!may_be_estimated(document))
        return {};
    constexpr double least_gap_on_paper = 0.5; // millimetres, to the nearest sounding
    const Sparseness sparseness = sparseness_of(ChartedMesh(document.mesh()).mesh());
    if (sparseness.has_gaps() && sparseness.gap > Paper{scale}.mm(least_gap_on_paper))
        return {{"bed"}};
    return {};
}

} // namespace leadline
