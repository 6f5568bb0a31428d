#include "ui/dialogs/file_dialogs.h"

#include "ui/words.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace leadline::ui {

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
    const std::vector<std::filesystem::path>& inputs = session.state().recipe.inputs.files;
    const std::filesystem::path model =
        !session.projectPath().empty() || inputs.empty() ? session.projectPath() : inputs.front();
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
