#pragma once

#include "render/line_layer.h"
#include "render/orbit.h"
#include "render/tin_layer.h"
#include "ui/views/view.h"

namespace leadline::ui {

/// The surface in 3D. It circles the centre of the shared extent.
class TinView : public View {
    Q_OBJECT

public:
    explicit TinView(Session& session);
    ~TinView() override { releaseCanvas(); }

    std::optional<QPointF> toScreen(Point p) const override;
    Point toWorld(QPointF pixel) const override;

private:
    void refresh() override;
    void placeCamera() override;
    void paintFurniture(QPainter& painter) override;
    Point anchorAt(QPointF pixel) const override;
    void drag(QPointF from, QPointF to, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) override;
    render::Orbit orbit() const { return {viewport(), pose_}; }
    void refocus();
    void drapeColours();
    /// Whether the edges lie so close on the screen that they would black out the surface.
    bool edgesCrowd() const;

    render::TinLayer triangles_;
    render::LineLayer contours_;
    render::Orbit::Pose pose_;
    bool coloursStale_ = true;
};

} // namespace leadline::ui
