#include "ui/panels/row_table.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPushButton>

namespace leadline::ui {

class RowTable::Model : public QAbstractTableModel {
public:
    Model(QObject* parent, QStringList headings, Cell cell)
        : QAbstractTableModel(parent), headings_(std::move(headings)), cell_(std::move(cell))
    {
    }

    int rowCount(const QModelIndex& /*parent*/) const override { return rows_; }
    int columnCount(const QModelIndex& /*parent*/) const override { return static_cast<int>(headings_.size()); }
    QVariant data(const QModelIndex& index, int role) const override
    {
        return role == Qt::DisplayRole || role == Qt::ForegroundRole
                   ? cell_(static_cast<std::size_t>(index.row()), index.column(), role)
                   : QVariant();
    }
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override
    {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? QVariant(headings_[section]) : QVariant();
    }

    void setRows(int rows)
    {
        if (rows == rows_)
            return;
        beginResetModel();
        rows_ = rows;
        endResetModel();
    }

private:
    QStringList headings_;
    Cell cell_;
    int rows_ = 0;
};

RowTable::RowTable(const QStringList& headings, Cell cell) : model_(new Model(this, headings, std::move(cell)))
{
    setModel(model_);
    setSelectionBehavior(SelectRows);
    setSelectionMode(ExtendedSelection);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setResizeContentsPrecision(50);
    horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (selectionModel()->isSelected(currentIndex()))
            Q_EMIT rowChosen(static_cast<std::size_t>(currentIndex().row()));
    });
}

void RowTable::setRowCount(std::size_t count)
{
    model_->setRows(static_cast<int>(count));
    viewport()->update();
}

void RowTable::sortWith(const std::function<void(int, Qt::SortOrder)>& sort)
{
    horizontalHeader()->setSortIndicator(0, Qt::AscendingOrder);
    horizontalHeader()->setSortIndicatorShown(true);
    horizontalHeader()->setSectionsClickable(true);
    // A click on a heading would otherwise select every row.
    disconnect(horizontalHeader(), &QHeaderView::sectionPressed, this, nullptr);
    connect(horizontalHeader(), &QHeaderView::sortIndicatorChanged, this, sort);
}

std::vector<std::size_t> RowTable::selectedRows() const
{
    std::vector<std::size_t> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.push_back(static_cast<std::size_t>(row));
    std::ranges::sort(rows);
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    return rows;
}

void RowTable::selectNext()
{
    const std::vector<std::size_t> rows = selectedRows();
    if (const QModelIndex next = model_->index(rows.empty() ? 0 : static_cast<int>(rows.back()) + 1, 0); next.isValid())
        setCurrentIndex(next);
}

QPushButton* RowTable::addAction(const char* name, const QString& title, const QList<Qt::Key>& keys,
                                 const std::function<void()>& action)
{
    auto* button =
        new QPushButton(keys.isEmpty() ? title : QString("%1 (%2)").arg(title, QKeySequence(keys.front()).toString()));
    button->setObjectName(name);
    connect(button, &QPushButton::clicked, this, [this, action] {
        action();
        setFocus();
    });
    for (const Qt::Key key : keys)
        keys_[key] = button;
    return button;
}

bool RowTable::event(QEvent* event)
{
    // The table's own keys win over the window's.
    if (const auto* key = event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent*>(event) : nullptr;
        key != nullptr && key->modifiers() == Qt::NoModifier && keys_.contains(key->key())) {
        event->accept();
        return true;
    }
    return QTableView::event(event);
}

void RowTable::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Down && !selectionModel()->hasSelection())
        selectNext();
    else if (keys_.contains(event->key()) && event->modifiers() == Qt::NoModifier)
        keys_[event->key()]->click();
    else
        QTableView::keyPressEvent(event);
}

} // namespace leadline::ui
