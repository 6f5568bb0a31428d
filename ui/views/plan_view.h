#pragma once

#include "ui/views/view.h"

namespace leadline::ui {

/// A view from above.
class PlanView : public View {
    Q_OBJECT

public:
    using Draw = Drawing (*)(const Scene&, const Pane&);

    PlanView(Session& session, const char* name, Draw draw);

    std::optional<QPointF> toScreen(Point p) const override;
    Point toWorld(QPointF pixel) const override;

private:
    Task taskFor(const Pane& pane) const override;
    void paintFurniture(QPainter& painter) override;

    Draw draw_;
};

} // namespace leadline::ui
