#pragma once

#include "core/tiles/tiled_survey.h"

#include <QDialog>

class QDoubleSpinBox;

namespace leadline::ui {

/// Asks how to chart a survey that is too large to open.
class TilesDialog : public QDialog {
    Q_OBJECT

public:
    explicit TilesDialog(QWidget* parent);

    /// Gives a recipe its levels and steps.
    void fill(Recipe& recipe) const;
    TileOptions options() const;

private:
    QDoubleSpinBox* interval_;
    QDoubleSpinBox* passes_;
    QDoubleSpinBox* scale_;
    QDoubleSpinBox* size_;
};

} // namespace leadline::ui
