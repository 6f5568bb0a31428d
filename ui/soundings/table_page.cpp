#include "ui/soundings/table_page.h"

#include "render/sounding_colours.h"
#include "ui/model/job_queue.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/elided_label.h"
#include "ui/panels/row_table.h"
#include "ui/soundings/sounding_words.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>

namespace leadline::ui {
namespace {

enum class Column { source, row, line, time, depth, raw, status, uncertainty, coherence, easting, northing };
enum class Filter { any, accepted, rejected, designated };

/// Nobody scrolls through more, and sorting them takes no time that would be felt.
constexpr std::size_t mostRows = 200'000;

/// Which soundings to list, and in what order. It shares nothing that changes, so the worker may use it.
struct Listing {
    std::shared_ptr<const Catalogue> catalogue;
    std::shared_ptr<const Verdicts> verdicts;
    std::shared_ptr<const std::vector<SoundingPlace>> scope{}; ///< null for all
    Filter filter = Filter::any;
    Column column = Column::source;
    bool falling = false;

    double valueOf(SoundingPlace place) const
    {
        switch (column) {
        case Column::source:
            return place.source;
        case Column::row:
            return catalogue->source(place).id_of(place.index).row;
        case Column::line:
            return double(track_of(catalogue->tracks(), place).value_or(0));
        case Column::time:
            return catalogue->value(&Source::time, place);
        case Column::depth:
            return catalogue->depth(place);
        case Column::raw:
            return catalogue->raw_depth(place);
        case Column::status:
            return static_cast<int>(verdicts->statuses.of(place));
        case Column::uncertainty:
            return catalogue->value(&Source::uncertainty, place);
        case Column::coherence:
            return catalogue->value(&Source::coherence, place);
        case Column::easting:
            return catalogue->position(place).x;
        case Column::northing:
            break;
        }
        return catalogue->position(place).y;
    }

    /// The first rows, and how many there are in all.
    std::pair<std::vector<SoundingPlace>, std::size_t> rows() const
    {
        std::vector<std::pair<double, SoundingPlace>> keyed;
        const auto add = [&](SoundingPlace place) {
            const Status status = verdicts->statuses.of(place);
            const std::array passes{true, !is_rejected(status), is_rejected(status), status == Status::designated};
            if (!passes.at(static_cast<std::size_t>(filter)))
                return;
            const double value = falling ? -valueOf(place) : valueOf(place);
            keyed.emplace_back(std::isnan(value) ? infinity : value, place);
        };
        if (scope)
            std::ranges::for_each(*scope, add);
        for (Index s = 0; !scope && s < catalogue->survey().sources.size(); ++s)
            catalogue->survey().sources[s].for_each([&](std::size_t i) { add({s, Index(i)}); });
        std::vector<SoundingPlace> places(std::min(keyed.size(), mostRows));
        const auto end = keyed.begin() + std::ssize(places);
        std::nth_element(keyed.begin(), end, keyed.end());
        std::sort(keyed.begin(), end);
        std::transform(keyed.begin(), end, places.begin(), [](const auto& entry) { return entry.second; });
        return {std::move(places), keyed.size()};
    }
};

} // namespace

TablePage::TablePage(Session& session)
    : Page(session, tr("Table"), tr("The selected soundings, or all, to sort and pick from")),
      table_(new RowTable({tr("Source"), tr("Row"), tr("Line"), tr("Time"), tr("Depth (m)"), tr("Raw (m)"),
                           tr("Status"), tr("Uncertainty, 1σ (m)"), tr("Coherence"), tr("Easting"), tr("Northing")},
                          std::bind_front(&TablePage::cell, this))),
      filter_(new QComboBox), count_(new ElidedLabel("tableCount"))
{
    table_->setObjectName("soundingTable");
    table_->sortWith([this](int /*column*/, Qt::SortOrder /*order*/) { list(); });
    setFocusProxy(table_);
    filter_->setObjectName("tableFilter");
    filter_->addItems({tr("Any status"), tr("Accepted"), tr("Rejected"), tr("Designated")});
    auto* controls = new QHBoxLayout;
    controls->addWidget(filter_);
    controls->addWidget(count_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 2, 4, 0);
    column->setSpacing(2);
    column->addLayout(controls);
    column->addWidget(table_);

    connect(filter_, &QComboBox::activated, this, &TablePage::list);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &TablePage::selectChosenRows);
    connect(&session.soundings(), &SoundingSelection::changed, this, [this, &session] {
        if (syncing_)
            return;
        scope_ = session.soundings().shared();
        stale_ = true;
        refreshIfShown();
    });
    connect(&session.document(), &DocumentMirror::surveyChanged, this, &TablePage::followCatalogue);
}

