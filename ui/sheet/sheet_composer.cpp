#include "ui/sheet/sheet_composer.h"

#include "core/chart/paper.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/panels/elided_label.h"
#include "ui/panels/scrolled.h"
#include "ui/sheet/sheet_form.h"
#include "ui/sheet/sheet_preview.h"
#include "ui/words.h"
#include "ui/worker/sheet_jobs.h"

#include <QAction>
#include <QBoxLayout>
#include <QPushButton>
#include <QShowEvent>
#include <QStyle>

namespace leadline::ui {
namespace {

constexpr const char* sheetTopic = "sheet";
constexpr const char* fillingTopic = "filling";

QLabel* noticeLabel(const char* name, const char* colours)
{
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setWordWrap(true);
    label->setTextFormat(Qt::PlainText);
    label->setStyleSheet(QString("QLabel { %1; border-radius: 4px; padding: 6px }").arg(colours));
    label->hide();
    return label;
}

QPushButton* composerButton(const char* name, const QString& title)
{
    auto* button = new QPushButton(title);
    button->setObjectName(name);
    button->setAutoDefault(false); // Enter finishes a field, and must not print
    return button;
}

} // namespace

SheetComposer::SheetComposer(Session& session, QWidget* parent, std::function<Box()> groundInSight)
    : QDialog(parent), session_(session), form_(new SheetForm), preview_(new SheetPreview),
      problem_(noticeLabel("sheetProblem", "background: #c21d1d; color: white")),
      note_(noticeLabel("sheetNote", "background: rgba(43, 108, 176, 50)")), status_(new ElidedLabel("sheetStatus")),
      makeChart_(composerButton("sheetMakeChart", tr("&Make Chart")))
{
    setObjectName("sheetComposer");
    setWindowTitle(tr("Sheet"));
    makeChart_->setToolTip(tr("The chart is not generalised yet, so it has no soundings"));
    auto* side = new QVBoxLayout(new QWidget);
    side->setContentsMargins(0, 0, 4, 0);
    for (QWidget* widget : std::initializer_list<QWidget*>{form_, problem_, note_, makeChart_})
        side->addWidget(widget);
    side->addStretch();
    auto* scrolled = new Scrolled(side->parentWidget());
    scrolled->setFixedWidth(form_->sizeHint().width() + style()->pixelMetric(QStyle::PM_ScrollBarExtent) + 4);
    auto* row = new QHBoxLayout;
    row->addWidget(scrolled);
    row->addWidget(preview_, 1);
    auto* column = new QVBoxLayout(this);
    column->addLayout(row, 1);
    column->addLayout(buttonRow());

    connect(form_, &SheetForm::edited, this, &SheetComposer::apply);
    connect(form_, &SheetForm::framingChanged, preview_, &SheetPreview::setFraming);
    connect(form_, &SheetForm::presentViewWanted, this,
            [this, inSight = std::move(groundInSight)] { form_->chooseExtent(inSight()); });
    connect(preview_, &SheetPreview::framed, form_, &SheetForm::chooseExtent);
    connect(makeChart_, &QPushButton::clicked, this, &SheetComposer::makeChartWanted);
    connect(&session.jobs(), &JobQueue::busyChanged, this, &SheetComposer::followDocument);
    connect(&session.jobs(), &JobQueue::advanced, status_, [this](const QString& stage, double fraction) {
        status_->setText(tr("%1: %2 %").arg(stage).arg(qRound(100 * fraction)));
    });
    connect(&session.document(), &DocumentMirror::opened, this, &QDialog::close);
    // The main window's shortcuts do not reach another window.
    addAction(tr("Undo"), QKeySequence::Undo, this, [this] {
        if (std::exchange(refused_, false))
            known_.reset(); // what is taken back is the form's own change
        if (known_)
            session_.jobs().submit(&Workbench::undo);
        else
            followDocument();
    });
    addAction(tr("Redo"), this, [this] {
        session_.jobs().submit(&Workbench::redo);
    })->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
}

QLayout* SheetComposer::buttonRow()
{
    auto* row = new QHBoxLayout;
    row->addWidget(status_, 1);
    const auto add = [&](const char* name, const QString& title, const std::function<void()>& action) {
        QPushButton* button = composerButton(name, title);
        connect(button, &QPushButton::clicked, this, action);
        row->addWidget(button);
        return button;
    };
    // The click may have just finished a field, whose change can still be refused.
    const auto onceApplied = [this](void (SheetComposer::*wanted)()) {
        return [this, wanted] {
            session_.jobs().waitUntilIdle();
            if (!refused_)
                Q_EMIT(this->*wanted)();
        };
    };
    cancel_ = add("sheetCancel", tr("Cancel"), [this] { session_.jobs().cancel(); });
    add("sheetFit", tr("&Whole Page"), [this] { preview_->fitPage(); });
    add("sheetTrueSize", tr("True Si&ze"), [this] { preview_->showTrueSize(); });
    row->addSpacing(18);
    export_ = add("sheetExport", tr("&Export PDF…"), onceApplied(&SheetComposer::exportWanted));
    print_ = add("sheetPrint", tr("P&rint…"), onceApplied(&SheetComposer::printWanted));
    addAction(tr("Print"), QKeySequence::Print, this, onceApplied(&SheetComposer::printWanted));
    add("sheetClose", tr("Close"), [this] { close(); });
    return row;
}

void SheetComposer::setNote(const QString& note)
{
    note_->setText(note);
    note_->show();
    noteIsNew_ = true;
}

bool SheetComposer::upToDate() const
{
    return !isVisible() || preview_->upToDate();
}

void SheetComposer::apply()
{
    session_.jobs().withdraw(fillingTopic);
    session_.jobs().submit([this, settings = form_->settings()](Workbench& workbench) {
        std::string words;
        bool refused = false;
        try {
            words = workbench.change([&](Document& document, Progress& progress) {
                // The form has no say in these, and may not have heard of a change to them yet.
                ChartSettings wanted = settings;
                wanted.levels = document.settings().levels;
                wanted.crs = document.settings().crs;
                set_sheet_settings(document, wanted, progress);
            });
        } catch (const UsageError& error) {
            words = error.what();
            refused = true;
        }
        workbench.answer([this, refused, words, now = workbench.document().settings()] {
            refused_ = refused;
            known_ = now;
            setProblem(refused ? inEditorTerms(words) : QString());
        });
        return words;
    });
}

void SheetComposer::followDocument()
{
    if (!isVisible())
        return;
    JobQueue& jobs = session_.jobs();
    if (jobs.busy()) {
        status_->setText(tr("Working…"));
        updateControls();
        return;
    }
    const DocumentMirror& document = session_.document();
    const ChartSettings& settings = document.state().settings;
    const bool changedElsewhere = known_ != settings;
    known_ = settings;
    refused_ = refused_ && !changedElsewhere;
    if (!std::exchange(noteIsNew_, false))
        note_->hide();
    drawing_ = !refused_;
    if (refused_) {
        jobs.withdraw(sheetTopic);
        status_->setText(tr("These settings have not been applied."));
        updateControls();
        return;
    }

    form_->showSettings(settings, document.survey().crs.known());
    if (changedElsewhere)
        jobs.inquire(
            fillingTopic,
            [sheet = settings.sheet](Workbench& workbench) { return filling_scale(workbench.document(), sheet); },
            [this, scale = settings.scale](double filling) { form_->setFilling(scale == 0 || scale == filling); });
    status_->setText(tr("Drawing the sheet, and checking it against every sounding…"));
    jobs.inquire(
        sheetTopic, [](Workbench& workbench) { return compose_sheet(workbench.document(), workbench.progress()); },
        std::bind_front(&SheetComposer::present, this),
        [this](const QString& problem) {
            drawing_ = false;
            preview_->setSheet(nullptr);
            status_->setText({});
            setProblem(problem);
        });
    setProblem({});
}

void SheetComposer::present(const ComposedSheet& composed)
{
    drawing_ = false;
    printable_ = composed.report.passed();
    preview_->setSheet(composed.sheet);
    const Point page = composed.sheet->drawing.size;
    status_->setText(tr("%1 × %2 mm at %3. %4")
                         .arg(figure(page.x, 0), figure(page.y, 0), toQt(scale_text(composed.sheet->map.scale())),
                              toQt(composed.sheet->verdict)));
    setProblem(printable_ ? QString()
                          : tr("%1. It cannot be printed until that is mended.").arg(toQt(composed.report.verdict())));
}

void SheetComposer::setProblem(const QString& problem)
{
    problem_->setText(problem);
    problem_->setVisible(!problem.isEmpty());
    updateControls();
}

void SheetComposer::updateControls()
{
    const bool working = session_.jobs().busy() || drawing_;
    const bool possible = !refused_ && (working || preview_->sheet() != nullptr);
    preview_->setStale(refused_ || working);
    cancel_->setVisible(session_.jobs().busy());
    makeChart_->setVisible(!session_.document().state().scaled);
    export_->setEnabled(possible);
    print_->setEnabled(possible && (working || printable_));
}

void SheetComposer::showEvent(QShowEvent* event)
{
    QDialog::showEvent(event);
    if (event->spontaneous())
        return;
    known_.reset();
    refused_ = false;
    form_->showSettings(session_.document().state().settings, session_.document().survey().crs.known());
    followDocument();
}

void SheetComposer::hideEvent(QHideEvent* event)
{
    QDialog::hideEvent(event);
    if (event->spontaneous())
        return;
    session_.jobs().withdraw(sheetTopic);
    session_.jobs().withdraw(fillingTopic);
    preview_->setSheet(nullptr);
}

} // namespace leadline::ui
