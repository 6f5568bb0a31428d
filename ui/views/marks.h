#pragma once

#include "core/geometry/region.h"

#include <QColor>
#include <QPolygonF>

class QPainter;

namespace leadline::ui {

class Session;
class View;

/// Magenta, the chart's own colour for what is laid over it.
inline const QColor markColour(0xd6, 0x1f, 0x9c);
inline const QColor selectionColour(0xff, 0x8c, 0x1a);
inline const QColor dangerColour(0xd9, 0x22, 0x22);

/// Draws the selection, the steering points with their area and preview, the unsafe soundings and the cursor.
void paintMarks(QPainter& painter, const View& view, const Session& session);

/// Tints a region and outlines it.
void paintRegion(QPainter& painter, const View& view, const Region& region, const QColor& colour);

} // namespace leadline::ui
