#pragma once

#include "core/measure/cost.h"
#include "ui/panels/page.h"

namespace leadline::ui {

class Plot;
class RowTable;

/// The water that the steps have given up, beside what uniform smoothing would; and what densifying would gain.
class CostPage : public Page {
    Q_OBJECT

public:
    explicit CostPage(Session& session);

private:
    void refresh() override;
    void leave() override;
    void plotChange();
    void tryDensifying();

    std::vector<BandAreas> bands_;
    std::vector<Point> smoothing_;
    double change_ = 0;
    RowTable* table_;
    Plot* plot_;
    Plot* densifying_;
    bool densifyingShown_ = false;
};

} // namespace leadline::ui
