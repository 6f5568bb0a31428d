#pragma once

#include "core/sheet/drawing.h"
#include "leadline/progress.h"

class QPainter;

namespace leadline::ui {

/// Paints a sheet as a PDF would show it. The painter's unit must be the millimetre; only what is `visible` is drawn.
/// Any thread may call it.
void paintSheet(QPainter& painter, const leadline::Drawing& sheet, const Box& visible, Progress& progress);

} // namespace leadline::ui
