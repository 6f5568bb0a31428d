#pragma once

#include "render/picture.h"
#include "ui/drawing/scene.h"

namespace leadline::ui {

/// One way to colour the raster and the TIN.
struct Colouring {
    const char* name;
    QString title; ///< in the list
    QString legend;
    /// Set if the worker has to work it out, as a Theme.
    Raster (*compute)(const Document&) = nullptr;
};

const std::vector<Colouring>& colourings();
bool isAvailable(const Colouring& colouring, const Survey& survey);

struct SeabedPicture {
    render::Picture picture;
    Legend legend;
};

/// The colours of depth on the seabed. They are greys while those of the soundings show something else.
Legend depthLegend(const Scene& scene);

/// Colours a sampled field as the scene's Display says, without shading.
SeabedPicture paintSeabed(const Scene& scene, const render::Field& field);

} // namespace leadline::ui
