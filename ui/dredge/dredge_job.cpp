#include "ui/dredge/dredge_job.h"

#include "core/base/round_number.h"
#include "core/dredge/design_map.h"
#include "core/io/vector/design_files.h"
#include "core/measure/uncertainty.h"
#include "core/products/dredge_report.h"
#include "ui/worker/events.h"

namespace leadline::ui {

namespace {

/// The surfaces of a job, and its design.
struct DredgeInputs {
    DredgeInputs(const DredgeJob& job, const Document& document, Progress& progress)
        : bed(document, job.surface, progress),
          before{&bed.mesh(), vertex_sigmas(bed.mesh(), document.survey(), job.sigma)},
          brief{.design = document.settings().design, .station_spacing = job.stationSpacing}
    {
        if (job.after)
            after = {&job.after->mesh, vertex_sigmas(job.after->mesh, job.after->survey, job.sigma)};
        if (std::optional<Survey> read =
                brief.design.toe.empty() ? document.survey_of(SourceRole::design) : std::nullopt)
            brief.surface = &(designSurface = mesh_of_design(std::move(*read), progress));
        if (!job.payAreas.empty())
            brief.pay_areas = read_pay_areas(job.payAreas, document.survey().crs);
    }

    MeasuredSurface bed;
    Measured before;
    Measured after;
    Mesh designSurface;
    DesignBrief brief;
};

} // namespace

std::shared_ptr<const DredgeJob::Result> DredgeJob::measure(const Document& document, Progress& progress) const
{
    const DredgeInputs inputs(*this, document, progress);
    const Mesh& first = inputs.bed.mesh();
    const auto result =
        std::make_shared<Result>(Result{measure_dredging(inputs.brief, inputs.before, inputs.after, progress), {}, {}});
    const Design& design = result->dredging.design;

    constexpr double cellsAcross = 700; // about the pixels of a view
    const Box box = bounds(result->dredging.hull());
    const Grid grid = Grid::covering(box.grown(box.diagonal() / 20), round_number_below(box.diagonal() / cellsAcross));
    result->heights = std::make_shared<const Raster>(
        map_design(design, after ? after->mesh : first, after ? &first : nullptr, grid).height);
    for (std::size_t i = 0; i < design.stations.size(); ++i) {
        progress.report("Cutting sections", double(i) / double(design.stations.size()));
        result->sections.push_back(section_at(design, i, first, inputs.after.mesh));
    }
    return result;
}

void DredgeJob::writeReport(const Document& document, const std::filesystem::path& path, std::vector<Doubt> doubts,
                            Progress& progress) const
{
    const DredgeInputs inputs(*this, document, progress);
    const Dredging dredging = measure_dredging(inputs.brief, inputs.before, inputs.after, progress);
    std::vector<Doubt> more = dredging.doubts();
    if (after) {
        const Survey& later = after->survey;
        std::ranges::copy(open_doubts(findings_about(later, document.sources(), screen(later, progress), nullptr)),
                          std::back_inserter(more));
        if (const auto doubt = doubt_about_both_datums(document, later, true))
            more.push_back(*doubt);
    }
    for (const Doubt& doubt : more)
        if (std::ranges::count(doubts, doubt) == 0)
            doubts.push_back(doubt);

    Provenance ofDesign;
    if (inputs.brief.surface != nullptr)
        ofDesign = provenance_of(document, SourceRole::design, surface);
    std::vector<std::filesystem::path> files = document.source_files();
    if (!payAreas.empty())
        ofDesign.files.push_back({files.emplace_back(payAreas), "pay areas"});
    export_dredge_reports({document.settings().title, document.survey().crs, surface, inputs.brief, dredging,
                           inputs.bed.mesh(), inputs.after.mesh, provenance_of(document, SourceRole::survey, surface),
                           provenance_of(document, SourceRole::comparison, surface), std::move(ofDesign),
                           std::move(doubts)},
                          {&path, 1}, files, progress);
}

} // namespace leadline::ui
