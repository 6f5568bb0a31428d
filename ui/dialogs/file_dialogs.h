#pragma once

#include "core/io/format.h"
#include "ui/model/session.h"

class QMessageBox;
class QWidget;

namespace leadline::ui {

QString lastFolder();

// Filters for a file dialog, from the registry of formats.

/// One for all the formats that are read for any of the contents.
QString openFilter(const QString& title, std::initializer_list<Content> contents);
/// One for each format that is written, the usual one first.
QString saveFilters(Content content);
/// The same for grids of other values than depths.
QString bandFilters();

/// These two give nothing if the user cancels.
std::filesystem::path askOpenName(QWidget& window, const QString& title, const QString& filters);
QString askSaveName(QWidget& window, const Session& session, const QString& title, const QString& filters,
                    const QString& suffix);

/// Shows the box as plain text, since text from files must not be taken for markup.
int ask(QMessageBox& box);

} // namespace leadline::ui
