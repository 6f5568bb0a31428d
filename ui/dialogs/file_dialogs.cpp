#include "ui/dialogs/file_dialogs.h"

#include "ui/model/document_mirror.h"
#include "ui/words.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace leadline::ui {

namespace {

QString filterOf(const Format& format)
{
    return QString("%1 (*%2)").arg(declared(format.title), toQt(format.endings.front()));
}

} // namespace

QString openFilter(const QString& title, std::initializer_list<Content> contents)
{
    QStringList patterns;
    for (const Content content : contents)
        for (const Format* format : formats_reading(content))
            for (const std::string& ending : format->endings)
                patterns << "*" + toQt(ending);
    patterns.removeDuplicates();
    return QString("%1 (%2)").arg(title, patterns.join(' '));
}

QString saveFilters(Content content)
{
    QStringList filters;
    for (const Format* format : formats_writing(content))
        filters << filterOf(*format);
    return filters.join(";;");
}

QString bandFilters()
{
    QStringList filters;
    for (const Format& format : formats())
        if (format.write_bands != nullptr)
            filters << filterOf(format);
    return filters.join(";;");
}

QString lastFolder()
{
    return QSettings().value("folder", QDir::currentPath()).toString();
}

int ask(QMessageBox& box)
{
    box.setTextFormat(Qt::PlainText);
    return box.exec();
}

std::filesystem::path askOpenName(QWidget& window, const QString& title, const QString& filters)
{
    return toPath(QFileDialog::getOpenFileName(&window, title, lastFolder(), filters + QObject::tr(";;All files (*)")));
}

QString askSaveName(QWidget& window, const Session& session, const QString& title, const QString& filters,
                    const QString& suffix)
{
    const std::vector<std::filesystem::path>& inputs = session.document().state().surveys.files;
    const std::filesystem::path model = !session.document().state().project.empty() || inputs.empty()
                                            ? session.document().state().project
                                            : inputs.front();
    QFileDialog dialog(&window, title, lastFolder(), filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix.section('.', -1));
    dialog.selectFile(fromPath(model.stem()) + "." + suffix);
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                     [&](const QString& filter) { dialog.setDefaultSuffix(filter.section("*.", 1).chopped(1)); });
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QSettings().setValue("folder", QFileInfo(dialog.selectedFiles().front()).path());
    return dialog.selectedFiles().front();
}

} // namespace leadline::ui
