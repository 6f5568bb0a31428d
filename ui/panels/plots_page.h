#pragma once

#include "core/measure/quality.h"
#include "ui/model/layers.h"
#include "ui/panels/page.h"

class QLabel;

namespace leadline::ui {

class Plot;

/// The errors of the last simplification against its vertices, and the shapes of the triangles.
class PlotsPage : public Page {
    Q_OBJECT

public:
    explicit PlotsPage(Session& session);

private:
    void refresh() override;
    void leave() override { session().layers().annotate("triangle", {}); }
    void plotErrors();
    void plotShapes(const TriangleShape* chosen);
    void pickTriangle(QPointF pixel);

    std::vector<ErrorPoint> curve_;
    Quality quality_;
    Plot* errors_;
    Plot* shapes_;
    QLabel* caption_;
};

} // namespace leadline::ui
