#pragma once

#include "ui/model/session.h"

#include <QWidget>

namespace leadline::ui {

/// A page of the drawer. It is brought up to date with the document only while it shows.
class Page : public QWidget {
    Q_OBJECT

public:
    Page(Session& session, const QString& title, const QString& help) : session_(session)
    {
        setWindowTitle(title);
        setStatusTip(help);
        for (const auto signal : {&Session::stateChanged, &Session::subjectChanged})
            connect(&session, signal, this, &Page::refreshIfShown);
    }

protected:
    Session& session() const { return session_; }
    virtual void refresh() = 0;
    void refreshIfShown()
    {
        if (isVisible() && session_.isOpen())
            refresh();
    }
    /// Takes back whatever the page shows in the views.
    virtual void leave() {}

private:
    void showEvent(QShowEvent* /*event*/) override
    {
        if (session_.isOpen())
            refresh();
    }
    void hideEvent(QHideEvent* /*event*/) override
    {
        if (session_.isOpen())
            leave();
    }

    Session& session_;
};

} // namespace leadline::ui
