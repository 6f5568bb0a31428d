#include "ui/panels/needles_page.h"

#include "core/clean/reject.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/plot.h"
#include "ui/panels/row_table.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QPushButton>

namespace leadline::ui {

namespace {

/// A close-up reaches this many soundings to each side.
constexpr double reach = 12;

} // namespace

NeedlesPage::NeedlesPage(Session& session)
    : Page(session, tr("Needles"), tr("Look at each spike, and keep or reject it")),
      table_(new RowTable({tr("Offset (m)"), tr("Depth (m)"), tr("Coherence"), tr("Decision"), tr("Kind")},
                          std::bind_front(&NeedlesPage::cell, this))),
      closeUp_(new Plot({tr("East or north of the needle (m)")}, {.title = tr("Depth (m)"), .reversed = true}))
{
    table_->setObjectName("needleList");
    closeUp_->setObjectName("closeUp");
    setFocusProxy(table_);
    auto* buttons = new QHBoxLayout;
    const auto addVerdict = [&](const char* name, const QString& title, const QList<Qt::Key>& keys, Verdict verdict) {
        buttons->addWidget(table_->addAction(name, title, keys, [this, verdict] {
            decide(table_->selectedRows(), verdict);
            table_->selectNext();
        }));
    };
    addVerdict("keepNeedles", tr("Keep"), {Qt::Key_K}, Verdict::kept);
    addVerdict("rejectNeedles", tr("Reject"), {Qt::Key_R, Qt::Key_Delete}, Verdict::rejected);
    addVerdict("reopenNeedles", tr("Undecide"), {Qt::Key_U}, Verdict::open);
    QPushButton* deep = table_->addAction("rejectDeep", tr("Reject All Deep"), {}, [this] { rejectDeep(); });
    deep->setToolTip(tr("Reject every undecided needle that points down. None of them can be a danger."));
    buttons->addWidget(deep);

    auto* list = new QVBoxLayout;
    list->addWidget(table_);
    list->addLayout(buttons);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 4, 4, 2);
    row->addLayout(list, 3);
    row->addWidget(closeUp_, 2);

    connect(&session.document(), &DocumentMirror::surveyChanged, this, &NeedlesPage::search);
    connect(&session.document(), &DocumentMirror::stateChanged, this, &NeedlesPage::markOpenNeedles);
    connect(table_, &RowTable::rowChosen, this, [this, &session](std::size_t chosen) {
        chosen_ = chosen;
        session.soundings().choose(
            session.document().catalogue().within(found_.needles[chosen].position, same_position));
        session.viewpoint().lookAt(found_.needles[chosen].position, session.document().copy().spacing() / 8);
        showCloseUp();
    });
}

void NeedlesPage::search()
{
    table_->setRowCount(0);
    found_ = {};
    chosen_.reset();
    setWindowTitle(tr("Needles"));
    const auto work = [](Workbench& workbench) {
        const std::vector<Needle> needles =
            find_needles(workbench.document().survey(), default_least_offset, workbench.progress());
        std::vector<Point> positions(needles.size());
        std::ranges::transform(needles, positions.begin(), &Needle::position);
        const Mesh& mesh = workbench.document().mesh();
        const std::vector<Index> vertices = soundings_at(mesh, positions, same_position);
        Found found;
        for (std::size_t i = 0; i < needles.size(); ++i) {
            // One that lies under a shoaler sounding of another file does not count anyway.
            if (vertices[i] != no_index && mesh.role[vertices[i]] != Role::outside &&
                mesh.sounding[vertices[i]].depth >= needles[i].depth) {
                found.needles.push_back(needles[i]);
                found.vertices.push_back(vertices[i]);
            }
        }
        return found;
    };
    session().jobs().inquire("needles", work, [this](Found found) {
        found_ = std::move(found);
        refresh();
    });
}

NeedlesPage::Verdict NeedlesPage::verdictOn(std::size_t row) const
{
    const Index v = found_.vertices[row];
    const Sounding& sounding = session().document().mesh().sounding.at(v);
    if (sounding.rejected != 0)
        return Verdict::rejected;
    return sounding.printing == Printing::designated ? Verdict::kept : Verdict::open;
}

QVariant NeedlesPage::cell(std::size_t row, int column, int role) const
{
    const Needle& needle = found_.needles[row];
    const Verdict verdict = verdictOn(row);
    if (role == Qt::ForegroundRole)
        return verdict == Verdict::rejected    ? QVariant(palette().placeholderText())
               : needle.shoal() && column == 4 ? QVariant(dangerColour)
                                               : QVariant();
    return QStringList{figure(needle.offset), figure(needle.depth), figure(needle.coherence),
                       verdict == Verdict::open   ? QString()
                       : verdict == Verdict::kept ? tr("kept")
                                                  : tr("rejected"),
                       needle.shoal() ? tr("⚠ possible danger") : tr("deep")}[column];
}

