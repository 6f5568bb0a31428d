#pragma once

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
};

} // namespace leadline::ui
