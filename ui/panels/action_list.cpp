#include "ui/panels/action_list.h"

#include "ui/icons.h"

#include <QBoxLayout>
#include <QListWidget>
#include <QToolButton>

namespace leadline::ui {

ActionList::ActionList(const char* name) : list(new QListWidget), buttons_(new QHBoxLayout)
{
    list->setObjectName(name);
    list->setWordWrap(true);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setSpacing(1);
    list->setContextMenuPolicy(Qt::ActionsContextMenu);
    buttons_->setSpacing(0);
    buttons_->addStretch();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(1);
    column->addWidget(list);
    column->addLayout(buttons_);
}

QAction* ActionList::addRowAction(const char* name, const QString& title, const QString& icon, const QKeySequence& key,
                                  const std::function<void()>& action)
{
    QAction* added = list->addAction(title, key);
    added->setShortcutContext(Qt::WidgetShortcut);
    connect(added, &QAction::triggered, this, action);
    if (icon.isEmpty())
        return added;
    added->setIcon(themedIcon(icon));
    if (!key.isEmpty())
        added->setToolTip(QString("%1 (%2)").arg(QString(title).remove("…"), key.toString(QKeySequence::NativeText)));
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setDefaultAction(added);
    button->setAutoRaise(true);
    button->setIconSize({18, 18});
    buttons_->insertWidget(buttons_->count() - 1, button);
    return added;
}

} // namespace leadline::ui
