#pragma once

#include "ui/model/session.h"

class QMessageBox;
class QWidget;

namespace leadline::ui {

QString lastFolder();

/// These two give nothing if the user cancels.
std::filesystem::path askOpenName(QWidget& window, const QString& title, const QString& filters);
QString askSaveName(QWidget& window, const Session& session, const QString& title, const QString& filters,
                    const QString& suffix);

/// Shows the box as plain text, since text from files must not be taken for markup.
int ask(QMessageBox& box);

} // namespace leadline::ui
