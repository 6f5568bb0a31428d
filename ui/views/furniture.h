#pragma once

#include "ui/drawing/images.h"
#include "ui/drawing/scene.h"

class QPainter;

// What stands in a view's corners. The painter's window is the view.

namespace leadline::ui {

/// From the lower left corner upward, as far as they leave most of the view free.
void paintLegends(QPainter& painter, std::initializer_list<const Legend*> legends);
void paintScaleBar(QPainter& painter, double metresPerPixel);
/// `heading` is the direction of view, in degrees clockwise from north.
void paintCompass(QPainter& painter, double heading, const QString& caption);
void paintHint(QPainter& painter, const QString& text);

} // namespace leadline::ui
