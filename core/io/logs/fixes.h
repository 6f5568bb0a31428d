#pragma once

#include "core/geometry/geometry.h"

#include <optional>

namespace leadline {

/// In seconds. Receivers give a fix every 1 to 10 s, and in a longer silence the boat may have turned.
inline constexpr double longest_silence = 20;

/// Where the receiver was, as longitude and latitude.
struct Fix {
    double time = 0;
    Point position;
};

/// The position at a time between `fixes[next - 1]` and `fixes[next]`, either of which may be lacking. There is none
/// within a long gap, unless the boat lay still. Less than `overrun` seconds after a fix, the boat holds its course.
std::optional<Point> position_at(std::span<const Fix> fixes, std::size_t next, double time, double overrun = 0);

} // namespace leadline
