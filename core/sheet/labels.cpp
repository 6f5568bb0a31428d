#include "core/sheet/labels.h"

#include "core/geometry/segment_index.h"

namespace leadline {

std::vector<Label> place_labels(std::span<const Contour> contours, const Box& visible, double size,
                                std::span<const Box> taken)
{
    // In lengths of a label. Closer labels make a line easier to read off, and crowd the soundings.
    constexpr double apart = 2;
    constexpr double apart_on_one_line = 9;
    constexpr double bend = 0.14; // a line that strays further from straight would run into its label

    // A box's diagonal has the same bounds, so an index of segments finds boxes.
    std::vector<SegmentIndex::Entry> diagonals;
    for (const Box& box : taken)
        diagonals.push_back({{box.min, box.max}, 0});
    const SegmentIndex obstacles(std::move(diagonals));
    std::vector<Index> found;
    const Box within = visible.grown(-size);
    std::vector<Label> labels;
    for (const auto& [level, points] : contours) {
        const std::size_t first_own = labels.size();
        const auto crowded = [&](Point p) {
            for (std::size_t i = labels.size(); i-- > 0;)
                if (distance(labels[i].position, p) < (i >= first_own ? apart_on_one_line : apart) * size)
                    return true;
            obstacles.find(Box{p, p}.grown(size / 2), found);
            return !found.empty();
        };
        for (std::size_t start = 0, end = 1; end < points.size(); ++end) {
            const Point chord = points[end] - points[start];
            if (dot(chord, chord) < size * size)
                continue;
            const Segment stretch{points[start], points[end]};
            const Point middle = between(stretch.a, stretch.b, 0.5);
            const bool straight = std::all_of(&points[start], &points[end],
                                              [&](Point p) { return stretch.distance_to(p) < bend * size; });
            if (straight && within.contains(middle) && !crowded(middle))
                labels.push_back({middle, std::atan(chord.y / chord.x) / degree, level});
            start = end;
        }
    }
    return labels;
}

} // namespace leadline
