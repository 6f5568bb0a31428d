#pragma once

#include "core/base/geometry.h"
#include "core/geometry/offset.h" // moved here

namespace leadline {

using Stamp = Capsule;

inline void add_stamps(std::span<const Line> lines, double radius, std::vector<Stamp>& stamps)
{
    add_capsules(lines, radius, stamps);
}

} // namespace leadline
