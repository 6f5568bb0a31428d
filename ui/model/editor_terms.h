#pragma once

#include <QString>

namespace leadline::ui {

/// A message from the core, with the editor's fields and buttons in place of the command line's flags.
QString inEditorTerms(const std::string& message);

/// Whether the message asks for an option of reading.
bool namesReadOption(const std::string& message);

} // namespace leadline::ui
