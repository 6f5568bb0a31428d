#pragma once

#include "core/chart/breaches.h"
#include "core/generalize/suggestions.h"
#include "ui/panels/page.h"

#include <set>

class QLabel;

namespace leadline::ui {

class RowTable;

/// Shoals that would run together at the chart's scale, and the places that break a rule of its paper.
class LegibilityPage : public Page {
    Q_OBJECT

public:
    explicit LegibilityPage(Session& session);

private:
    struct Findings {
        std::vector<Suggestion> suggestions;
        std::vector<Breach> breaches;
    };

    void refresh() override;
    void leave() override;
    void show(Findings findings);
    QVariant suggestionCell(std::size_t row, int column, int role) const;
    QVariant breachCell(std::size_t row, int column, int role) const;
    void dismiss();

    Findings findings_;
    std::set<std::array<Point, 2>> dismissed_;
    double scale_ = 0;
    QLabel* suggestionsTitle_;
    QLabel* breachesTitle_;
    RowTable* suggestions_;
    RowTable* breaches_;
};

} // namespace leadline::ui
