#pragma once

#include "core/measure/difference.h"
#include "ui/panels/measure_page.h"

class QCheckBox;
class QComboBox;

namespace leadline::ui {

class Plot;

/// The change from this survey to the second, and the soundings that fail an S-44 order, as maps in the views.
class DifferencePage : public MeasurePage {
    Q_OBJECT

public:
    DifferencePage(Session& session, FileActions& fileActions);

private:
    void refresh() override;
    void leave() override;
    void showDifference();
    void checkOrder();

    std::shared_ptr<const Difference> difference_;
    QDoubleSpinBox* sigma_;
    QCheckBox* onlySignificant_;
    QComboBox* order_;
    QPushButton* export_;
    Plot* histogram_;
};

} // namespace leadline::ui