void NeedlesPage::decide(const std::vector<std::size_t>& rows, Verdict verdict)
{
    // While a job runs the verdicts shown may be out of date, so all are sent.
    Line changing;
    for (const std::size_t row : rows)
        if (verdictOn(row) != verdict || session().jobs().busy())
            changing.push_back(found_.needles[row].position);
    constexpr std::array steps{"restore", "designate", "reject"};
    if (!changing.empty())
        session().jobs().run({steps.at(static_cast<std::size_t>(verdict)), {{"points", changing}}});
}

void NeedlesPage::rejectDeep()
{
    // The worker chooses, so that one which is being designated just now is left alone.
    Line deep;
    for (const Needle& needle : found_.needles)
        if (!needle.shoal())
            deep.push_back(needle.position);
    session().jobs().submit([deep](Workbench& workbench) {
        const Mesh& mesh = workbench.document().mesh();
        Line open;
        for (const Index v : soundings_at(mesh, deep, same_position))
            if (v != no_index && mesh.sounding[v].accepted() && mesh.sounding[v].printing != Printing::designated)
                open.push_back(mesh.position[v]);
        return open.empty() ? tr("No deep needle is undecided.").toStdString()
                            : workbench.run({"reject", {{"points", open}}});
    });
}

void NeedlesPage::refresh()
{
    table_->setRowCount(found_.needles.size());
    markOpenNeedles();
    showCloseUp();
}

void NeedlesPage::leave()
{
    session().layers().annotate("needle", {});
    markOpenNeedles();
}

void NeedlesPage::markOpenNeedles()
{
    // A large survey's overview shows shoal needles by itself, but would hide the deep ones.
    const bool overview = session().document().copy().relief() != nullptr;
    Annotation shoal{dangerColour};
    Annotation deep{QColor(0x1e, 0xc8, 0xf0)};
    std::size_t open = 0;
    for (std::size_t row = 0; row < found_.needles.size(); ++row) {
        const Needle& needle = found_.needles[row];
        const Verdict verdict = verdictOn(row);
        open += verdict == Verdict::open ? 1U : 0U;
        if (isVisible() ? verdict == Verdict::open : overview && !needle.shoal() && verdict != Verdict::rejected)
            (needle.shoal() ? shoal : deep).spots.push_back(needle.position);
    }
    session().layers().annotate("shoal needles", std::move(shoal));
    session().layers().annotate("deep needles", std::move(deep));
    setWindowTitle(open > 0 ? tr("Needles (%1)").arg(withCommas(open)) : tr("Needles"));
    Q_EMIT undecidedChanged(open);
}

void NeedlesPage::showCloseUp()
{
    if (!chosen_ || !isVisible()) {
        closeUp_->plot({});
        return;
    }
    const Needle& needle = found_.needles[*chosen_];
    const Mesh& mesh = session().document().mesh();
    const double spacing = session().document().copy().spacing();
    std::vector<Plot::Series> series;
    for (const auto& [name, along, colour] :
         {std::tuple(tr("W–E"), Point{1, 0}, plotBlue), std::tuple(tr("S–N"), Point{0, 1}, plotOrange)}) {
        Plot::Series surface{name, Plot::Style::line, colour, {}, 1.2};
        for (int i = -96; i <= 96; ++i) {
            const double offset = i * reach * spacing / 96;
            surface.points.push_back(
                {offset, session().document().depthAt(needle.position + along * offset).value_or(no_value)});
        }
        Plot::Series soundings{{}, Plot::Style::dots, colour, {}};
        mesh.each_vertex_in(Box{needle.position, needle.position}.grown(reach * spacing),
                            [&, direction = along](Index v) {
                                if (const Point offset = mesh.position[v] - needle.position;
                                    mesh.sounding[v].exists() && std::abs(cross(direction, offset)) < 0.7 * spacing)
                                    soundings.points.push_back({dot(direction, offset), mesh.sounding[v].depth});
                            });
        series.insert(series.end(), {surface, soundings});
    }
    series.push_back({{}, Plot::Style::dots, markColour, {{0, needle.depth}}, 9});
    closeUp_->plot(series);
    session().layers().annotate("needle", {markColour, {needle.position}, {}, 10});
}

} // namespace leadline::ui
