#pragma once

#include "ui/model/document_mirror.h"
#include "ui/model/selection_model.h"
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
        connect(&session.document(), &DocumentMirror::stateChanged, this, &Page::refreshIfShown);
        connect(&session.selection(), &SelectionModel::changed, this, &Page::refreshIfShown);
    }

protected:
    Session& session() const { return session_; }
    virtual void refresh() = 0;
    void refreshIfShown()
    {
        if (isVisible() && session_.document().isOpen())
            refresh();
    }
    virtual void enter() { refresh(); }
    /// Takes back whatever the page shows in the views.
    virtual void leave() {}

private:
    void showEvent(QShowEvent* /*event*/) override
    {
        if (session_.document().isOpen())
            enter();
    }
    void hideEvent(QHideEvent* /*event*/) override
    {
        if (session_.document().isOpen())
            leave();
    }

    Session& session_;
};

} // namespace leadline::ui
