#include "ui/dialogs/import_preview.h"

#include "core/chart/colours.h"
#include "core/io/text/text_decoding.h"
#include "core/platform/files.h"
#include "ui/panels/row_table.h"
#include "ui/words.h"

#include <QFontDatabase>
#include <QGridLayout>
#include <QLabel>
#include <QPainter>
#include <QPlainTextEdit>
#include <QTabWidget>

namespace leadline::ui {

namespace {

constexpr QSize mapSize(300, 260);

QString firstLines(const std::filesystem::path& path)
{
    try {
        return toQt(decode_text(read_bytes(path, 0, 4000))).replace("\r\n", "\n").replace('\r', '\n');
    } catch (const Error&) {
        return ImportPreview::tr("It is not plain text.");
    }
}

} // namespace

void ImportPreview::Stop::report(std::string_view /*stage*/, double /*fraction*/)
{
    if (raised)
        throw Cancelled();
}

ImportPreview::ImportPreview()
    : verdict_(new QPlainTextEdit), text_(new QPlainTextEdit),
      rows_(new RowTable({tr("x (m)"), tr("y (m)"), tr("Depth (m)")},
                         [this](std::size_t row, int column, int role) {
                             return role == Qt::DisplayRole ? figure(column == 0   ? shown_.positions[row].x
                                                                     : column == 1 ? shown_.positions[row].y
                                                                                   : shown_.depth[row])
                                                            : QVariant();
                         })),
      map_(new QLabel)
{
    verdict_->setObjectName("assumed");
    rows_->setObjectName("previewRows");
    map_->setObjectName("previewMap");
    map_->setFixedSize(mapSize);
    for (QPlainTextEdit* field : {verdict_, text_}) {
        field->setReadOnly(true);
        field->setFocusPolicy(Qt::ClickFocus);
    }
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    auto* tabs = new QTabWidget;
    tabs->setMinimumWidth(330);
    tabs->addTab(rows_, tr("As Read"));
    tabs->addTab(text_, tr("In the File"));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->addWidget(tabs, 0, 0);
    grid->addWidget(map_, 0, 1);
    grid->addWidget(verdict_, 1, 0, 1, 2);
    grid->setRowStretch(1, 1);
    connect(&poll_, &QTimer::timeout, this, &ImportPreview::advance);
}

void ImportPreview::preview(const Inputs& inputs)
{
    if (text_->document()->isEmpty() && !inputs.files.empty())
        text_->setPlainText(firstLines(inputs.files[0]));
    wanted_ = inputs;
    stop_.raised = true;
    poll_.start(150);
}

void ImportPreview::advance()
{
    if (reading_.valid() && reading_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
        return;
    if (wanted_) {
        stop_.raised = false;
        verdict_->setPlainText(tr("Reading…"));
        reading_ = std::async(std::launch::async, [this, inputs = *std::exchange(wanted_, {})] {
            return PortionReader(inputs, stop_).sample();
        });
        return;
    }
    poll_.stop();
    rows_->setRowCount(0);
    map_->clear();
    try {
        show(reading_.get());
    } catch (const std::exception& error) {
        verdict_->setPlainText(error.what());
    }
}

void ImportPreview::show(const Survey& sample)
{
    const Range depth = summarise(sample).depth;
    QStringList lines{
        tr("In this sample, depths run from %1 m (pale) to %2 m (dark).").arg(figure(depth.min), figure(depth.max))};
    if (sample.lacks_water_level)
        lines << tr("The whole bed lies above elevation zero. Give the water level.");
    for (const Source& source : sample.sources) {
        lines << "" << toQt(source.name);
        for (const Doubt& doubt : source.doubts)
            lines << "    " + tr("Doubt: %1").arg(toQt(doubt.message));
        for (const std::string& warning : source.plain_warnings())
            lines << "    " + tr("Warning: %1").arg(toQt(warning));
        for (const std::string& assumption : source.assumptions)
            lines << "    " + toQt(assumption);
    }
    verdict_->setPlainText(lines.join('\n'));
    shown_ = sample.sources.front();
    rows_->setRowCount(shown_.depth.size());
    drawMap(sample);
}

void ImportPreview::drawMap(const Survey& sample)
{
    const SurveySummary summary = summarise(sample);
    const ColourScale scale = depth_scale({summary.depth.min, std::max(summary.depth.max, summary.depth.min + 0.1)});
    const double pixel =
        1.1 * std::max({summary.extent.width() / mapSize.width(), summary.extent.height() / mapSize.height(), 1e-6});
    QPixmap picture(mapSize * devicePixelRatio());
    picture.setDevicePixelRatio(devicePixelRatio());
    picture.fill(QColor(backdrop.hex().c_str()));
    QPainter painter(&picture);
    for (const Source& source : sample.sources) {
        source.for_each([&](std::size_t i) {
            const Point place = (source.position(i) - summary.extent.centre()) * (1 / pixel);
            const Colour colour = scale.at(source.depth[i]);
            painter.fillRect(
                QRectF(mapSize.width() / 2.0 + place.x - 1.5, mapSize.height() / 2.0 - place.y - 1.5, 3, 3),
                QColor(colour.red, colour.green, colour.blue));
        });
    }
    painter.setPen(Qt::white);
    painter.drawText(6, mapSize.height() - 6,
                     tr("%1 × %2 m").arg(figure(summary.extent.width(), 0), figure(summary.extent.height(), 0)));
    painter.end();
    map_->setPixmap(picture);
}

} // namespace leadline::ui
