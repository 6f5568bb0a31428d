#pragma once

#include "render/labels.h"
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
    std::vector<render::Colour> tints() const;

    render::LineLayer shoreline_;
    render::LineLayer original_;
    render::LineLayer contours_;
    std::vector<Contour> shore_;
    std::vector<render::Label> labels_;
};

} // namespace leadline::ui
