#pragma once

#include "ui/session.h"

#include <QImage>
#include <QWidget>

namespace leadline::ui {

/// Covers the views with a picture of a large survey, from when it has been read until its TIN is ready.
class Glimpse : public QWidget {
    Q_OBJECT

public:
    Glimpse(Session& session, QWidget* parent);

private:
    void draw(const Glimpsed& glimpse);
    void paintEvent(QPaintEvent* event) override;

    QImage picture_;
    QString caption_;
};

} // namespace leadline::ui
