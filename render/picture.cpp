#include "render/picture.h"

#include "core/chart/levels.h"

namespace leadline::render {

Picture coloured(const Field& field, std::span<const float> values, const ColourScale& scale, Colour background)
{
    Picture picture{field.viewport, std::vector<Colour>(field.depth.size())};
    std::ranges::transform(field.depth, values, picture.pixels.begin(), [&](float depth, float value) {
        return !std::isnan(value) ? scale.at(value) : std::isnan(depth) ? background : plain_bed;
    });
    return picture;
}

Picture tinted(const Field& field, std::span<const double> levels, std::span<const Colour> tints, Colour background)
{
    // The depths have been rounded to floats; a terrace at a level must stay on its shoal side.
    std::vector<float> limits(levels.size());
    std::ranges::transform(levels, limits.begin(),
                           [](double level) { return static_cast<float>(level + level_offset); });
    Picture picture{field.viewport, std::vector<Colour>(field.depth.size())};
    std::ranges::transform(field.depth, picture.pixels.begin(), [&](float depth) {
        return std::isnan(depth)
                   ? background
                   : tints[static_cast<std::size_t>(std::ranges::lower_bound(limits, depth) - limits.begin())];
    });
    return picture;
}

void hillshade(const Field& field, double exaggeration, Picture& picture)
{
    // The light comes from the north-west, as on maps, or ridges would look like trenches. Brightness is bounded so
    // that depth can still be read from the colour of a steep slope.
    constexpr double slant = 0.75;
    constexpr double ambient = 0.42;
    constexpr double diffuse = 0.58;
    constexpr double darkest = 0.35;
    constexpr double brightest = 1.2;
    const auto width = static_cast<std::size_t>(field.viewport.width);
    const double to_slope = exaggeration / field.viewport.extent.metres_per_pixel;
    const auto& relief = field.relief;
    for (std::size_t i = width; i + width < relief.size(); ++i) {
        if (std::isnan(relief[i]))
            continue;
        const auto sinking = [&](std::size_t step) {
            const float difference = (relief[i + step] - relief[i - step]) / 2;
            return std::isnan(difference) ? 0.0 : difference * to_slope;
        };
        // The normal leans the way that the bed sinks. A level bed keeps its colour.
        const double east = sinking(1);
        const double south = sinking(width);
        const double lit = (1 - slant * (east + south)) / std::sqrt(1 + east * east + south * south);
        const double brightness = std::clamp(ambient + diffuse * lit, darkest, brightest);
        Colour& colour = picture.pixels[i];
        for (std::uint8_t* channel : {&colour.red, &colour.green, &colour.blue})
            *channel = static_cast<std::uint8_t>(std::min(255.0, *channel * brightness));
    }
}

} // namespace leadline::render
