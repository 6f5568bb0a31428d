#pragma once

#include "render/picture.h"
#include "ui/model/session.h"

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
    QString legend;
    ColourScale scale;
};

/// Colours a sampled field as the session's Display says, without shading.
SeabedPicture paintSeabed(const Session& session, const render::Field& field);

} // namespace leadline::ui
