#pragma once

#include "ui/soundings/side_page.h"

class QDoubleSpinBox;

namespace leadline::ui {

/// A strip of the survey from the side.
class SlicePage : public SidePage {
    Q_OBJECT

public:
    explicit SlicePage(Session& session);

private:
    void refresh() override;
    void enter() override;
    void leave() override;
    void step(int way) override;
    Slice slice() const;
    void moveTo(const Slice& slice);
    /// From west to east through the middle of the views, or as near to that as there are soundings.
    void cutAcross();
    /// Moves to the selection, unless some of that is in the slice.
    void followSelection();
    void turn();

    QDoubleSpinBox* width_;
    Segment left_; ///< the axis when the page was last closed
};

} // namespace leadline::ui
