#include "core/live/catalogue.h"

#include "core/base/assertion.h"
#include "core/geometry/polygon_locator.h"

namespace leadline {
namespace {

Point to_left_of(const Slice& slice)
{
    return {-slice.direction().y, slice.direction().x};
}

/// How far a box reaches from a point, along a direction.
Range reach_of(const Box& box, Point from, Point direction)
{
    const double middle = dot(box.centre() - from, direction);
    const double half = (box.width() * std::abs(direction.x) + box.height() * std::abs(direction.y)) / 2;
    return {middle - half, middle + half};
}

} // namespace

Slice Slice::moved(double widths) const
{
    const Point shift = to_left_of(*this) * (widths * width);
    return {{axis.a + shift, axis.b + shift}, width};
}

Line Slice::outline() const
{
    const Segment left = moved(0.5).axis;
    const Segment right = moved(-0.5).axis;
    return {right.a, right.b, left.b, left.a, right.a};
}

Catalogue::Catalogue(std::shared_ptr<const Survey> survey, std::shared_ptr<const Survey> as_read)
    : survey_(std::move(survey)), as_read_(std::move(as_read)), tree_(*survey_), tracks_(find_tracks(*survey_))
{
    LEADLINE_ASSERT(as_read_->sources.size() == survey_->sources.size());
}

std::vector<SoundingPlace> Catalogue::within(const Line& outline) const
{
    if (outline.size() < 3)
        return {};
    const std::vector<SoundingPlace> near =
        tree_.candidates([reach = bounds(outline)](const Box& box) { return box.overlaps(reach); });
    Line positions(near.size());
    std::ranges::transform(near, positions.begin(), [this](SoundingPlace place) { return position(place); });
    const std::vector<std::uint8_t> covered = PolygonLocator(polygons_of({outline, {}, 0})).covers(positions);
    std::vector<SoundingPlace> found;
    for (std::size_t i = 0; i < near.size(); ++i)
        if (covered[i] != 0)
            found.push_back(near[i]);
    return found;
}

std::vector<SoundingPlace> Catalogue::within(const Slice& slice) const
{
    const auto meets = [&, along = slice.direction(), across = to_left_of(slice),
                        length = distance(slice.axis.a, slice.axis.b)](const Box& box) {
        const Range ahead = reach_of(box, slice.axis.a, along);
        const Range aside = reach_of(box, slice.axis.a, across);
        return ahead.max >= 0 && ahead.min <= length && aside.max >= -slice.width / 2 && aside.min <= slice.width / 2;
    };
    std::vector<SoundingPlace> found = tree_.candidates(meets);
    std::erase_if(found, [&](SoundingPlace place) { return !meets({position(place), position(place)}); });
    return found;
}

std::vector<SoundingPlace> Catalogue::within(Point centre, double radius) const
{
    std::vector<SoundingPlace> found =
        tree_.candidates([&](const Box& box) { return box.grown(radius).contains(centre); });
    std::erase_if(found, [&](SoundingPlace place) { return distance(position(place), centre) > radius; });
    return found;
}

std::optional<Slice> Catalogue::next_slice(const Slice& slice, int way) const
{
    const Point across = to_left_of(slice) * way;
    const double furthest = reach_of(tree_.extent(), slice.axis.a, across).max / slice.width;
    // Ever wider strips are searched, since a stray fix may lie a million widths away.
    for (double passed = 0; passed - 0.5 <= furthest; passed = 2 * passed + 1) {
        Slice ahead = slice.moved(way * (1.5 * passed + 1));
        ahead.width *= passed + 1;
        double nearest = infinity;
        for (const SoundingPlace place : within(ahead))
            nearest = std::min(nearest, dot(position(place) - slice.axis.a, across));
        if (nearest != infinity)
            return slice.moved(way * std::max(1.0, std::round(nearest / slice.width)));
    }
    return std::nullopt;
}

} // namespace leadline
