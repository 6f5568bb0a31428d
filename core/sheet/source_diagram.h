#pragma once

#include "core/sheet/page_map.h"
#include "core/sheet/panel.h"
#include "core/sheet/sheet.h"

namespace leadline {

/// The frame in miniature, with where each source has soundings, and a list of them beside it or else below.
/// The `coast` is on the page.
void add_source_diagram(Panel& panel, std::span<const SheetSource> sources, const PageMap& map,
                        std::span<const Line> coast, bool list_beside);

} // namespace leadline
