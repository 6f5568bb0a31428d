#include "ui/panels/doubts_page.h"

#include "core/io/position_guess.h"
#include "core/io/role_guess.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/row_table.h"
#include "ui/source_actions.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace leadline::ui {

namespace {

using DoubtKind = Doubt::Kind;

/// How the editor words a kind of doubt.
struct DoubtWording {
    QString question;
    QString action{};        ///< of the button that settles it; empty if it can only be accepted
    const char* option = ""; ///< of reading, that the action leads to
};

DoubtWording wordingOf(const Finding& finding)
{
    const QString reading = DoubtsPage::tr("Change the Reading…");
    const QString reject = DoubtsPage::tr("Reject These");
    switch (finding.doubt.kind) {
    case DoubtKind::columns:
        return {DoubtsPage::tr("Which column is the bed?"), reading, "columns"};
    case DoubtKind::layer:
        return {DoubtsPage::tr("Which layer is meant?"), reading, "layer"};
    case DoubtKind::classes:
        return {DoubtsPage::tr("Which classes are the bed?"), reading, "classes"};
    case DoubtKind::rows:
        return {DoubtsPage::tr("Is something missing?"), DoubtsPage::tr("Read the File Again")};
    case DoubtKind::filler:
        return {DoubtsPage::tr("Do these mean no data?")};
    case DoubtKind::sign:
        return {DoubtsPage::tr("Depths or elevations?"), reading, "z"};
    case DoubtKind::unit:
        return {DoubtsPage::tr("In which unit?"), reading, "units"};
    case DoubtKind::position:
        return {DoubtsPage::tr("Where does it lie?"), reading, "crs"};
    case DoubtKind::datum:
        return {DoubtsPage::tr("From which datum?"), reading, "offsets"};
    case DoubtKind::stray_fix:
        return {DoubtsPage::tr("Stray fixes?"), finding.suspects.empty() ? QString() : reject};
    case DoubtKind::lost_bottom:
        return {DoubtsPage::tr("Lost bottom?"), reject};
    case DoubtKind::spikes:
        return {DoubtsPage::tr("Spikes or dangers?"), DoubtsPage::tr("Review the Needles")};
    case DoubtKind::offset:
        return {DoubtsPage::tr("Another water level?"), DoubtsPage::tr("Take the Offsets Out")};
    case DoubtKind::tide:
        return {DoubtsPage::tr("Is the tide right?"), DoubtsPage::tr("Show the Water Level")};
    case DoubtKind::draft:
        return {DoubtsPage::tr("Is the draft in twice?"), reading, "draft"};
    case DoubtKind::unsurveyed:
        break;
    }
    return {DoubtsPage::tr("Unsurveyed water?"), DoubtsPage::tr("Change the Shoreline's Role…")};
}

} // namespace

DoubtsPage::DoubtsPage(Session& session, SourceActions& sources)
    : Page(session, tr("Doubts"), tr("Settle what may have been misread, and likely blunders")), sources_(sources),
      table_(new RowTable({tr("Question"), tr("File"), tr("Decision")}, std::bind_front(&DoubtsPage::cell, this))),
      heading_(new QLabel), detail_(new QLabel),
      previous_(table_->addAction("previousDoubt", tr("Previous"), {}, [this] { step(-1); })),
      next_(table_->addAction("nextDoubt", tr("Next"), {}, [this] { step(1); })),
      settle_(table_->addAction("settleDoubt", tr("Settle"), {Qt::Key_Return}, [this] { settle(); })),
      accept_(table_->addAction("acceptDoubt", tr("Accept"), {Qt::Key_K}, [this] {
          if (const Finding* finding = chosen(); finding != nullptr && finding->standing != Finding::Standing::slight)
              sources_.accept(finding->doubt, finding->is_open());
      }))
{
    table_->setObjectName("doubtList");
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    setFocusProxy(table_);
    detail_->setObjectName("doubtDetail");
    detail_->setTextFormat(Qt::PlainText);
    detail_->setWordWrap(true);
    detail_->setAlignment(Qt::AlignTop);
    detail_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    heading_->setObjectName("doubtHeading");
    heading_->setTextFormat(Qt::PlainText);
    heading_->setWordWrap(true);
    heading_->setStyleSheet("font-weight: bold");
    auto* top = new QHBoxLayout;
    top->addWidget(heading_, 1);
    top->addWidget(previous_);
    top->addWidget(next_);
    // A long message scrolls, so that the buttons stay where they are from one doubt to the next.
    auto* message = new QScrollArea;
    message->setFrameShape(QFrame::NoFrame);
    message->setWidgetResizable(true);
    message->setWidget(detail_);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(settle_);
    buttons->addWidget(accept_);
    buttons->addStretch();
    auto* beside = new QVBoxLayout;
    beside->setContentsMargins(6, 0, 0, 0);
    beside->addLayout(top);
    beside->addWidget(message, 1);
    beside->addLayout(buttons);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 4, 4, 2);
    row->addWidget(table_, 2);
    row->addLayout(beside, 3);

    connect(&session.document(), &DocumentMirror::opened, this, [this] { asked_.clear(); });
    connect(&session.document(), &DocumentMirror::stateChanged, this, &DoubtsPage::follow);
    connect(table_, &RowTable::rowChosen, this, [this] {
        showChosen();
        if (table_->hasFocus())
            lookAtChosen();
    });
    connect(table_, &RowTable::clicked, this, &DoubtsPage::lookAtChosen); // the row may be the chosen one
}

const std::vector<Finding>& DoubtsPage::findings() const
{
    return session().document().state().findings;
}

