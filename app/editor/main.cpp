#include "leadline/errors.h"
#include "leadline/offline.h"
#include "ui/drawing/tin_renderer.h"
#include "ui/log.h"
#include "ui/main_window.h"
#include "ui/model/job_queue.h"
#include "ui/words.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QMessageBox>
#include <QOpenGLContext>
#include <QTimer>
#include <QTranslator>
#include <spdlog/spdlog.h>
#include <unistd.h>

namespace leadline::ui {
namespace {

constexpr int badInput = 2;

void declareOptions(QCommandLineParser& parser)
{
    parser.setApplicationDescription(
        "Shape a seabed in linked views, and export a chart that is checked against every sounding.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("IN...", "Soundings or rasters, or one project");
    parser.addOption({"recipe", "Follow this recipe, on IN if that is given", "RECIPE.json"});
    parser.addOption({"screenshot", "Save a picture of the window, and exit", "OUT.png"});
    parser.addOption({"demo", "Open the demo survey"});
    for (const ReadOption& option : read_option_table())
        if (!option.of_gauge)
            parser.addOption({option.name, option.help, option.placeholder});
    parser.addOption({"unweighted", "Ignore coherence and uncertainty"});
}

void openArguments(const QCommandLineParser& parser, MainWindow& window)
{
    Recipe recipe =
        parser.isSet("recipe") ? read_recipe(std::filesystem::absolute(toPath(parser.value("recipe")))) : Recipe{};
    ReadOptions& options = recipe.inputs.options;
    for (const ReadOption& option : read_option_table())
        if (!option.of_gauge && parser.isSet(option.name))
            options.*option.value = parser.value(option.name).toStdString();
    options.unweighted = options.unweighted || parser.isSet("unweighted");

    if (parser.isSet("demo")) {
        window.files().openDemo();
    } else if (!parser.positionalArguments().isEmpty()) {
        window.files().open(parser.positionalArguments(), options);
    } else if (parser.isSet("recipe")) {
        window.files().openSurvey(recipe);
        return;
    }
    if (parser.isSet("recipe"))
        window.session().jobs().submit([recipe](Workbench& workbench) { return workbench.follow(recipe); });
}

/// Exits with the status of the first failure, or once the picture is saved.
void takeScreenshotWhenSettled(MainWindow& window, const QString& path)
{
    window.files().setUnattended();
    auto* poll = new QTimer(&window);
    QObject::connect(&window.session().jobs(), &JobQueue::ended, [poll](const Ended& ended) {
        if (ended.outcome != Ended::Outcome::failed)
            return;
        poll->stop();
        QApplication::exit(badInput);
    });
    QObject::connect(poll, &QTimer::timeout, [&window, path] {
        if (!window.settled())
            return;
        const bool saved = window.grab().save(path);
        if (!saved)
            spdlog::error("{} could not be written.", path.toStdString());
        QApplication::exit(saved ? 0 : badInput);
    });
    poll->start(100);
}

bool hasOpenGl()
{
    QOpenGLContext context;
    return context.create() && context.format().version() >= std::pair(3, 2);
}

int run(int argc, char** argv)
{
    keep_gdal_offline();
    QCoreApplication::setOrganizationName("Leadline");
    QCoreApplication::setApplicationName("leadline-editor");
    QCoreApplication::setApplicationVersion(LEADLINE_VERSION);
    QGuiApplication::setApplicationDisplayName("Leadline");
    QGuiApplication::setDesktopFileName("io.leadline.Leadline");
    startLog();

    // Help and complaints about usage need no display.
    QCommandLineParser parser;
    declareOptions(parser);
    {
        const QCoreApplication console(argc, argv);
        if (!parser.parse(QCoreApplication::arguments()))
            throw UsageError(parser.errorText().toStdString());
        parser.process(console);
    }
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        throw UsageError("There is no display. Use the leadline command, or start the editor under xvfb-run.");

    TinRenderer::chooseSurfaceFormat();
    const QApplication application(argc, argv);
    QTranslator translator;
    if (translator.load(QLocale(), "leadline", "_",
                        QApplication::applicationDirPath() + "/../share/leadline/translations"))
        QApplication::installTranslator(&translator);
    if (!hasOpenGl()) {
        const QString message =
            QObject::tr("The editor needs OpenGL 3.2. Install your graphics driver, or libgl1-mesa-dri.");
        if (!parser.isSet("screenshot") && isatty(STDERR_FILENO) == 0)
            QMessageBox::critical(nullptr, {}, message);
        throw UsageError(message.toStdString());
    }
    MainWindow window;
    if (parser.isSet("screenshot"))
        takeScreenshotWhenSettled(window, parser.value("screenshot"));
    window.show();
    if (parser.isSet("screenshot") || !window.files().offerRecovery())
        openArguments(parser, window);
    return QApplication::exec();
}

} // namespace
} // namespace leadline::ui

int main(int argc, char** argv)
{
    try {
        return leadline::ui::run(argc, argv);
    } catch (const std::exception& error) {
        spdlog::error("{}", error.what());
        return leadline::ui::badInput;
    }
}
