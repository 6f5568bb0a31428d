#pragma once

#include "ui/worker/events.h"

// What the editor asks of the document about soundings and past steps.

namespace leadline::ui {

Verdicts verdicts_of(const Document& document);

std::vector<NamedSounding> names_of(const Catalogue& catalogue, std::span<const SoundingPlace> places);

/// The step that gives selected soundings a status.
struct Ruling {
    Step step;              ///< it names no sounding if none would change
    std::size_t spared = 0; ///< designated ones, which are rejected only one by one
};

/// Of several soundings, only the shoalest that is not rejected is designated.
Ruling ruling_on(const Document& document, std::vector<NamedSounding> selected, Status status);

/// The surface before a step, beside the present one.
struct Earlier {
    Contours contours;
    std::shared_ptr<const Raster> lift; ///< since then
};

Earlier before_step(const Document& document, std::size_t place, Progress& progress);

} // namespace leadline::ui
