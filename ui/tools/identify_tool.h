#pragma once

#include "core/geometry/geometry.h"
#include "ui/tools/tool.h"

#include <QString>

#include <optional>

namespace leadline::ui {

class Session;

/// A click selects the sounding there, or the soundings that control the contour or the shoal there. Further
/// clicks go through these in turn.
class IdentifyTool : public Tool {
public:
    explicit IdentifyTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& /*view*/, QPointF /*pixel*/) override {}
    void release() override {}

private:
    enum class Target { sounding, contour, shoal };

    /// What a click may mean, the likeliest first.
    std::vector<Target> targetsAt(const View& view, QPointF pixel) const;
    /// Selects the soundings that some vertices stand for.
    void selectVertices(const std::vector<Index>& vertices);
    // Each returns what it has found, in words.
    QString identifyContour(const View& view, Point p);
    QString identifyShoal(const View& view, Point p);

    Session& session_;
    std::optional<Point> clickedAt_;
    std::size_t clicks_ = 0; ///< there, after the first
};

} // namespace leadline::ui
