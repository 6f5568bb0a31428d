#pragma once

#include "render/orbit.h"
#include "ui/views/view.h"

namespace leadline::ui {

/// The surface in 3D. It circles the centre of the shared extent.
class TinView : public View {
    Q_OBJECT

public:
    explicit TinView(Session& session);

    std::optional<QPointF> toScreen(Point p) const override;
    Point toWorld(QPointF pixel) const override;

private:
    Task taskFor(const Pane& pane) const override;
    void paintFurniture(QPainter& painter) override;
    Point anchorAt(QPointF pixel) const override;
    std::optional<QPointF> pixelOfAnchor(Point p) const override { return project(p, pose_.focus_depth); }
    void drag(QPointF from, QPointF to, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) override;
    render::Orbit orbit() const { return {viewport(), pose_}; }
    std::optional<QPointF> project(Point p, double depth) const;
    void refocus();

    render::Orbit::Pose pose_;
};

} // namespace leadline::ui
