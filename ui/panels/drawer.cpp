#include "ui/panels/drawer.h"

#include "ui/panels/scrolled.h"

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
    pages_->setMinimumHeight(130);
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
    pages_->addWidget(new Scrolled(page));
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
        if (name.isEmpty() ? action->isChecked() : action->data() == name && !action->isChecked())
            action->trigger();
}

QString Drawer::openPage() const
{
    return group_->checkedAction() != nullptr ? group_->checkedAction()->data().toString() : QString();
}

void Drawer::offer(const QStringList& names)
{
    offered_ = names;
    // The old buttons go first: both sets together, even for a moment, would widen the window for good.
    for (const bool wanted : {false, true})
        for (int i = 0; i + 1 < buttons_->count(); ++i) {
            QWidget* button = buttons_->itemAt(i)->widget();
            if ((offered_.contains(button->objectName()) || button->objectName() == openPage()) == wanted)
                button->setVisible(wanted);
        }
}

void Drawer::showChecked()
{
    QAction* checked = group_->checkedAction();
    if (checked != nullptr)
        pages_->setCurrentIndex(static_cast<int>(group_->actions().indexOf(checked)));
    const bool opening = checked != nullptr && pages_->isHidden();
    pages_->setVisible(checked != nullptr);
    if (opening && !std::exchange(sized_, true)) {
        const int height = std::clamp(splitter_->height() * 3 / 8, pages_->minimumHeight(), 280);
        splitter_->setSizes({splitter_->height() - height, height});
    }
    if (checked != nullptr)
        static_cast<Scrolled*>(pages_->currentWidget())->widget()->setFocus();
    offer(offered_);
}

} // namespace leadline::ui
