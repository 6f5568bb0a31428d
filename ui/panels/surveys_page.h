#pragma once

#include "core/spline/deconflict.h"
#include "core/spline/priority.h"
#include "ui/panels/measure_page.h"

namespace leadline::ui {

class RowTable;

/// Ranks the files of the survey, maps where they agree, and lets the user overrule and apply what was decided.
class SurveysPage : public MeasurePage {
    Q_OBJECT

public:
    SurveysPage(Session& session, FileActions& fileActions);

private:
    struct Findings {
        Deconfliction found;
        std::vector<SurveyFacts> facts;
        std::shared_ptr<const Raster> map;
    };

    void refresh() override;
    void leave() override;
    void addTables();
    void reset();
    Step step() const;
    void show(Findings findings);
    void move(int places);
    void overrule(bool reject);
    void lookAt(const Box& box);
    QVariant surveyCell(std::size_t row, int column, int role) const;
    QVariant areaCell(std::size_t row, int column, int role) const;
    QVariant shoalCell(std::size_t row, int column, int role) const;

    QDoubleSpinBox* tolerance_;
    RowTable* surveys_ = nullptr;
    RowTable* areas_ = nullptr;
    RowTable* shoals_ = nullptr;
    std::vector<std::size_t> order_;                           ///< of the files, the best first
    std::vector<std::tuple<SourceId, Point, bool>> overrules_; ///< a sounding in the area, and whether to reject it
    Findings findings_;
    std::optional<Step> shownFor_;
};

} // namespace leadline::ui
