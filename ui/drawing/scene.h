#pragma once

#include "core/chart/selection.h"
#include "render/mesh_copy.h"
#include "render/pyramids.h"
#include "ui/model/display.h"

#include <QImage>

namespace leadline::ui {

class Session;

/// All that the views draw, as it was at one moment, for the drawing thread. Only the mesh is borrowed: the Easel keeps
/// it from changing meanwhile.
struct Scene {
    explicit Scene(const Session& session);

    const Survey& survey() const { return catalogue->survey(); }

    const render::MeshCopy& copy;
    std::shared_ptr<const Catalogue> catalogue;
    std::shared_ptr<const Verdicts> verdicts;
    std::shared_ptr<const std::vector<SoundingPlace>> selected;
    std::shared_ptr<const Backgrounds> backgrounds;
    std::vector<double> levels;
    Contours contours;
    Contours earlierContours; ///< those that are being compared with, or else the original ones; may be null
    bool comparing;
    std::vector<PrintedSounding> printed;
    Paper paper;
    ColourScale depthScale;
    Display display;
    std::optional<Theme> theme; ///< if the seabed is coloured by one
    std::shared_ptr<render::Pyramids> pyramids;
};

/// The part of the screen that a view fills.
struct Pane {
    render::Viewport viewport; ///< in points
    double pixelRatio = 1;

    render::Viewport inPixels() const
    {
        return {{viewport.extent.centre, viewport.extent.metres_per_pixel / pixelRatio},
                qRound(viewport.width * pixelRatio),
                qRound(viewport.height * pixelRatio)};
    }
};

/// What colours mean: a scale, the tints between levels, or a list.
struct Legend {
    QString title{}; ///< empty if there is none
    ColourScale scale{};
    std::vector<double> levels{};
    std::vector<Colour> colours{};
    QStringList names{}; ///< of the colours, if they are a list
};

/// A view's finished picture.
struct Drawing {
    render::Viewport viewport;
    QImage image{};
    Colour ground{}; ///< for what lies beyond it
    Legend seabed{};
    Legend soundings{};
};

} // namespace leadline::ui
