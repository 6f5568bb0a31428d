#pragma once

#include "ui/worker/events.h"

namespace leadline::ui {

/// Tries a step out, and says how it would move the contours.
Previewed preview_of(Document& document, const Step& step, Progress& progress);

} // namespace leadline::ui
