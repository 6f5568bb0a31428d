#pragma once

#include "ui/panels/page.h"

class QGridLayout;

namespace leadline::ui {

/// What can be exported, with a button for each.
class ProductsPage : public Page {
    Q_OBJECT

public:
    explicit ProductsPage(Session& session);

    /// The action's status tip says what it writes.
    void addProduct(QAction* action);

private:
    void refresh() override {}

    QGridLayout* grid_;
};

} // namespace leadline::ui
