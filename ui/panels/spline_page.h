#pragma once

#include "core/spline/patch.h"
#include "ui/model/layers.h"
#include "ui/panels/measure_page.h"

class QCheckBox;
class QSpinBox;

namespace leadline::ui {

class RowTable;

/// Fits a spline, and shows its elements and its distance from the soundings as it is refined.
class SplinePage : public MeasurePage {
    Q_OBJECT

public:
    SplinePage(Session& session, FileActions& fileActions);

private:
    void refresh() override {}
    void leave() override;
    Step step() const;
    void fit();
    void save();
    void saveField();
    void forget();

    QDoubleSpinBox* tolerance_;
    QSpinBox* iterations_;
    QCheckBox* safe_;
    QPushButton* save_;
    QPushButton* saveField_;
    RowTable* table_;
    std::vector<Distances> rounds_;
    std::shared_ptr<const SplinePatch> patch_;
    std::shared_ptr<const Raster> field_;
};

} // namespace leadline::ui
