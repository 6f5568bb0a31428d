#pragma once

#include "ui/tools/tool.h"

namespace leadline::ui {

class Session;

/// A click drops a printed sounding, or pins the shoalest one nearby. The right button leaves those there to the
/// selection.
class SoundingTool : public Tool {
public:
    explicit SoundingTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& /*view*/, QPointF /*pixel*/) override {}
    void release() override {}

private:
    Session& session_;
};

} // namespace leadline::ui
