#pragma once

#include "core/geometry/geometry.h"
#include "ui/tools/tool.h"

namespace leadline::ui {

class Session;

/// A click selects the sounding there, or the soundings that control the contour or the shoal there.
class IdentifyTool : public Tool {
public:
    explicit IdentifyTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& /*view*/, QPointF /*pixel*/) override {}
    void release() override {}

private:
    /// Selects the soundings that some vertices stand for.
    void selectVertices(const std::vector<Index>& vertices);
    void identifyShoal(const View& view, Point p);

    Session& session_;
};

} // namespace leadline::ui
