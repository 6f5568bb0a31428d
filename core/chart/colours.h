#pragma once

#include "core/geometry/geometry.h"

#include <array>
#include <string>

namespace leadline {

struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;

    /// From 0xRRGGBB.
    static constexpr Colour of(std::uint32_t rgb)
    {
        return {std::uint8_t(rgb >> 16U), std::uint8_t(rgb >> 8U), std::uint8_t(rgb)};
    }
    /// As #rrggbb.
    std::string hex() const;
};

/// Colours for a range of values.
class ColourScale {
public:
    static constexpr std::size_t steps = 256;

    ColourScale() = default;
    /// Blends evenly spaced colours, given as 0xRRGGBB.
    ColourScale(std::initializer_list<std::uint32_t> stops, Range range);

    const Range& range() const { return range_; }
    const std::array<Colour, steps>& table() const { return table_; }
    Colour at(double value) const
    {
        return table_[static_cast<std::size_t>(
            std::clamp((value - range_.min) / range_.span() * steps, 0.0, steps - 1.0))];
    }

private:
    Range range_{0, 1};
    std::array<Colour, steps> table_{};
};

/// Pale shallows to dark deeps. Lightness falls steadily, so it reads in grey and with any colour vision.
ColourScale depth_scale(Range depth);
/// Dark to bright, for a quantity without a natural middle.
ColourScale amount_scale(Range range);
/// Blue through white to red, from -limit to limit.
ColourScale diverging_scale(double limit);
/// Round the compass and back to where it began.
ColourScale bearing_scale();
/// A round number that nearly all of the values' sizes stay below.
double usual_limit(std::span<const float> values);

/// One tint for each band: green where it dries, then blue shallows paling to white deeps.
std::vector<Colour> chart_tints(std::span<const double> levels);

inline constexpr Colour backdrop = Colour::of(0x232a33);
/// A warm grey, so that neither the white of deep water nor a pale blue can be taken for it.
inline constexpr Colour unsurveyed = Colour::of(0xd6d4d0);
inline constexpr Colour land = Colour::of(0xf6e3a6);
inline constexpr Colour drying_ground = Colour::of(0xa9c793);
inline constexpr Colour contour_ink = Colour::of(0x1d3c5a);
/// Seabed that has no value to be coloured by.
inline constexpr Colour plain_bed = Colour::of(0x8d939a);
inline constexpr Colour masked = Colour::of(0xd61f9c);

} // namespace leadline
