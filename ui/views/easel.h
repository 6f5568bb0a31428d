#pragma once

#include "ui/drawing/tin_renderer.h"

#include <QElapsedTimer>
#include <QThread>
#include <QTimer>

namespace leadline::ui {

class View;

/// Draws the views that are out of date, one at a time, on a thread of its own. Meanwhile each shows its last picture,
/// moved into place.
class Easel : public QObject {
    Q_OBJECT

public:
    explicit Easel(Session& session);
    ~Easel() override;

    void add(View& view);

private:
    void schedule();
    View* mostWanted() const;
    void drawNext();

    Session& session_;
    QList<View*> views_;
    QTimer timer_;
    bool drawing_ = false;
    TinRenderer tin_;
    QThread thread_;
    QObject onThread_;
};

} // namespace leadline::ui
