#pragma once

#include "core/live/catalogue.h"
#include "core/live/live_surface.h"
#include "core/products/export.h"
#include "core/screen/screening.h"
#include "core/store/project_file.h"
#include "core/store/recipe.h"
#include "core/survey/background_picture.h"
#include "core/tin/safety.h"

#include <functional>

// What the worker tells the editor. An event shares nothing that the worker will write to again.

namespace leadline::ui {

using Contours = std::shared_ptr<const LiveContours>;

/// A survey has been read, and is about to be triangulated.
struct SurveyRead {
    std::shared_ptr<const Relief> relief;
    SurveySummary summary;
};

/// Another document is open, or its surface has been built anew from other soundings. These are the only times that
/// the views get a whole mesh.
struct Built {
    std::shared_ptr<const Catalogue> catalogue;
    SurveySummary summary;
    std::size_t soundings = 0; ///< within the boundary, repeats included
    Mesh mesh;
    std::vector<Chunk> chunks;
    std::shared_ptr<const Relief> relief;
    std::optional<ViewState> opened; ///< set if it is another document
};

/// The mesh has changed. Answer with Worker::frame_shown().
struct Frame {
    Delta delta;
    std::vector<Chunk> chunks;
    Contours contours;                    ///< null where there was no time to trace them
    std::shared_ptr<const Relief> relief; ///< comes with the contours, if the mesh is large
};

struct LevelsChosen {
    std::vector<double> levels;
    Contours original; ///< of the surface before any step
};

struct Advanced {
    std::string stage;
    double fraction = 0;
};

/// The errors of the running simplification so far.
struct Plotted {
    std::vector<ErrorPoint> curve;
};

/// The comparisons, or else the designs, to measure against. The threads share it, and it never changes.
struct SecondSurvey {
    Survey survey;
    Mesh mesh;
    bool design = false;
};

/// What lies round and under the survey.
struct Backgrounds {
    std::vector<Line> land;
    std::vector<Line> lines;
    std::vector<std::shared_ptr<const BackgroundPicture>> pictures;
    std::vector<Polygon> land_areas{}; ///< that charts show
};

/// The state of the document between jobs.
struct Settled {
    std::vector<Step> steps;
    std::size_t position = 0;
    std::string undo_title; ///< empty if there is nothing to undo
    std::string redo_title;
    bool modified = false;
    std::filesystem::path project; ///< empty until it is saved as one

    std::vector<SourceFile> sources;
    Inputs surveys;                             ///< as Survey Options shows them
    std::shared_ptr<const SecondSurvey> second; ///< null if there is none
    std::shared_ptr<const Backgrounds> backgrounds = std::make_shared<const Backgrounds>();
    ChartSettings settings;

    Fit fit;
    MeshSummary summary;
    std::optional<SelectionOptions> scaled; ///< once it has been generalised
    std::vector<Finding> findings;
    std::shared_ptr<const Verdicts> verdicts = std::make_shared<const Verdicts>();

    /// Each step in a few words.
    std::vector<std::string> history() const
    {
        std::vector<std::string> descriptions(steps.size());
        std::ranges::transform(steps, descriptions.begin(), &Step::description);
        return descriptions;
    }
};

/// The outcome of an inquiry. `deliver` is to be called on the editor's thread.
struct Answered {
    std::function<void()> deliver;
};

/// What a step would do.
struct Previewed {
    std::vector<Contour> new_stretches; ///< of contours
    std::size_t contours_before = 0;    ///< of those that it touches

    std::size_t contours_after = 0;
};

struct Exported {
    std::filesystem::path path;
    ExportResult result;
};

/// The last event of every job but an inquiry.
struct Ended {
    enum class Outcome { done, cancelled, failed };

    std::uint64_t job = 0;
    Outcome outcome = Outcome::done;
    std::string message;
    std::string option_needed; ///< the read option that would settle a failure
};

using Event =
    std::variant<SurveyRead, Built, Frame, LevelsChosen, Advanced, Plotted, Settled, Answered, Exported, Ended>;

} // namespace leadline::ui
