#pragma once

#include "core/dredge/dredging.h"
#include "core/products/provenance.h"

namespace leadline {

/// What a report of a dredging is made from. It borrows the meshes and the figures.
struct DredgeReport {
    std::string title; ///< empty takes the first survey's name
    Crs crs;
    SurfaceChoice surface;
    const DesignBrief& brief;
    const Dredging& dredging;
    const Mesh& before;
    const Mesh* after; ///< may be null
    Provenance of_before;
    Provenance of_after;
    Provenance of_design;      ///< has no files if it was drawn
    std::vector<Doubt> doubts; ///< that are open
};

/// All that a report says besides its tables and drawings.
struct ReportChapter {
    std::string title;
    std::vector<std::pair<std::string, std::string>> facts; ///< each with its label
};

/// Throws UsageError unless it names a PDF or a table.
void require_dredge_report_name(const std::filesystem::path& path);

/// Writes each aside, as PDF or CSV, and then renames all or none. It refuses to replace one of the `inputs`.
void export_dredge_reports(const DredgeReport& report, std::span<const std::filesystem::path> paths,
                           std::span<const std::filesystem::path> inputs, Progress& progress = no_progress());

} // namespace leadline
