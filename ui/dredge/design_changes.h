#pragma once

#include "core/geometry/geometry.h"
#include "leadline/chart_settings.h"

#include <functional>

namespace leadline {
class Crs;
}

namespace leadline::ui {

class Session;

/// Has the worker change the document's dredge design, as one change that can be undone. `change` gets the working CRS.
void changeDesign(Session& session, std::function<void(DredgeDesign&, const Crs&)> change);

/// It takes the place of the toe, or with Shift is added to it.
void takeDrawnToe(Session& session, const Line& corners);
void takeDrawnCentreLine(Session& session, const Line& line);

} // namespace leadline::ui
