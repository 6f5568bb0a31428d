#pragma once

#include "core/measure/levelling.h"
#include "ui/panels/measure_page.h"

class QComboBox;

namespace leadline::ui {

class Plot;
class RowTable;

/// How the lines agree where they cross, and the offsets that level them.
class CrossingsPage : public MeasurePage {
    Q_OBJECT

public:
    CrossingsPage(Session& session, FileActions& fileActions);

private:
    void refresh() override;
    void leave() override;
    QVariant cell(std::size_t row, int column, int role) const;
    void showLevelling();
    /// Goes to the crossing whose dot is at a pixel of the plot.
    void pick(QPointF pixel);

    std::shared_ptr<const Levelling> levelling_;
    std::optional<Step> correction_;
    QComboBox* by_;
    QPushButton* apply_;
    QPushButton* save_;
    RowTable* groups_;
    Plot* plot_;
};

} // namespace leadline::ui
