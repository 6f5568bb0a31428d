#pragma once

#include <filesystem>

class QWidget;

namespace leadline::ui {

/// Where the editor keeps its log and its journals.
std::filesystem::path stateFolder();

/// Sends errors to standard error, and everything to a log that rotates at a megabyte.
void startLog();

void showLog(QWidget* parent);

} // namespace leadline::ui
