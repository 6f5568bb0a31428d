#include "ui/panels/drawer.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolButton>

namespace leadline::ui {

Drawer::Drawer(QWidget* views)
    : splitter_(new QSplitter(Qt::Vertical)), pages_(new QStackedWidget), buttons_(new QHBoxLayout),
      group_(new QActionGroup(this))
{
    splitter_->setChildrenCollapsible(false);
    splitter_->addWidget(views);
    splitter_->addWidget(pages_);
    splitter_->setStretchFactor(0, 1);
    pages_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    pages_->setMinimumHeight(215);
    pages_->hide();
    buttons_->setContentsMargins(2, 1, 2, 0);
    buttons_->setSpacing(2);
    buttons_->addStretch();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(splitter_, 1);
    column->addLayout(buttons_);
    group_->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    connect(group_, &QActionGroup::triggered, this, &Drawer::showChecked);
}

void Drawer::addPage(const QString& name, QWidget* page)
{
    QAction* action = group_->addAction(page->windowTitle());
    action->setCheckable(true);
    action->setData(name);
    action->setToolTip(page->statusTip());
    // The keys of the top row; pages beyond it have none.
    if (const QByteArrayView keys("1234567890-="); pages_->addWidget(page) < keys.size()) {
        action->setShortcut(Qt::ALT | static_cast<Qt::Key>(keys.at(pages_->indexOf(page))));
        action->setToolTip(
            QString("%1 (%2)").arg(page->statusTip(), action->shortcut().toString(QKeySequence::NativeText)));
    }
    page->setStatusTip({});
    connect(page, &QWidget::windowTitleChanged, action, &QAction::setText);
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    buttons_->insertWidget(buttons_->count() - 1, button);
}

QList<QAction*> Drawer::pageActions() const
{
    return group_->actions();
}

void Drawer::showPage(const QString& name)
{
    for (QAction* action : group_->actions())
        if (action->data() == name && !action->isChecked())
            action->trigger();
}

void Drawer::showChecked()
{
    if (group_->checkedAction() != nullptr)
        pages_->setCurrentIndex(static_cast<int>(group_->actions().indexOf(group_->checkedAction())));
    pages_->setVisible(group_->checkedAction() != nullptr);
    if (group_->checkedAction() != nullptr)
        pages_->currentWidget()->setFocus();
}

} // namespace leadline::ui
