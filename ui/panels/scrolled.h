#pragma once

#include <QEvent>
#include <QScrollArea>

namespace leadline::ui {

/// Gives a panel the room that it asks for, and scroll bars where there is less, so that nothing in it is cut off.
class Scrolled : public QScrollArea {
public:
    explicit Scrolled(QWidget* panel)
    {
        setWidget(panel);
        setWidgetResizable(true);
        setFrameShape(NoFrame);
        setFocusPolicy(Qt::NoFocus);
    }

    QSize sizeHint() const override
    {
        const int needed = widget()->heightForWidth(viewport()->width());
        return {widget()->sizeHint().width(), needed > 0 ? needed : widget()->sizeHint().height()};
    }
    QSize minimumSizeHint() const override { return {100, 48}; }

private:
    bool event(QEvent* event) override
    {
        if (event->type() == QEvent::LayoutRequest)
            updateGeometry();
        return QScrollArea::event(event);
    }
};

} // namespace leadline::ui
