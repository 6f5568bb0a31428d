#pragma once

#include "ui/panels/page.h"

class QLabel;
class QPushButton;

namespace leadline::ui {

class RowTable;
class SourceActions;

/// What may have been misread, and what screening has found, each with the means to settle it.
class DoubtsPage : public Page {
    Q_OBJECT

public:
    DoubtsPage(Session& session, SourceActions& sources);

private:
    const std::vector<Finding>& findings() const;
    /// Null if there is none.
    const Finding* chosen() const;
    QVariant cell(std::size_t row, int column, int role) const;

    void follow();
    void refresh() override;
    void leave() override;
    void showChosen();
    void step(int by);
    void lookAtChosen();
    void settle();

    SourceActions& sources_;
    std::vector<Doubt> asked_; ///< those about reading for which the page has opened itself
    RowTable* table_;
    QLabel* heading_;
    QLabel* detail_;
    QPushButton* previous_;
    QPushButton* next_;
    QPushButton* settle_;
    QPushButton* accept_;
};

} // namespace leadline::ui
