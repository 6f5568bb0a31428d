#pragma once

#include "ui/dredge/dredge_job.h"
#include "ui/panels/measure_page.h"

class QActionGroup;
class QVBoxLayout;

namespace leadline::ui {

class Plot;
class RowTable;

/// A dredge design, and what stands above it: as figures, as a map in the views, and in sections.
class DredgePage : public MeasurePage {
    Q_OBJECT

public:
    DredgePage(Session& session, FileActions& fileActions, QActionGroup& tools);

private:
    void addDesignButtons(QActionGroup& tools);
    /// A field that edits one figure of the document's design.
    QDoubleSpinBox* addFigure(const char* name, const QString& title, const QString& help, const QString& zeroMeans,
                              double DredgeDesign::*member);
    void addResults();
    void chooseDesignSurface();
    DredgeJob job() const;
    void saveReport();

    void refresh() override;
    void leave() override;
    void showDesign();
    /// Takes back all that was measured.
    void forget();
    void showResult(std::shared_ptr<const DredgeJob::Result> result);
    void showList();
    void showSection();
    void goToSpot(std::size_t spot);

    std::vector<std::pair<QDoubleSpinBox*, double DredgeDesign::*>> figures_;
    DredgeDesign shown_;
    std::filesystem::path payAreas_;
    std::shared_ptr<const DredgeJob::Result> result_;
    QDoubleSpinBox* sigma_ = nullptr;
    QDoubleSpinBox* spacing_;
    QPushButton* report_ = nullptr;
    QComboBox* list_;
    QComboBox* station_;
    QVBoxLayout* listColumn_;
    RowTable* table_ = nullptr;
    Plot* plot_;
};

} // namespace leadline::ui
