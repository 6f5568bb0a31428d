#pragma once

#include "render/line_layer.h"
#include "ui/views/plan_view.h"

namespace leadline::ui {

/// The rasters as measured; for scattered soundings, the field that the surface interpolates.
class RasterView : public PlanView {
    Q_OBJECT

public:
    explicit RasterView(Session& session);
    ~RasterView() override { releaseCanvas(); }

private:
    void refresh() override;
    void paintFurniture(QPainter& painter) override;

    render::LineLayer lines_;
};

} // namespace leadline::ui
