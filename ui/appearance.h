#pragma once

class QMenu;

namespace leadline::ui {

/// Adds the choice of the system's, a light or a dark look, and applies the one that was chosen last.
void addAppearanceActions(QMenu& menu);

} // namespace leadline::ui
