#include "core/dredge/design_overlay.h"

namespace leadline {

void DesignOverlay::find_facets(Index first, Index count)
{
    Box box;
    for (Index i = 0; i < count; ++i) {
        if (!bed_.triangles[first + i].inside)
            continue;
        corners_[i] = offsets_from(design_.origin, bed_, first + i);
        box.add(Segment{corners_[i][0], corners_[i][1]}.bounds());
        box.add(corners_[i][2]);
    }
    near_.clear();
    sides_.clear();
    if (box.empty())
        return;
    design_.index.find(box, found_);
    for (const Index place : found_) {
        const Facet& facet = design_.facets[place];
        const std::size_t first_side = sides_.size();
        bool apart = false;
        Point from = facet.shape.back();
        for (const Point to : facet.shape) {
            // Only its sign counts, so it need not be a distance.
            const Linear side = Linear::left_of(from, to - from);
            const double middle = side.at(box.centre());
            const double spread =
                (std::abs(side.gradient.x) * box.width() + std::abs(side.gradient.y) * box.height()) / 2;
            apart = apart || middle + spread <= 0;
            if (middle - spread < 0)
                sides_.push_back(side);
            from = to;
        }
        if (!apart)
            near_.push_back({&facet, first_side, sides_.size()});
    }
}

std::span<const Point> DesignOverlay::cut(const std::array<Point, 3>& corners, const Near& near)
{
    const auto sides = std::span(sides_).subspan(near.first_side, near.end_side - near.first_side);
    bool whole = true;
    for (const Linear& side : sides) {
        const double a = side.at(corners[0]);
        const double b = side.at(corners[1]);
        const double c = side.at(corners[2]);
        if (std::max(std::max(a, b), c) <= 0)
            return {};
        whole = whole && std::min(std::min(a, b), c) >= 0;
    }
    std::span<const Point> part = corners;
    for (std::size_t i = 0; i < sides.size() && !whole; ++i) {
        clip(part, sides[i], spare_);
        part_.swap(spare_);
        part = part_;
    }
    return part;
}

} // namespace leadline
