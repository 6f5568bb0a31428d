#pragma once

#include "core/geometry/geometry.h"
#include "leadline/chart_settings.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QSpinBox;

namespace leadline::ui {

/// The composer's fields.
class SheetForm : public QWidget {
    Q_OBJECT

public:
    SheetForm();

    /// Leaves alone a field that is being typed in. Without a CRS there is no true north to show.
    void showSettings(const ChartSettings& settings, bool hasCrs);
    /// Those last shown, as the fields have changed them. The scale is 0 while it is to fill the paper.
    ChartSettings settings() const;

    void setFilling(bool filling);
    /// As if the user had: nothing is for all of the survey.
    void chooseExtent(const std::optional<Box>& extent);

Q_SIGNALS:
    void edited();
    void presentViewWanted();
    /// Whether the next drag in the preview is to frame the extent.
    void framingChanged(bool framing);

private:
    QWidget* scaleRow();
    QWidget* extentRows();
    QWidget* landRow();
    QLineEdit* textField(const char* name, const QString& ifEmpty);
    QCheckBox* tickBox(const char* name, const QString& title);
    void updateDependents();

    ChartSettings shown_;
    QComboBox* paper_;
    QComboBox* orientation_;
    QComboBox* units_;
    QSpinBox* scale_ = nullptr;
    QCheckBox* fill_ = nullptr;
    QLabel* extent_ = nullptr;
    QPushButton* drag_ = nullptr;
    QLineEdit* title_;
    QLineEdit* datum_;
    QLineEdit* dates_;
    QCheckBox* hasLand_ = nullptr;
    QDoubleSpinBox* highWater_ = nullptr;
    QCheckBox* sources_;
    QCheckBox* north_;
};

} // namespace leadline::ui
