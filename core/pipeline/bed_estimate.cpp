#include "core/pipeline/bed_estimate.h"

#include "core/bed/bed_data.h"
#include "core/chart/charted_extent.h"
#include "core/chart/paper.h"

namespace leadline {
namespace {

bool is_estimate(const History::Entry& entry)
{
    return entry.step.name == "bed";
}

std::span<const History::Entry> entries_so_far(const Document& document)
{
    return std::span(document.history().entries).first(document.history().position);
}

} // namespace

bool has_estimated_bed(const Document& document)
{
    return std::ranges::any_of(entries_so_far(document),
                               [](const History::Entry& entry) { return is_estimate(entry) && !entry.delta.empty(); });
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

bool wants_estimate(const Document& document, double scale)
{
    const auto shapes = [](const History::Entry& entry) {
        return is_estimate(entry) || (!entry.step.muted && entry.step.type().stage >= StepStage::bed);
    };
    // The cells of a raster, the lines of a chart and the corners of a TIN lie where someone has meant them to.
    const auto is_sailed = [](const Source& source) {
        return !source.grid && source.cell_diagonal == 0 && !source.compiled && source.triangles.empty();
    };
    if (std::ranges::any_of(entries_so_far(document), shapes) ||
        std::ranges::none_of(document.survey().sources, is_sailed))
        return false;
    constexpr double least_gap_on_paper = 0.5; // millimetres, to the nearest sounding
    constexpr std::ptrdiff_t fewest_soundings = 50;
    const Sparseness sparseness = sparseness_of(ChartedMesh(document.mesh()).mesh());
    return sparseness.has_gaps() && sparseness.gap > Paper{scale}.mm(least_gap_on_paper) &&
           std::ranges::count_if(document.mesh().sounding, &Sounding::accepted) >= fewest_soundings;
}

} // namespace leadline
