#pragma once

#include "core/survey/crs_conversion.h"

#include <QLabel>

namespace leadline::ui {

class Session;

/// What is under the cursor: easting and northing, latitude and longitude, and the depth.
class CursorReadout : public QLabel {
    Q_OBJECT

public:
    explicit CursorReadout(Session& session, QWidget* parent = nullptr);

private:
    void followSurvey();
    void followCursor();

    Session& session_;
    CrsConversion toDegrees_;
};

} // namespace leadline::ui
