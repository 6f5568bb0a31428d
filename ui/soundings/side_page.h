#pragma once

#include "ui/panels/page.h"

class QHBoxLayout;
class QLabel;

namespace leadline::ui {

class SideView;

/// A page with a SideView, that Page Up and Page Down step through the survey.
class SidePage : public Page {
    Q_OBJECT

protected:
    /// `name` begins the names of its widgets.
    SidePage(Session& session, const QString& name, const QString& title, const QString& help);

    /// `way` is 1 or -1.
    virtual void step(int way) = 0;

    SideView* view;
    QLabel* caption;
    QHBoxLayout* controls; ///< above the view
    QHBoxLayout* row;      ///< that holds both
};

} // namespace leadline::ui
