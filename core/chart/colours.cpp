#include "core/chart/colours.h"

#include "core/base/assertion.h"
#include "core/base/round_number.h"

#include <fmt/format.h>

namespace leadline {

namespace {

/// A scale needs a span to divide by.
Range with_some_span(Range range)
{
    if (range.span() > 0)
        return range;
    if (range.empty())
        return {0, 1};
    return {range.min - 0.5, range.min + 0.5};
}

} // namespace

std::string Colour::hex() const
{
    return fmt::format("#{:02x}{:02x}{:02x}", red, green, blue);
}

ColourScale::ColourScale(std::initializer_list<std::uint32_t> stops, Range range) : range_(with_some_span(range))
{
    LEADLINE_ASSERT(stops.size() >= 2);
    for (std::size_t i = 0; i < steps; ++i) {
        const double place = double(i) / (steps - 1) * double(stops.size() - 1);
        const std::size_t lower = std::min(static_cast<std::size_t>(place), stops.size() - 2);
        const Colour from = Colour::of(stops.begin()[lower]);
        const Colour to = Colour::of(stops.begin()[lower + 1]);
        const auto blend = [&](std::uint8_t Colour::*channel) {
            return static_cast<std::uint8_t>(std::lround(std::lerp(from.*channel, to.*channel, place - double(lower))));
        };
        table_[i] = {blend(&Colour::red), blend(&Colour::green), blend(&Colour::blue)};
    }
}

ColourScale depth_scale(Range depth)
{
    return {{0xfbf4c4, 0xbfe3a4, 0x78c8a6, 0x49a7ad, 0x3a82ab, 0x3a5c9e, 0x373a78}, depth};
}

ColourScale amount_scale(Range range)
{
    return {{0x2a1457, 0x6a2a80, 0xad4176, 0xe56a55, 0xf8a94a, 0xfaf0a0}, range};
}

ColourScale diverging_scale(double limit)
{
    return {{0x1f4e9c, 0x7fb2d8, 0xf6f6f2, 0xeb9c72, 0xa8202c}, {-limit, limit}};
}

ColourScale bearing_scale()
{
    return {{0xe8e2e6, 0x6f93c2, 0x3a2456, 0xb4604f, 0xe8e2e6}, {0, 360}};
}

std::vector<Colour> chart_tints(std::span<const double> levels)
{
    // As on paper charts: green where it dries, then blue that pales with depth.
    const auto drying = static_cast<std::size_t>(std::ranges::upper_bound(levels, 0.0) - levels.begin());
    const std::size_t wet = levels.size() + 1 - drying;
    const ColourScale water({0x7dbde8, 0xaad6f3, 0xd6ecfb, 0xffffff}, {0, double(wet - 1)});
    std::vector<Colour> tints(drying, drying_ground);
    for (std::size_t band = 0; band < wet; ++band)
        tints.push_back(water.at(double(band)));
    return tints;
}

double usual_limit(std::span<const float> values)
{
    // A percentile of a sample, so that a few spikes do not wash out the rest. Values that are all but zero do not
    // count, or a change in one small place would have no scale.
    constexpr std::size_t enough_values = 20'000;
    constexpr double negligible = 1e-5;
    constexpr int percentile = 98;
    std::vector<float> sizes;
    for (std::size_t i = 0; i < values.size(); i += (values.size() / enough_values) | 1U)
        if (std::abs(values[i]) > negligible)
            sizes.push_back(std::abs(values[i]));
    if (sizes.empty())
        return 1;
    const auto high = sizes.begin() + std::ssize(sizes) * percentile / 100;
    std::ranges::nth_element(sizes, high);
    return round_number_below(2 * double{*high});
}

} // namespace leadline
