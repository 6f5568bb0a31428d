#pragma once

#include "core/io/text/first_rows.h"

#include <QTableWidget>

class QComboBox;

namespace leadline::ui {

/// The first rows of a file as they are written, under a choice of what each column holds.
class ColumnTable : public QTableWidget {
    Q_OBJECT

public:
    ColumnTable();

    /// Where `first` has no choice of columns, the one that the user has begun stays.
    void present(const FirstRows& first);

Q_SIGNALS:
    /// As the option takes them, but with nothing in the place of an x, y or z that is still to be chosen.
    void columnsChosen(const QString& columns);

private:
    void fill();
    void showRoles();
    void assign(std::size_t column, int role);
    QString nameInOption(std::size_t column) const;
    QComboBox* roleBox(std::size_t column) const;

    FirstRows first_;
    std::array<std::optional<std::size_t>, 4> chosen_; ///< x, y, z and uncertainty
};

} // namespace leadline::ui
