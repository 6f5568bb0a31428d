#include "core/geometry/box_cover.h"

namespace leadline {
namespace {

/// Gives at most 256 boxes. More would fit closer, but callers test each against every block of a mesh.
constexpr int most_halvings = 8;
/// Parts that fill this share of their common box give way to it.
constexpr double least_fill = 0.6;

/// Halves the boxes' bounds, and appends the covers of both halves. Returns the area appended.
double add_cover(std::span<Box> boxes, int halvings, std::vector<Box>& cover)
{
    Box whole;
    for (const Box& box : boxes)
        whole.add(box);
    const double area = whole.width() * whole.height();
    if (halvings > 0) {
        const auto axis = whole.width() > whole.height() ? &Point::x : &Point::y;
        const std::size_t upper = std::ranges::partition(boxes, [&](const Box& box) {
                                      return box.centre().*axis < whole.centre().*axis;
                                  }).size();
        if (upper > 0 && upper < boxes.size()) {
            const std::size_t first = cover.size();
            double parts = add_cover(boxes.first(boxes.size() - upper), halvings - 1, cover);
            parts += add_cover(boxes.last(upper), halvings - 1, cover);
            if (parts < least_fill * area)
                return parts;
            cover.resize(first);
        }
    }
    cover.push_back(whole);
    return area;
}

} // namespace

std::vector<Box> cover_of(std::vector<Box> boxes)
{
    std::vector<Box> cover;
    if (!boxes.empty())
        add_cover(boxes, most_halvings, cover);
    return cover;
}

} // namespace leadline
