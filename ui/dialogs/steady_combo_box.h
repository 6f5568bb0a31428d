#pragma once

#include <QComboBox>
#include <QWheelEvent>

namespace leadline::ui {

/// For a place that scrolls: the wheel must not change a choice that passes under the mouse.
class SteadyComboBox : public QComboBox {
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

} // namespace leadline::ui
