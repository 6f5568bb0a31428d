#pragma once

#include "core/chart/colours.h"
#include "render/mesh_copy.h"
#include "ui/worker/events.h"

#include <QObject>

namespace leadline::ui {

/// The editor's copy of the worker's document, built from its events.
class DocumentMirror : public QObject {
    Q_OBJECT

public:
    bool isOpen() const { return catalogue_ != nullptr; }
    const Survey& survey() const { return catalogue_->survey(); }
    const Catalogue& catalogue() const { return *catalogue_; }
    const std::shared_ptr<const Catalogue>& sharedCatalogue() const { return catalogue_; }
    const std::shared_ptr<const Verdicts>& sharedVerdicts() const { return state_.verdicts; }
    Status statusOf(SoundingPlace place) const { return state_.verdicts->statuses.of(place); }
    const SurveySummary& surveySummary() const { return surveySummary_; }
    /// Within the boundary, repeats included.
    std::size_t soundingCount() const { return soundingCount_; }

    const render::MeshCopy& copy() const { return copy_; }
    const Mesh& mesh() const { return copy_.mesh(); }
    std::optional<double> depthAt(Point p) const;
    const ColourScale& depthScale() const { return depthScale_; }
    /// Whether the surface has changed since its safety was last checked.
    bool unchecked() const { return unchecked_; }

    const std::vector<double>& levels() const { return levels_; }
    const Contours& contours() const { return contours_; }
    /// The level of the contour that is nearest to a point, if one is within reach.
    std::optional<double> contourNear(Point p, double reach) const;
    const Contours& originalContours() const { return originalContours_; }
    /// The soundings that the chart would print.
    const std::vector<PrintedSounding>& printed() const { return printed_; }
    const Settled& state() const { return state_; }

    /// Takes the mesh and whatever else is large out of the event.
    void receive(Event& event);
    void setPrinted(std::vector<PrintedSounding> printed);

Q_SIGNALS:
    /// Another document is open. surveyChanged() follows.
    void opened(const leadline::ViewState& view);
    /// The soundings are others, and the mesh is new.
    void surveyChanged();
    void surfaceChanged();
    /// A job has ended.
    void stateChanged();

private:
    void rebuild(Built& event);

    std::shared_ptr<const Catalogue> catalogue_;
    SurveySummary surveySummary_;
    std::size_t soundingCount_ = 0;
    render::MeshCopy copy_;
    ColourScale depthScale_;
    mutable Index locateHint_ = 0;
    bool unchecked_ = false;
    std::vector<double> levels_;
    Contours contours_;
    Contours originalContours_;
    std::vector<PrintedSounding> printed_;
    Settled state_;
};

} // namespace leadline::ui
