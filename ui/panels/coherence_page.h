#pragma once

#include "ui/panels/page.h"

class QDoubleSpinBox;
class QLabel;
class QPushButton;

namespace leadline::ui {

class Plot;

/// A histogram of coherence, with a threshold that masks the views as it is dragged.
class CoherencePage : public Page {
    Q_OBJECT

public:
    explicit CoherencePage(Session& session);

private:
    void refresh() override;
    void leave() override { mask(0); }
    void mask(double threshold);
    void showThreshold();

    std::vector<std::size_t> counts_; ///< in hundredths; empty until the worker has counted
    Plot* histogram_;
    QDoubleSpinBox* threshold_;
    QLabel* below_;
    QPushButton* reject_;
};

} // namespace leadline::ui
