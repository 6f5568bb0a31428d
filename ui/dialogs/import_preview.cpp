#include "ui/dialogs/import_preview.h"

#include "core/chart/colours.h"
#include "core/io/text/position_text.h"
#include "ui/dialogs/column_table.h"
#include "ui/model/editor_terms.h"
#include "ui/panels/row_table.h"
#include "ui/words.h"

#include <QComboBox>
#include <QFontDatabase>
#include <QGridLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <QTabWidget>

namespace leadline::ui {

namespace {

constexpr QSize mapSize(240, 200);

} // namespace

void ImportPreview::Stop::report(std::string_view /*stage*/, double /*fraction*/)
{
    if (raised)
        throw Cancelled();
}

ImportPreview::ImportPreview(const std::vector<std::filesystem::path>& files, Crs surveyCrs)
    : files_(files), surveyCrs_(std::move(surveyCrs)), fileChoice_(new QComboBox(this)), tabs_(new QTabWidget),
      columns_(new ColumnTable), rows_(new RowTable({tr("Easting (m)"), tr("Northing (m)"), tr("Depth (m)")},
                                                    std::bind_front(&ImportPreview::cell, this))),
      text_(new QPlainTextEdit), map_(new QLabel), outcome_(new QLabel(tr("Reading…")))
{
    fileChoice_->setObjectName("previewFile");
    fileChoice_->setToolTip(tr("The file whose rows and evidence are shown. The fields hold for all of them."));
    for (const std::filesystem::path& path : files)
        fileChoice_->addItem(fromPath(path.filename()));
    rows_->setObjectName("previewRows");
    map_->setObjectName("previewMap");
    map_->setFixedWidth(mapSize.width());
    map_->setAlignment(Qt::AlignCenter);
    map_->setStyleSheet(QString("QLabel { background: %1 }").arg(backdrop.hex().c_str()));
    map_->setToolTip(tr("North is up. Shoal water is pale, and deep water dark."));
    outcome_->setObjectName("outcome");
    outcome_->setTextFormat(Qt::RichText);
    outcome_->setWordWrap(true);
    outcome_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    text_->setReadOnly(true);
    text_->setFocusPolicy(Qt::ClickFocus);
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    tabs_->addTab(columns_, tr("Columns"));
    tabs_->addTab(rows_, tr("As Read"));
    tabs_->addTab(text_, tr("In the File"));
    tabs_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    if (files.size() > 1)
        tabs_->setCornerWidget(fileChoice_);
    else
        fileChoice_->hide();
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->addWidget(tabs_, 0, 0);
    grid->addWidget(map_, 0, 1);
    grid->addWidget(outcome_, 1, 0, 1, 2);
    grid->setRowMinimumHeight(0, mapSize.height());
    grid->setRowStretch(0, 1);
    connect(&poll_, &QTimer::timeout, this, &ImportPreview::advance);
    connect(fileChoice_, &QComboBox::currentIndexChanged, this, &ImportPreview::showFile);
    connect(columns_, &ColumnTable::columnsChosen, this, &ImportPreview::columnsChosen);
}

void ImportPreview::preview(const ReadOptions& options)
{
    options_ = options;
    stale_ = true;
    stop_.raised = true;
    poll_.start(150);
}

std::size_t ImportPreview::chosenFile() const
{
    return static_cast<std::size_t>(std::max(0, fileChoice_->currentIndex()));
}

void ImportPreview::advance()
{
    if (reading_.valid() && reading_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
        return;
    if (std::exchange(stale_, false)) {
        stop_.raised = false;
        outcome_->setEnabled(false);
        reading_ = std::async(std::launch::async, tryReading, Inputs{files_, options_}, surveyCrs_,
                              mapSize * devicePixelRatio(), std::ref(stop_));
        return;
    }
    poll_.stop();
    trial_ = reading_.get();
    trial_.map.setDevicePixelRatio(devicePixelRatio());
    map_->setPixmap(QPixmap::fromImage(trial_.map));
    outcome_->setText(outcome());
    outcome_->setEnabled(true);
    showFile();
}

QString ImportPreview::outcome() const
{
    const auto alarm = [](const QString& text) {
        return QString("<b style='color:#d23b2e'>%1</b>").arg(text.toHtmlEscaped());
    };
    if (!options_.columns.empty() && toQt(options_.columns).split(',').contains(QString()))
        return alarm(tr("Above the rows, choose which columns hold X, Y and Z."));
    if (!trial_.failure.empty()) {
        QString failure = inEditorTerms(trial_.failure);
        for (const std::filesystem::path& path : files_)
            failure.replace(fromPath(path), fromPath(path.filename()));
        return alarm(failure);
    }
    const SurveySummary& summary = trial_.summary;
    const QString place =
        trial_.degrees
            ? toQt(latitude_and_longitude(*trial_.degrees, 2))
            : tr("E %1, N %2").arg(figure(summary.extent.centre().x, 0), figure(summary.extent.centre().y, 0));
    QString text =
        (trial_.sampled
             ? tr("A sample of %1 soundings lies at <b>%2</b>, spans %3 × %4 m, and is <b>%5 to %6 m</b> deep.")
             : tr("%1 soundings lie at <b>%2</b>, span %3 × %4 m, and are <b>%5 to %6 m</b> deep."))
            .arg(withCommas(summary.soundings), place, figure(summary.extent.width(), 0),
                 figure(summary.extent.height(), 0), figure(summary.depth.min), figure(summary.depth.max));
    if (trial_.lacksWaterLevel)
        text += " " + alarm(tr("The whole bed lies above elevation zero. Give the water level."));
    return text;
}

void ImportPreview::showFile()
{
    if (chosenFile() >= trial_.files.size())
        return;
    const TrialReading::File& file = trial_.files[chosenFile()];
    columns_->present(file.first);
    rows_->setRowCount(file.depths.size());
    if (text_->toPlainText() != file.text)
        text_->setPlainText(file.text);
    tabs_->setTabVisible(tabs_->indexOf(columns_), !file.first.names.empty());
    tabs_->setTabVisible(tabs_->indexOf(text_), !file.text.isEmpty());
    Q_EMIT shown();
}

QVariant ImportPreview::cell(std::size_t row, int column, int role) const
{
    if (role != Qt::DisplayRole || chosenFile() >= trial_.files.size() ||
        row >= trial_.files[chosenFile()].depths.size())
        return {};
    const TrialReading::File& file = trial_.files[chosenFile()];
    return figure(std::array{file.positions[row].x, file.positions[row].y, file.depths[row]}.at(std::size_t(column)));
}

} // namespace leadline::ui
