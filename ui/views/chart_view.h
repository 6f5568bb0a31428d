#pragma once

#include "core/sheet/labels.h"
#include "render/line_layer.h"
#include "ui/views/plan_view.h"

namespace leadline::ui {

/// Depth tints and labelled contours, over the faint contours of the original surface.
class ChartView : public PlanView {
    Q_OBJECT

public:
    explicit ChartView(Session& session);
    ~ChartView() override { releaseCanvas(); }

private:
    void refresh() override;
    void paintLabels(QPainter& painter) override;
    void paintFurniture(QPainter& painter) override;
    std::vector<Colour> tints() const;
    /// A paper on which figures would be the size that they have on the screen.
    Paper figuresPaper() const;
    void chooseFigures();
    void paintFigures(QPainter& painter) const;

    render::LineLayer edges_;
    render::LineLayer flipped_;
    render::LineLayer breaklines_;
    render::LineLayer shoreline_;
    render::LineLayer original_;
    render::LineLayer contours_;
    std::vector<Contour> shore_;
    std::vector<Label> labels_;
    std::vector<PrintedSounding> figures_;
};

} // namespace leadline::ui
