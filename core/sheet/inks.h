#pragma once

#include "core/sheet/drawing.h"

// What all parts of a sheet are drawn with.

namespace leadline {

using Marks = decltype(Drawing::items);

namespace ink {

inline constexpr Colour black = Colour::of(0x14181c);
inline constexpr Colour grey = Colour::of(0x6f7982);
inline constexpr Colour white = Colour::of(0xffffff);
/// That of notes and compasses on a sea chart.
inline constexpr Colour magenta = Colour::of(0xb0188a);

// Widths of lines, in millimetres.
inline constexpr double hairline = 0.07;
inline constexpr double fine = 0.12;
inline constexpr double firm = 0.22;
inline constexpr double heavy = 0.5;

/// The height of a digit or a capital, as a share of the size of the type.
inline constexpr double capital_height = 0.73;

} // namespace ink

inline Line outline_of(const Box& box)
{
    return {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min};
}

} // namespace leadline
