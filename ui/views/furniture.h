#pragma once

#include "core/chart/colours.h"

#include <QColor>

class QPainter;

// What stands in a view's corners. The painter's window is the view.

namespace leadline::ui {

inline QColor toQt(Colour colour)
{
    return {colour.red, colour.green, colour.blue};
}

void paintScaleLegend(QPainter& painter, const QString& title, const ColourScale& scale);
void paintTintLegend(QPainter& painter, const QString& title, std::span<const double> levels,
                     std::span<const Colour> tints);
void paintScaleBar(QPainter& painter, double metresPerPixel);
/// `heading` is the direction of view, in degrees clockwise from north.
void paintCompass(QPainter& painter, double heading, const QString& caption);
void paintHint(QPainter& painter, const QString& text);

} // namespace leadline::ui
