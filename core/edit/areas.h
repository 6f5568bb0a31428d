#pragma once

#include "core/geometry/region.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

enum class Keep { inside, outside };

/// Ends the surface at some polygons, by the even-odd rule, without changing its shape. The soundings that are left
/// beyond it are no longer checked. Throws UsageError if nothing would be left.
void cut_surface(Surface& surface, std::span<const Polygon> polygons, Keep keep);

/// Where a newer survey reaches within a region, rejects the old soundings and puts its own in. Those of it that lie
/// beyond the surface's boundary count as outside. Throws UsageError if the two do not overlap.
void replace_area(Surface& surface, const Mesh& newer, const Region& region, Progress& progress = no_progress());

} // namespace leadline
