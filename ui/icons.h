#pragma once

#include <QIcon>

namespace leadline::ui {

/// The drawing assets/icons/NAME.svg, in the palette's text colour.
QIcon themedIcon(const QString& name);

} // namespace leadline::ui
