#pragma once

#include "ui/panels/measure_page.h"

namespace leadline::ui {

class Plot;

/// The surfaces and nearby soundings along the profile's line, with a cursor that it shares with the views.
class ProfilePage : public MeasurePage {
    Q_OBJECT

public:
    ProfilePage(Session& session, FileActions& fileActions);

private:
    void refresh() override;
    void leave() override;
    void show(const Profile& profile);
    void followCursor();

    QDoubleSpinBox* reach_;
    Plot* plot_;
};

} // namespace leadline::ui
