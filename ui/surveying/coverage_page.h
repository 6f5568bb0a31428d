#pragma once

#include "core/bed/coverage.h"
#include "ui/panels/measure_page.h"

class QComboBox;

namespace leadline::ui {

class RowTable;

/// Where the bed is least known, and the lines to run next.
class CoveragePage : public MeasurePage {
    Q_OBJECT

public:
    CoveragePage(Session& session, FileActions& fileActions);

Q_SIGNALS:
    /// The raster view has the map now, and did not before.
    void mapShown();

private:
    void refresh() override;
    void leave() override;
    QVariant cell(std::size_t row, int column, int role) const;
    void showCoverage();
    void save(bool lines);

    std::shared_ptr<const Coverage> coverage_;
    QComboBox* map_;
    QPushButton* estimate_;
    std::array<QPushButton*, 2> exports_{};
    RowTable* lines_;
};

} // namespace leadline::ui
