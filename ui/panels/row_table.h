#pragma once

#include <QTableView>

#include <functional>

class QPushButton;

namespace leadline::ui {

/// A read-only table whose cells come from a function, so that any number of rows costs nothing.
class RowTable : public QTableView {
    Q_OBJECT

public:
    /// Gives a cell's text, or its colour for Qt::ForegroundRole.
    using Cell = std::function<QVariant(std::size_t row, int column, int role)>;

    RowTable(const QStringList& headings, Cell cell);

    /// With the same count, the selection stays.
    void setRowCount(std::size_t count);
    /// Lets a click on a heading sort the rows, which `sort` has to do.
    void sortWith(const std::function<void(int column, Qt::SortOrder)>& sort);
    /// In rising order.
    std::vector<std::size_t> selectedRows() const;
    /// Moves on to the row after the selection, if there is one.
    void selectNext();
    /// A button whose key works too while the table has the focus.
    QPushButton* addAction(const char* name, const QString& title, const QList<Qt::Key>& keys,
                           const std::function<void()>& action);

Q_SIGNALS:
    void rowChosen(std::size_t row);

private:
    class Model;

    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    Model* model_;
    QHash<int, QPushButton*> keys_;
};

} // namespace leadline::ui
