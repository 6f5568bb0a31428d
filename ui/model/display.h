#pragma once

#include "core/chart/chart.h"
#include "core/chart/colours.h"
#include "core/survey/survey.h"
#include "render/field.h"
#include "render/sounding_colours.h"
#include "ui/worker/events.h"

#include <QColor>
#include <QStringList>

namespace leadline::ui {

/// Which layers the views draw, and how.
struct Display {
    bool soundings = true;
    bool tracks = true;
    bool figures = true;
    bool rejected = true;
    render::SoundingColouring soundingColouring = render::SoundingColouring::depth;
    bool backgrounds = true;
    bool hillshade = true;
    bool wireframe = false;
    bool drapedContours = true;
    bool tints = true;
    bool labels = true;
    bool printed = true;
    bool flippedEdges = false;
    bool originalContours = true;
    double exaggeration = 1;
    std::string colouring = "depth"; ///< of the raster and the TIN: one of colourings(), or the name of a Theme
    double maskBelow = 0;            ///< a coherence
};

/// Values that have been worked out to colour the seabed by.
struct Theme {
    QString title;
    ColourScale scale;
    std::shared_ptr<const Raster> raster;
    render::Pick pick = render::Pick::largest_size;
    std::vector<Contour> lines{}; ///< drawn over it in the raster view
    QStringList names{};          ///< of the values 0, 1, 2 and so on, if they are categories
};

/// The surface before a step, which the chart shows beside the present one.
struct BeforeStep {
    QString step;
    Contours before; ///< null while nothing is compared
};

/// What a panel points out in all three views.
struct Annotation {
    QColor colour;
    std::vector<Point> spots{};
    std::vector<Line> lines{};
    double radius = 4; ///< of the ring round each spot, in pixels
    QString caption{}; ///< beside the first spot
};

} // namespace leadline::ui
