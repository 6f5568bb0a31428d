#include "ui/log.h"

#include "ui/words.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QLabel>
#include <QPlainTextEdit>
#include <QStandardPaths>
#include <QVBoxLayout>
#include <spdlog/sinks/rotating_file_sink.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

namespace leadline::ui {

namespace {

std::filesystem::path logPath()
{
    return stateFolder() / "editor.log";
}

} // namespace

std::filesystem::path stateFolder()
{
    return toPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
}

void startLog()
{
    const auto console = std::make_shared<spdlog::sinks::stderr_sink_mt>();
    console->set_level(spdlog::level::err);
    console->set_pattern("%l: %v");
    const auto logger = std::make_shared<spdlog::logger>("editor", console);
    logger->flush_on(spdlog::level::info);
    spdlog::set_default_logger(logger);
    try {
        logger->sinks().push_back(
            std::make_shared<spdlog::sinks::rotating_file_sink_mt>(logPath().string(), 1U << 20U, 3));
    } catch (const spdlog::spdlog_ex& error) {
        spdlog::error("There is no log: {}", error.what());
    }
}

void showLog(QWidget* parent)
{
    QFile file(fromPath(logPath()));
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Log"));
    dialog.resize(820, 460);
    auto* place = new QLabel(file.fileName());
    place->setTextFormat(Qt::PlainText);
    place->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* text =
        new QPlainTextEdit(file.open(QFile::ReadOnly) ? QString::fromUtf8(file.readAll()) : file.errorString());
    text->setReadOnly(true);
    text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    text->moveCursor(QTextCursor::End);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(&dialog);
    for (QWidget* widget : std::initializer_list<QWidget*>{place, text, buttons})
        column->addWidget(widget);
    dialog.exec();
}

} // namespace leadline::ui
