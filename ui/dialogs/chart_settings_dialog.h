#pragma once

#include "leadline/chart_settings.h"

#include <QDialog>

class QLineEdit;
class QSpinBox;

namespace leadline::ui {

/// Asks for the chart's scale, title, datum and CRS. Its levels are set beside the views, and its sheet in the
/// composer.
class ChartSettingsDialog : public QDialog {
    Q_OBJECT

public:
    ChartSettingsDialog(QWidget* parent, const ChartSettings& settings, const QString& workingCrs);

    ChartSettings settings() const;

private:
    ChartSettings before_;
    QSpinBox* scale_;
    QLineEdit* title_;
    QLineEdit* datum_;
    QLineEdit* crs_;
};

} // namespace leadline::ui
