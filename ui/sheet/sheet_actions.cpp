#include "ui/sheet/sheet_actions.h"

#include "core/pipeline/make_chart.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/export_actions.h"
#include "ui/model/job_queue.h"
#include "ui/sheet/paint_sheet.h"
#include "ui/sheet/sheet_composer.h"
#include "ui/words.h"
#include "ui/worker/sheet_jobs.h"

#include <QMessageBox>
#include <QPainter>
#include <QPrintDialog>
#include <QPrinter>

namespace leadline::ui {
namespace {

void paintAtTrueSize(QPrinter& printer, const leadline::Drawing& sheet)
{
    QPainter painter;
    if (!painter.begin(&printer))
        throw WriteError(QObject::tr("The printer could not be started.").toStdString());
    painter.scale(printer.logicalDpiX() / 25.4, printer.logicalDpiY() / 25.4);
    // It cannot be cancelled from here on: the printer would still put out what it had, a chart without its dangers.
    paintSheet(painter, sheet, {{0, 0}, sheet.size}, no_progress());
    if (!painter.end() || printer.printerState() == QPrinter::Error)
        throw WriteError(QObject::tr("The sheet could not be printed.").toStdString());
}

} // namespace

SheetActions::SheetActions(Session& session, QWidget& window, ExportActions& exports,
                           std::function<Box()> groundInSight)
    : session_(session), window_(window),
      composer_(std::make_unique<SheetComposer>(session, &window, std::move(groundInSight)))
{
    connect(composer_.get(), &SheetComposer::makeChartWanted, this, &SheetActions::makeChart);
    connect(composer_.get(), &SheetComposer::printWanted, this, &SheetActions::print);
    connect(composer_.get(), &SheetComposer::exportWanted, this,
            [&exports] { exports.exportChecked(tr("Export Sheet"), Content::sheet); });
}

SheetActions::~SheetActions() = default;

void SheetActions::makeChart()
{
    session_.jobs().submit([this](Workbench& workbench) {
        std::string done =
            workbench.change([](Document& document, Progress& progress) { make_chart(document, progress); });
        const std::string setAside = set_aside_in_words(workbench.document());
        workbench.answer([this, setAside] {
            composer_->setNote(toQt(setAside));
            compose();
        });
        return done + (done.ends_with('.') ? " " : ". ") + setAside;
    });
}

void SheetActions::compose()
{
    if (!composer_->testAttribute(Qt::WA_WState_Created))
        composer_->resize(QSize(1280, 860).boundedTo(window_.size() - QSize(40, 30)));
    composer_->show();
    composer_->raise();
    composer_->activateWindow();
}

void SheetActions::print()
{
    session_.jobs().submit([this](Workbench& workbench) {
        workbench.answer(
            [this, composed = compose_sheet(workbench.document(), workbench.progress())] { askAndPrint(composed); });
        return std::string();
    });
}

bool SheetActions::upToDate() const
{
    return composer_->upToDate();
}

void SheetActions::askAndPrint(const ComposedSheet& composed)
{
    QWidget* parent = composer_->isVisible() ? composer_.get() : &window_;
    const auto refuse = [&](const QString& why, const QString& remedy) {
        QMessageBox box(QMessageBox::Warning, tr("Sheet Not Printed"), why, QMessageBox::Ok, parent);
        box.setInformativeText(remedy);
        ask(box);
    };
    if (!composed.report.passed()) {
        refuse(toQt(composed.report.verdict()) + ".",
               composed.report.sound() ? tr("The chart shows more water than was measured. Repair it first.")
                                       : tr("Its lines or areas are faulty. Smooth the surface, and try again."));
        return;
    }
    const leadline::Drawing& sheet = composed.sheet->drawing;
    const auto [shorter, longer] = std::minmax(sheet.size.x, sheet.size.y);
    const auto printer = std::make_shared<QPrinter>(QPrinter::HighResolution);
    printer->setDocName(toQt(sheet.title));
    printer->setFullPage(true);
    printer->setPageSize(QPageSize(QSizeF(shorter, longer), QPageSize::Millimeter));
    printer->setPageOrientation(sheet.size.x > sheet.size.y ? QPageLayout::Landscape : QPageLayout::Portrait);
    QPrintDialog dialog(printer.get(), parent);
    dialog.setOption(QAbstractPrintDialog::PrintPageRange, false);
    if (dialog.exec() != QDialog::Accepted)
        return;

    // Shrunk to fit, it would not be at the scale that it states.
    constexpr double slack = 1.5; // millimetres, by which a printer's name for a paper may differ
    const QSizeF paper = printer->pageLayout().fullRect(QPageLayout::Millimeter).size();
    if (paper.width() + slack < sheet.size.x || paper.height() + slack < sheet.size.y) {
        refuse(tr("The sheet is %1 × %2 mm, but the printer's paper is %3 × %4 mm.")
                   .arg(figure(sheet.size.x, 0), figure(sheet.size.y, 0), figure(paper.width(), 0),
                        figure(paper.height(), 0)),
               tr("A chart is printed only at its true size. Choose the printer's paper under Chart > Compose Sheet."));
        return;
    }
    session_.jobs().submit([printer, shared = composed.sheet](Workbench& workbench) {
        workbench.progress().report("Printing", 0);
        paintAtTrueSize(*printer, shared->drawing);
        return tr("Printed the sheet. %1").arg(toQt(shared->verdict)).toStdString();
    });
}

} // namespace leadline::ui
