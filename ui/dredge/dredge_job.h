#pragma once

#include "core/dredge/dredging.h"
#include "core/dredge/section.h"
#include "core/pipeline/measured_surface.h"

// What the Dredging page has the worker do.

namespace leadline::ui {

struct SecondSurvey;

/// How a document is to be measured against its design: its toe, or else its sources that are a design surface.
struct DredgeJob {
    SurfaceChoice surface;
    double sigma;
    double stationSpacing;
    std::filesystem::path payAreas;            ///< may be empty
    std::shared_ptr<const SecondSurvey> after; ///< may be null

    struct Result {
        Dredging dredging;
        std::shared_ptr<const Raster> heights; ///< of the latest bed over the design
        std::vector<CrossSection> sections;    ///< one for each station
    };
    std::shared_ptr<const Result> measure(const Document& document, Progress& progress) const;

    /// `doubts` are those that are open about the document's own survey.
    void writeReport(const Document& document, const std::filesystem::path& path, std::vector<Doubt> doubts,
                     Progress& progress) const;
};

} // namespace leadline::ui
