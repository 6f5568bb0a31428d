#include "core/pipeline/measured_surface.h"

#include "core/dredge/design.h"

namespace leadline {

namespace {

std::optional<Mesh> bed_if_other(const Document& document, SurfaceChoice choice, Progress& progress)
{
    const History& history = document.history();
    for (const History::Entry& entry : std::span(history.entries).first(history.position))
        if (!entry.step.muted && !is_part_of(entry.step, choice))
            return document.bed(progress);
    return std::nullopt;
}

} // namespace

const char* surface_in_words(SurfaceChoice choice)
{
    return choice == SurfaceChoice::bed ? "the bed, without the steps that only lift"
                                        : "the chart surface, with the steps that lift it toward safety";
}

bool is_part_of(const Step& step, SurfaceChoice choice)
{
    return !step.muted && (choice == SurfaceChoice::chart || step.type().stage != StepStage::chart);
}

MeasuredSurface::MeasuredSurface(const Document& document, SurfaceChoice choice, Progress& progress)
    : bed_(bed_if_other(document, choice, progress)), charted_(bed_ ? *bed_ : document.mesh())
{
}

void set_design(Document& document, const DredgeDesign& design, Progress& progress)
{
    require_sound_design(design);
    Plan plan = document.plan();
    plan.settings.design = design;
    document.revise(std::move(plan), "Change the dredge design", progress);
}

} // namespace leadline
