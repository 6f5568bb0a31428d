#pragma once

#include <QLabel>
#include <QPainter>

namespace leadline::ui {

/// One line of plain text that takes whatever room is left. If that is too little it ends in an ellipsis, and its tool
/// tip has all of it.
class ElidedLabel : public QLabel {
public:
    explicit ElidedLabel(const QString& name)
    {
        setObjectName(name);
        setTextFormat(Qt::PlainText);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        const QRect room = rect().adjusted(6, 0, 0, 0);
        const QString shown = fontMetrics().elidedText(text(), Qt::ElideRight, room.width());
        setToolTip(shown == text() ? QString() : "<p>" + text().toHtmlEscaped() + "</p>");
        QPainter(this).drawText(room, Qt::AlignVCenter, shown);
    }
};

} // namespace leadline::ui
