#pragma once

#include "core/dredge/section.h"
#include "core/sheet/panel.h"

namespace leadline {

/// Rows of sections, all at one scale and `width` millimetres wide. The first has their key.
std::vector<Panel> draw_dredge_sections(std::span<const CrossSection> sections, double width);

} // namespace leadline
