#pragma once

#include "ui/model/session.h"
#include "ui/worker/events.h"

#include <QImage>
#include <QWidget>

namespace leadline::ui {

/// Covers the views with a picture of a large survey, from when it has been read until its TIN is ready.
class FirstPicture : public QWidget {
    Q_OBJECT

public:
    FirstPicture(Session& session, QWidget* parent);

private:
    void draw(const SurveyRead& survey);
    void paintEvent(QPaintEvent* event) override;

    QImage picture_;
    QString caption_;
};

} // namespace leadline::ui
