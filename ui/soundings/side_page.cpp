#include "ui/soundings/side_page.h"

#include "ui/panels/elided_label.h"
#include "ui/soundings/side_view.h"

#include <QAction>
#include <QBoxLayout>
#include <QToolButton>

namespace leadline::ui {

SidePage::SidePage(Session& session, const QString& name, const QString& title, const QString& help)
    : Page(session, title, help), view(new SideView(session, qPrintable(name + "View"))),
      caption(new ElidedLabel(name + "Caption")), controls(new QHBoxLayout), row(new QHBoxLayout(this))
{
    for (const int way : {-1, 1}) {
        auto* button = new QToolButton;
        button->setObjectName(name + (way < 0 ? "Back" : "Next"));
        auto* action = new QAction(way < 0 ? tr("Back") : tr("Next"), this);
        action->setShortcut(way < 0 ? Qt::Key_PageUp : Qt::Key_PageDown);
        action->setToolTip(way < 0 ? tr("Page Up") : tr("Page Down"));
        connect(action, &QAction::triggered, this, [this, way] { step(way); });
        button->setDefaultAction(action);
        button->setFocusPolicy(Qt::TabFocus);
        controls->addWidget(button);
    }
    controls->addWidget(caption, 1);
    setFocusProxy(view);

    auto* column = new QVBoxLayout;
    column->setSpacing(2);
    column->addLayout(controls);
    column->addWidget(view, 1);
    row->setContentsMargins(4, 2, 4, 0);
    row->addLayout(column, 1);
}

} // namespace leadline::ui
