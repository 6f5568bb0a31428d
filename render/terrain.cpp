#include "render/terrain.h"

namespace leadline::render {

namespace {

/// Calls `measure(gradient, laplacian)`.
template <class Measure>
std::vector<float> measured(const Field& field, double spacing, const Measure& measure)
{
    const double pixel = field.viewport.extent.metres_per_pixel;
    const auto width = static_cast<std::size_t>(field.viewport.width);
    // Differences are taken over the soundings' spacing, since from pixel to pixel they would show only the facets.
    constexpr double furthest = 40; // pixels; as many along the picture's edge stay blank
    const auto reach = static_cast<std::size_t>(std::clamp(std::round(spacing / pixel), 1.0, furthest));
    const double metres = double(reach) * pixel;
    const auto& depth = field.relief;
    std::vector<float> values(depth.size(), static_cast<float>(no_value));
    for (std::size_t i = reach * width; i + reach * width < depth.size(); ++i) {
        if (i % width < reach || i % width + reach >= width)
            continue;
        const double east = depth[i + reach];
        const double west = depth[i - reach];
        const double north = depth[i - reach * width];
        const double south = depth[i + reach * width];
        values[i] = static_cast<float>(measure(Point{east - west, north - south} * (0.5 / metres),
                                               (east + west + north + south - 4.0 * depth[i]) / (metres * metres)));
    }
    return values;
}

} // namespace

std::vector<float> slopes(const Field& field, double spacing)
{
    return measured(field, spacing,
                    [](Point gradient, double /*laplacian*/) { return std::atan(length(gradient)) / degree; });
}

std::vector<float> aspects(const Field& field, double spacing)
{
    return measured(field, spacing, [](Point gradient, double /*laplacian*/) {
        return gradient == Point{} ? no_value : 180 + std::atan2(-gradient.x, -gradient.y) / degree;
    });
}

std::vector<float> curvatures(const Field& field, double spacing)
{
    return measured(field, spacing, [](Point /*gradient*/, double laplacian) { return laplacian; });
}

} // namespace leadline::render
