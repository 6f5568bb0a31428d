#pragma once

#include "core/live/catalogue.h"

#include <QImage>
#include <QWidget>

namespace leadline::ui {

class Session;

/// Soundings seen from the side, by their distance along a course, with the surface. A click, a box or a lasso selects
/// among them. The wheel zooms along the course, or with Ctrl in depth, and the other buttons pan.
class SideView : public QWidget {
    Q_OBJECT

public:
    struct Station {
        double along = 0; ///< in metres
        Point position;
    };
    struct Seen {
        double along = 0;
        SoundingPlace place;
    };

    SideView(Session& session, const char* name);

    /// The stations rise along the course. Unless the course is another one, the zoom stays.
    void showSoundings(std::vector<Station> course, std::vector<Seen> soundings);
    /// Rings some of them, which come in rising order.
    void markSuspects(std::vector<SoundingPlace> suspects);
    /// In place of any soundings.
    void showNote(const QString& note);

    const std::vector<Seen>& soundings() const { return soundings_; }
    QPointF pixelOf(const Seen& seen) const;

private:
    QRectF plotArea() const;
    QPointF pixelOf(double along, double depth) const;
    /// The inverse: x is along the course, and y the depth.
    Point valueAt(QPointF pixel) const;
    Point positionAt(double along) const;
    bool shows(SoundingPlace place) const;
    void fitAll();
    void fitDepths();
    void redraw();
    /// Where the surface is sampled.
    std::vector<Station> stationsInSight() const;
    void drawSoundings();
    void paintSuspects(QPainter& painter) const;
    void paintAxes(QPainter& painter) const;
    void select(Qt::KeyboardModifiers modifiers);

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;

    Session& session_;
    std::vector<Station> course_;
    std::vector<Seen> soundings_;
    std::vector<SoundingPlace> suspects_;
    QString note_;
    Range along_{0, 1};
    Range depths_{0, 1};
    bool depthsChosen_ = false; ///< else they follow the soundings in sight
    QImage picture_;            ///< null when out of date

    QPolygonF dragged_; ///< the mouse's path since the left button was pressed
    QPointF lastPixel_;
};

} // namespace leadline::ui
