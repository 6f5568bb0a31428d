#pragma once

#include "core/live/catalogue.h"

#include <QString>

// How the editor speaks of soundings.

namespace leadline::ui {

class DocumentMirror;

QString titleOf(Status status);
/// Also whether it lies outside the boundary.
QString statusText(const DocumentMirror& document, SoundingPlace place);
/// A date and time in UTC, or else the seconds as the file counts them. Empty for NaN.
QString timeText(double seconds);
/// The name of the line that a sounding is on; empty if it is on none.
QString lineText(const Catalogue& catalogue, SoundingPlace place);
/// Such as "3 soundings".
QString countOfSoundings(std::size_t count);

} // namespace leadline::ui
