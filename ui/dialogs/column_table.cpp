#include "ui/dialogs/column_table.h"

#include "core/io/text/text_number.h"
#include "ui/dialogs/steady_combo_box.h"
#include "ui/words.h"

#include <QHeaderView>

namespace leadline::ui {
namespace {

/// The four that can be chosen, and then what the column is if it is none of them.
constexpr int otherRole = 4;

/// The roles that only a column's name or content can give it.
QString roleByName(const std::optional<ColumnChoice>& choice, std::size_t column)
{
    if (choice) {
        for (const auto& [title, place] : {std::pair(ColumnTable::tr("coherence"), choice->coherence),
                                           {ColumnTable::tr("date"), choice->date},
                                           {ColumnTable::tr("time"), choice->time},
                                           {ColumnTable::tr("line"), choice->line},
                                           {ColumnTable::tr("beam"), choice->beam},
                                           {ColumnTable::tr("east or west"), choice->east_or_west},
                                           {ColumnTable::tr("north or south"), choice->north_or_south},
                                           {ColumnTable::tr("unit"), choice->unit_of_z},
                                           {ColumnTable::tr("validity"), choice->validity}})
            if (place == column)
                return title;
        for (const std::vector<std::size_t>& sixtieths : choice->sixtieths)
            if (std::ranges::count(sixtieths, column) > 0)
                return column == sixtieths.front() ? ColumnTable::tr("minutes") : ColumnTable::tr("seconds");
    }
    return ColumnTable::tr("not used");
}

} // namespace

ColumnTable::ColumnTable()
{
    setObjectName("fileRows");
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setFocusPolicy(Qt::NoFocus);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setSectionsClickable(false);
}

void ColumnTable::present(const FirstRows& first)
{
    const bool sameRows = first.names == first_.names && first.rows == first_.rows;
    first_ = first;
    if (first.choice)
        chosen_ = {first.choice->x, first.choice->y, first.choice->z, first.choice->uncertainty};
    else if (!sameRows)
        chosen_ = {};
    if (!sameRows)
        fill();
    showRoles();
    if (!sameRows && first.choice) {
        // In a wide table, as many of the three as there is room for.
        const auto [left, right] = std::minmax({first.choice->x, first.choice->y, first.choice->z});
        updateGeometries();
        for (const std::size_t column : {right, left})
            scrollTo(model()->index(0, static_cast<int>(column)));
    }
}

void ColumnTable::fill()
{
    clear();
    setColumnCount(static_cast<int>(first_.names.size()));
    setRowCount(static_cast<int>(first_.rows.size()) + 1);
    for (std::size_t c = 0; c < first_.names.size(); ++c) {
        const int column = static_cast<int>(c);
        setHorizontalHeaderItem(
            column, new QTableWidgetItem(first_.names[c].empty() ? tr("Column %1").arg(c + 1) : toQt(first_.names[c])));
        auto* box = new SteadyComboBox;
        box->setObjectName(QString("column%1").arg(c + 1));
        box->setAccessibleName(horizontalHeaderItem(column)->text());
        box->addItems({tr("X (east)"), tr("Y (north)"), tr("Z"), tr("uncertainty"), roleByName(first_.choice, c)});
        connect(box, &QComboBox::activated, this, [this, c](int role) { assign(c, role); });
        setCellWidget(0, column, box);
        for (int row = 1; const std::vector<std::string>& cells : first_.rows)
            setItem(row++, column, new QTableWidgetItem(toQt(cells[c])));
        setRowHeight(0, box->sizeHint().height() + 2);
        resizeColumnToContents(column);
        setColumnWidth(column, std::max(columnWidth(column), box->sizeHint().width() + 2));
    }
}

QComboBox* ColumnTable::roleBox(std::size_t column) const
{
    return qobject_cast<QComboBox*>(cellWidget(0, static_cast<int>(column)));
}

void ColumnTable::showRoles()
{
    QColor tint = palette().color(QPalette::Highlight);
    tint.setAlpha(36);
    for (std::size_t c = 0; c < first_.names.size(); ++c) {
        const auto role = static_cast<int>(std::ranges::find(chosen_, std::optional(c)) - chosen_.begin());
        roleBox(c)->setItemText(otherRole, roleByName(first_.choice, c));
        roleBox(c)->setCurrentIndex(role);
        for (int row = 1; row < rowCount(); ++row)
            item(row, static_cast<int>(c))->setBackground(role == otherRole ? QBrush() : QBrush(tint));
    }
}

void ColumnTable::assign(std::size_t column, int role)
{
    auto* const before = std::ranges::find(chosen_, std::optional(column));
    if (before - chosen_.begin() == role)
        return;
    // The column that had the role gets this one's, so one choice swaps x and y.
    const std::optional<std::size_t> displaced =
        role == otherRole ? std::nullopt : std::exchange(chosen_.at(static_cast<std::size_t>(role)), column);
    if (before != chosen_.end())
        *before = displaced;
    showRoles();
    QStringList columns;
    for (const std::optional<std::size_t>& place : std::span(chosen_).first(chosen_.back() ? 4 : 3))
        columns << (place ? nameInOption(*place) : QString());
    Q_EMIT columnsChosen(columns.join(','));
}

QString ColumnTable::nameInOption(std::size_t column) const
{
    // A name also holds for files whose columns are in another order.
    const std::string& name = first_.names[column];
    const bool usable = !name.empty() && name.find_first_of(",\"") == std::string::npos && !is_numeric(name) &&
                        std::ranges::count(first_.names, lower_case(name), lower_case) == 1;
    return usable ? toQt(name) : QString::number(column + 1);
}

} // namespace leadline::ui
