#include "render/labels.h"

#include <numbers>

namespace leadline::render {
namespace {

// In pixels.
constexpr double label_length = 22;
constexpr double apart = 42;
constexpr double apart_on_one_line = 150;

} // namespace

std::vector<Label> place_labels(std::span<const Contour> contours, const Viewport& viewport)
{
    const double pixel = viewport.extent.metres_per_pixel;
    const Box visible = viewport.box().grown(-label_length * pixel);
    std::vector<Label> labels;
    for (const auto& [level, points] : contours) {
        const std::size_t first_own = labels.size();
        const auto crowded = [&](Point p) {
            for (std::size_t i = 0; i < labels.size(); ++i)
                if (distance(labels[i].position, p) < (i >= first_own ? apart_on_one_line : apart) * pixel)
                    return true;
            return false;
        };
        for (std::size_t start = 0, end = 1; end < points.size(); ++end) {
            const Point chord = points[end] - points[start];
            if (dot(chord, chord) < label_length * label_length * pixel * pixel)
                continue;
            const Segment stretch{points[start], points[end]};
            const Point middle = between(stretch.a, stretch.b, 0.5);
            const bool straight = std::all_of(&points[start], &points[end],
                                              [&](Point p) { return stretch.distance_to(p) < 3.5 * pixel; });
            if (straight && visible.contains(middle) && !crowded(middle))
                labels.push_back({middle, std::atan(chord.y / chord.x) * 180 / std::numbers::pi, level});
            start = end;
        }
    }
    return labels;
}

} // namespace leadline::render
