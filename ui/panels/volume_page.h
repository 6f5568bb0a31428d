#pragma once

#include "ui/model/job_queue.h"
#include "ui/panels/measure_page.h"

class QComboBox;
class QLineEdit;

namespace leadline::ui {

class Plot;
class RowTable;

/// Cut and fill against a level or the second survey, within the lasso; and a lake's depth-area-volume curve.
class VolumePage : public MeasurePage {
    Q_OBJECT

public:
    VolumePage(Session& session, FileActions& fileActions);

private:
    void refresh() override;
    void leave() override { session().jobs().withdraw("volume"); }
    void show(std::vector<Table> measured);
    void choosePolygons();

    QComboBox* against_;
    QDoubleSpinBox* level_;
    QDoubleSpinBox* sigma_;
    QLineEdit* cells_;
    std::filesystem::path polygons_;
    RowTable* table_;
    Plot* curve_;
};

} // namespace leadline::ui