const Finding* DoubtsPage::chosen() const
{
    const std::vector<std::size_t> rows = table_->selectedRows();
    return rows.empty() || rows.front() >= findings().size() ? nullptr : &findings()[rows.front()];
}

QVariant DoubtsPage::cell(std::size_t row, int column, int role) const
{
    if (row >= findings().size())
        return {};
    const Finding& finding = findings()[row];
    if (role == Qt::ForegroundRole)
        return finding.is_open() ? QVariant() : QVariant(palette().placeholderText());
    return QStringList{
        wordingOf(finding).question, toQt(finding.file),
        QStringList{QString(), tr("accepted"), tr("too slight to doubt")}[static_cast<int>(finding.standing)]}[column];
}

void DoubtsPage::follow()
{
    const std::vector<Doubt> open = open_doubts(findings());
    setWindowTitle(open.empty() ? tr("Doubts") : tr("Doubts (%1)").arg(open.size()));
    // A misread file looks as good as any other, so that is asked about at once.
    for (const Doubt& doubt : open) {
        if (doubt.kind < DoubtKind::stray_fix && std::ranges::count(asked_, doubt) == 0) {
            asked_.push_back(doubt);
            Q_EMIT session().pageWanted("doubts");
        }
    }
}

void DoubtsPage::refresh()
{
    // The doubt after one that was settled takes its place.
    const int place = std::max(0, table_->currentIndex().row());
    table_->setRowCount(findings().size());
    if (chosen() == nullptr && !findings().empty()) {
        const QSignalBlocker stay(table_); // the views keep their place until a row is chosen
        table_->selectRow(std::min(place, static_cast<int>(findings().size()) - 1));
    }
    showChosen();
}

void DoubtsPage::leave()
{
    session().layers().annotate("doubted", {});
}

void DoubtsPage::showChosen()
{
    const Finding* finding = chosen();
    const QString action = finding != nullptr ? wordingOf(*finding).action : QString();
    heading_->setText(finding != nullptr ? tr("%1 of %2: %3")
                                               .arg(finding - findings().data() + 1)
                                               .arg(findings().size())
                                               .arg(wordingOf(*finding).question)
                                         : QString());
    for (QPushButton* button : {previous_, next_})
        button->setVisible(!findings().empty());
    detail_->setText(finding != nullptr ? toQt(finding->doubt.message)
                     : findings().empty()
                         ? tr("Nothing is in doubt: no reading was a guess, and screening found no blunder.")
                         : QString());
    settle_->setText(action);
    settle_->setVisible(!action.isEmpty());
    accept_->setVisible(finding != nullptr && finding->standing != Finding::Standing::slight);
    accept_->setText(finding != nullptr && !finding->is_open() ? tr("Doubt Again") : tr("Accept as It Is"));
    Annotation marks{dangerColour, {}, {}, 7};
    if (finding != nullptr)
        std::ranges::transform(finding->suspects, std::back_inserter(marks.spots), &Suspect::position);
    session().layers().annotate("doubted", std::move(marks));
}

void DoubtsPage::step(int by)
{
    const int count = static_cast<int>(findings().size());
    if (count == 0)
        return;
    table_->selectRow((std::max(0, table_->currentIndex().row()) + by + count) % count);
    lookAtChosen();
}

void DoubtsPage::lookAtChosen()
{
    const Finding* finding = chosen();
    if (finding == nullptr)
        return;
    const DocumentMirror& document = session().document();
    if (!finding->suspects.empty()) {
        session().viewpoint().lookAt(finding->suspects.front().position, document.copy().spacing() / 8);
        return;
    }
    // It is about a whole file, or about all of them.
    constexpr double pixelsAcross = 350; // what the large view has above this page on a small screen
    const auto place = document.survey().place_of(finding->doubt.source);
    const Box box = place ? extent_of(document.survey().sources[*place]) : document.copy().summary().extent;
    session().viewpoint().setExtent({box.centre(), std::max({box.width(), box.height(), 1.0}) / pixelsAcross});
}

void DoubtsPage::settle()
{
    if (chosen() == nullptr)
        return;
    const Finding finding = *chosen(); // a dialog lets the document change meanwhile
    const std::vector<Source>& surveys = session().document().survey().sources;
    if (finding.doubt.kind == DoubtKind::spikes) {
        Q_EMIT session().pageWanted("needles");
    } else if (finding.doubt.kind == DoubtKind::tide) {
        Q_EMIT session().pageWanted("water");
    } else if (!finding.suspects.empty()) {
        Step reject{"reject"};
        for (const Suspect& suspect : finding.suspects)
            reject.soundings.push_back({suspect.id, suspect.position});
        session().jobs().run(reject);
    } else if (!finding.offsets.empty()) {
        std::vector<double> ids;
        std::ranges::transform(surveys, std::back_inserter(ids), &Source::id);
        session().jobs().run({"offset", {{"metres", finding.offsets}, {"sources", ids}}});
    } else if (finding.doubt.kind == DoubtKind::rows) {
        sources_.readAgain(finding.doubt.source);
    } else if (finding.doubt.kind == DoubtKind::unsurveyed) {
        const std::vector<SourceFile>& files = session().document().state().sources;
        if (const auto shoreline = std::ranges::find_if(files, ends_the_chart); shoreline != files.end())
            sources_.edit(shoreline->id,
                          toQt(finding.doubt.message) + " " + tr("As a boundary, it keeps the chart to the soundings."),
                          {});
    } else if (const DoubtWording wording = wordingOf(finding); !wording.action.isEmpty()) {
        sources_.edit(finding.doubt.source != 0 ? finding.doubt.source : surveys.back().id, toQt(finding.doubt.message),
                      wording.option);
    }
}

} // namespace leadline::ui