void TablePage::followCatalogue()
{
    if (listed_.lock() == session().document().sharedCatalogue())
        return;
    listed_ = session().document().sharedCatalogue();
    scope_ = session().soundings().shared();
    stale_ = true;
    showRows({}, 0);
}

void TablePage::refresh()
{
    followCatalogue();
    // Rows stay where they are when their statuses change, unless those decide which are listed.
    if (stale_ || static_cast<Filter>(filter_->currentIndex()) != Filter::any)
        list();
    table_->resizeColumnToContents(static_cast<int>(Column::status));
    table_->viewport()->update();
}

void TablePage::list()
{
    stale_ = false;
    const DocumentMirror& document = session().document();
    const bool all = !scope_ || scope_->empty();
    const Listing listing{document.sharedCatalogue(),
                          document.sharedVerdicts(),
                          all ? nullptr : scope_,
                          static_cast<Filter>(filter_->currentIndex()),
                          static_cast<Column>(table_->horizontalHeader()->sortIndicatorSection()),
                          table_->horizontalHeader()->sortIndicatorOrder() == Qt::DescendingOrder};
    for (const auto& [column, shown] : {std::pair(Column::line, render::SoundingColouring::line),
                                        {Column::time, render::SoundingColouring::time},
                                        {Column::uncertainty, render::SoundingColouring::uncertainty},
                                        {Column::coherence, render::SoundingColouring::coherence}})
        table_->setColumnHidden(static_cast<int>(column), !is_available(shown, document.catalogue()));

    const auto show = [this](std::pair<Places, std::size_t> found) { showRows(std::move(found.first), found.second); };
    session().jobs().withdraw("table");
    if ((all ? document.catalogue().tree().size() : scope_->size()) <= mostRows) {
        show(listing.rows());
        return;
    }
    showRows({}, 0);
    count_->setText(tr("Sorting…"));
    session().jobs().inquire(
        "table", [listing](Workbench& /*workbench*/) { return listing.rows(); }, show);
}

void TablePage::showRows(Places rows, std::size_t of)
{
    syncing_ = true;
    table_->setRowCount(0);
    rows_ = std::move(rows);
    table_->setRowCount(rows_.size());
    QItemSelection chosen;
    const auto selected = [this](std::size_t row) {
        return row < rows_.size() && session().soundings().contains(rows_[row]);
    };
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (!selected(row))
            continue;
        const QModelIndex first = table_->model()->index(static_cast<int>(row), 0);
        while (selected(row + 1))
            ++row;
        chosen.append({first, table_->model()->index(static_cast<int>(row), table_->model()->columnCount() - 1)});
    }
    table_->selectionModel()->select(chosen, QItemSelectionModel::ClearAndSelect);
    syncing_ = false;

    QString text = scope_ && !scope_->empty() ? tr("%1 of the selection. Esc lists all.") : tr("%1 of the survey.");
    text = text.arg(countOfSoundings(of));
    if (of > rows_.size())
        text += " " + tr("The first %1 in this order are listed.").arg(withCommas(rows_.size()));
    count_->setText(text);
}

void TablePage::selectChosenRows()
{
    if (std::exchange(syncing_, true))
        return;
    Places places;
    for (const std::size_t row : table_->selectedRows())
        places.push_back(rows_[row]);
    if (places.size() == 1) {
        const Point p = session().document().catalogue().position(places.front());
        session().viewpoint().reveal({p, p});
    }
    session().soundings().choose(std::move(places));
    syncing_ = false;
}

QVariant TablePage::cell(std::size_t row, int column, int role) const
{
    const DocumentMirror& document = session().document();
    const SoundingPlace place = rows_[row];
    if (role == Qt::ForegroundRole)
        return is_rejected(document.statusOf(place)) ? QVariant(dangerColour) : QVariant();
    const Listing listing{.catalogue = document.sharedCatalogue(),
                          .verdicts = document.sharedVerdicts(),
                          .column = static_cast<Column>(column)};
    switch (listing.column) {
    case Column::source:
        return toQt(document.catalogue().source(place).name);
    case Column::row:
        return figure(listing.valueOf(place), 0);
    case Column::line:
        return lineText(document.catalogue(), place);
    case Column::time:
        return timeText(listing.valueOf(place));
    case Column::status:
        return statusText(document, place);
    default:
        return figure(listing.valueOf(place));
    }
}

} // namespace leadline::ui
