#pragma once

#include "core/sheet/graticule.h"
#include "core/sheet/inks.h"
#include "core/sheet/page_map.h"

namespace leadline {

/// The meridians and parallels within the frame, on the page.
std::vector<GraticuleLine> graticule_on_page(const PageMap& map);

/// The frame, graduated in latitude and longitude, with the figures of the graticule's lines.
void draw_neatline(const PageMap& map, std::span<const GraticuleLine> graticule, Marks& marks);

} // namespace leadline
