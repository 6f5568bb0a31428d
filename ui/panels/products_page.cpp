#include "ui/panels/products_page.h"

#include <QAction>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {

ProductsPage::ProductsPage(Session& session)
    : Page(session, tr("Products"), tr("What can be exported")), grid_(new QGridLayout(this))
{
    grid_->setColumnStretch(1, 1);
    grid_->setVerticalSpacing(2);
}

void ProductsPage::addProduct(QAction* action)
{
    auto* button = new QPushButton(action->text().remove('&'));
    connect(button, &QPushButton::clicked, action, &QAction::trigger);
    auto* help = new QLabel(action->statusTip());
    help->setWordWrap(true);
    const int row = grid_->count() / 2;
    grid_->addWidget(button, row, 0);
    grid_->addWidget(help, row, 1);
}

} // namespace leadline::ui
