#include "ui/soundings/lines_page.h"

#include "core/clean/along_track.h"
#include "ui/model/layers.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/row_table.h"
#include "ui/soundings/side_view.h"
#include "ui/soundings/sounding_words.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QAction>
#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QToolButton>

#include <numeric>

namespace leadline::ui {

LinesPage::LinesPage(Session& session)
    : SidePage(session, "line", tr("Lines"), tr("The depths along each line, where false echoes stand out")),
      table_(new RowTable({tr("Line"), tr("Spike (m)"), tr("Echoes")}, std::bind_front(&LinesPage::cell, this))),
      selectEchoes_(new QAction(tr("Select Echoes"), this))
{
    table_->setObjectName("lineList");
    table_->setToolTip(tr("Spike is the most that a sounding differs from those round it, and Echoes counts "
                          "those that look false. Click a heading to sort."));
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setTextElideMode(Qt::ElideMiddle);
    table_->horizontalHeader()->setStretchLastSection(false);
    table_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    table_->setFixedWidth(35 * fontMetrics().horizontalAdvance('0'));
    table_->sortWith(std::bind_front(&LinesPage::sort, this));
    row->insertWidget(0, table_);
    selectEchoes_->setShortcut(Qt::Key_Q);
    selectEchoes_->setToolTip(
        tr("Select this line's ringed soundings, which look like false echoes or lost bottom (Q). "
           "A shoal one may be a rock."));
    connect(selectEchoes_, &QAction::triggered, this,
            [this, &session] { session.soundings().choose(echoesOf(chosen_)); });
    auto* button = new QToolButton;
    button->setObjectName("selectEchoes");
    button->setDefaultAction(selectEchoes_);
    button->setFocusPolicy(Qt::TabFocus);
    controls->addWidget(button);
    connect(table_, &RowTable::rowChosen, this, [this, &session](std::size_t tableRow) {
        if (std::exchange(chosen_, rows_[tableRow]) == rows_[tableRow])
            return;
        session.viewpoint().reveal(trackIn(tableRow).bounds);
        plot();
    });
    connect(&session.soundings(), &SoundingSelection::changed, this, &LinesPage::followSelection);
    connect(&session.document(), &DocumentMirror::opened, this, [this] { chosen_ = 0; });
    connect(&session.document(), &DocumentMirror::surveyChanged, this, [this] {
        rows_.clear();
        selectEchoes_->setEnabled(false);
        table_->setRowCount(0);
    });
}

const Track& LinesPage::trackIn(std::size_t tableRow) const
{
    return session().document().catalogue().tracks()[rows_[tableRow]];
}

double LinesPage::spikeOf(std::size_t track) const
{
    const DocumentMirror& document = session().document();
    if (std::isnan(spikes_[track]))
        spikes_[track] =
            largest_spike(document.survey(), document.catalogue().tracks()[track], document.sharedVerdicts()->statuses);
    return spikes_[track];
}

const std::vector<SoundingPlace>& LinesPage::echoesOf(std::size_t track) const
{
    if (auto& known = echoes_[track])
        return *known;
    const DocumentMirror& document = session().document();
    std::vector<SoundingPlace>& places = echoes_[track].emplace();
    for (const FalseEcho& echo : find_false_echoes(document.survey(), document.catalogue().tracks()[track],
                                                   document.sharedVerdicts()->statuses))
        places.push_back(echo.place);
    return places;
}

QVariant LinesPage::cell(std::size_t tableRow, int column, int role) const
{
    if (role != Qt::DisplayRole || listed_.lock() != session().document().sharedCatalogue())
        return {};
    if (column == 1)
        return figure(spikeOf(rows_[tableRow]));
    if (column == 2)
        return echoesOf(rows_[tableRow]).empty() ? QString() : withCommas(echoesOf(rows_[tableRow]).size());
    const Track& track = trackIn(tableRow);
    const std::vector<Source>& sources = session().document().survey().sources;
    const QString file = fromPath(std::filesystem::path(sources[track.source].name).stem());
    return sources.size() > 1 ? QString("%1: %2").arg(file, toQt(track.name)) : toQt(track.name);
}

void LinesPage::sort(int column, Qt::SortOrder order)
{
    // Nobody looks for the smallest spike, so the first click brings the largest to the top.
    std::ranges::stable_sort(rows_, {}, [&](std::size_t track) {
        auto key = double(track);
        if (column > 0)
            key = column == 1 ? -spikeOf(track) : -double(echoesOf(track).size());
        return order == Qt::AscendingOrder ? key : -key;
    });
    table_->viewport()->update();
    if (!rows_.empty())
        choose(rows_.front());
}

void LinesPage::choose(std::size_t track)
{
    table_->selectRow(static_cast<int>(std::ranges::find(rows_, track) - rows_.begin()));
    if (std::exchange(chosen_, track) != track) // the row was selected already, but has another line now
        plot();
}

void LinesPage::step(int way)
{
    const auto next = std::ranges::find(rows_, chosen_) - rows_.begin() + way;
    if (next >= 0 && next < std::ssize(rows_))
        choose(rows_[static_cast<std::size_t>(next)]);
}

void LinesPage::followSelection()
{
    const std::vector<SoundingPlace>& places = session().soundings().places();
    if (!isVisible() || places.empty() || listed_.lock() != session().document().sharedCatalogue())
        return;
    const std::vector<Track>& tracks = session().document().catalogue().tracks();
    if (const auto track = track_of(tracks, places.front()); track && track == track_of(tracks, places.back()))
        choose(*track);
}

void LinesPage::refresh()
{
    const std::vector<Track>& tracks = session().document().catalogue().tracks();
    spikes_.assign(tracks.size(), no_value);
    echoes_.assign(tracks.size(), std::nullopt);
    if (listed_.lock() != session().document().sharedCatalogue() || rows_.size() != tracks.size()) {
        listed_ = session().document().sharedCatalogue();
        rows_.resize(tracks.size());
        std::iota(rows_.begin(), rows_.end(), 0);
        const QSignalBlocker quiet(table_->horizontalHeader());
        table_->horizontalHeader()->setSortIndicator(0, Qt::AscendingOrder);
    }
    table_->setRowCount(rows_.size());
    table_->setVisible(!tracks.empty());
    if (tracks.empty()) {
        caption->clear();
        view->showNote(tr("This survey has no lines: it is a grid, or its rows are not in the order of sailing. "
                          "The Slice page shows it from the side."));
        return;
    }
    chosen_ = std::min(chosen_, tracks.size() - 1);
    choose(chosen_);
    plot();
}

void LinesPage::plot()
{
    const Catalogue& catalogue = session().document().catalogue();
    const Track& track = catalogue.tracks()[chosen_];
    std::vector<SideView::Station> course;
    std::vector<SideView::Seen> soundings;
    Line shown;
    for (Index i = track.first; i < track.end; ++i) {
        const Point p = catalogue.position({track.source, i});
        course.push_back({course.empty() ? 0 : course.back().along + distance(course.back().position, p), p});
        soundings.push_back({course.back().along, {track.source, i}});
        if ((i - track.first) % (track.size() / 300 + 1) == 0 || i + 1 == track.end)
            shown.push_back(p);
    }
    view->showSoundings(std::move(course), std::move(soundings));
    view->markSuspects(echoesOf(chosen_));
    selectEchoes_->setEnabled(!echoesOf(chosen_).empty());
    caption->setText(tr("%1, line %2: %3 over %4 m")
                         .arg(toQt(catalogue.survey().sources[track.source].name), toQt(track.name),
                              countOfSoundings(track.size()), figure(track.length, 0)));
    session().layers().annotate("line", {selectionColour, {shown.front()}, {shown}});
}

void LinesPage::enter()
{
    refresh();
    followSelection();
}

void LinesPage::leave()
{
    session().layers().annotate("line", {});
}

} // namespace leadline::ui
