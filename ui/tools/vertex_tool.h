#pragma once

#include "core/geometry/geometry.h"
#include "ui/tools/tool.h"

#include <optional>

namespace leadline::ui {

class Session;

/// A click selects a vertex, or adds one. It can then be dragged, deleted, or given a depth by typing.
class VertexTool : public Tool {
public:
    explicit VertexTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& view, QPointF pixel) override;
    void release() override;
    bool abandon() override;
    bool key(int key) override;

private:
    void select(std::optional<Point> position, std::optional<double> depth = {});
    void askDepth(const QString& typed);

    Session& session_;
    std::optional<Point> selected_;
    std::optional<Point> draggedTo_;
    std::optional<QPointF> grabbedAt_;
};

/// A click flips the nearest edge.
class FlipTool : public Tool {
public:
    explicit FlipTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& /*view*/, QPointF /*pixel*/) override {}
    void release() override {}
    void paint(QPainter& painter, const View& view) const override;

private:
    Session& session_;
};

} // namespace leadline::ui
