#include "core/sheet/broken_line.h"

#include "core/base/assertion.h"

namespace leadline {
namespace {

/// A box's diagonal has the same bounds, so an index of segments finds boxes.
SegmentIndex diagonals_of(std::span<const Clearing> clearings)
{
    std::vector<SegmentIndex::Entry> diagonals;
    for (const Clearing& clearing : clearings) {
        const Box box = clearing.bounds();
        diagonals.push_back({{box.min, box.max}, Index(diagonals.size())});
    }
    return SegmentIndex(std::move(diagonals));
}

} // namespace

Box Clearing::bounds() const
{
    const Point reach{std::abs(along.x) * half.x + std::abs(along.y) * half.y,
                      std::abs(along.y) * half.x + std::abs(along.x) * half.y};
    return {centre - reach, centre + reach};
}

std::optional<Range> Clearing::crossing(const Segment& segment) const
{
    Range inside{0, 1};
    for (const auto& [axis, reach] : {std::pair(along, half.x), std::pair(Point{-along.y, along.x}, half.y)}) {
        const double start = dot(segment.a - centre, axis);
        const double run = dot(segment.b - segment.a, axis);
        if (run == 0 && std::abs(start) > reach)
            return std::nullopt;
        if (run == 0)
            continue;
        const double one = (-reach - start) / run;
        const double other = (reach - start) / run;
        inside = {std::max(inside.min, std::min(one, other)), std::min(inside.max, std::max(one, other))};
    }
    return inside.empty() ? std::nullopt : std::optional(inside);
}

Clearings::Clearings(std::vector<Clearing> clearings)
    : clearings_(std::move(clearings)), diagonals_(diagonals_of(clearings_))
{
}

std::vector<Clearing> Clearings::near(const Box& box) const
{
    std::vector<Index> found;
    diagonals_.find(box, found);
    std::vector<Clearing> near(found.size());
    std::ranges::transform(found, near.begin(), [&](Index i) { return clearings_[diagonals_.entries()[i].owner]; });
    return near;
}

BrokenLine::BrokenLine(Line points) : points_(std::move(points)), places_(points_.size())
{
    LEADLINE_ASSERT(points_.size() >= 2);
    for (std::size_t i = 1; i < points_.size(); ++i)
        places_[i] = places_[i - 1] + distance(points_[i - 1], points_[i]);
}

Point BrokenLine::at(double place) const
{
    if (place >= length())
        return points_.back();
    const auto i = static_cast<std::size_t>(std::ranges::upper_bound(places_, place) - places_.begin());
    if (i == 0)
        return points_.front();
    return points_[i - 1] + (points_[i] - points_[i - 1]) * ((place - places_[i - 1]) / (places_[i] - places_[i - 1]));
}

Line BrokenLine::between(const Range& stretch) const
{
    Line line{at(stretch.min)};
    for (auto place = std::ranges::upper_bound(places_, stretch.min); place != places_.end() && *place < stretch.max;
         ++place)
        line.push_back(points_[static_cast<std::size_t>(place - places_.begin())]);
    line.push_back(at(stretch.max));
    return line;
}

Range BrokenLine::places_of(std::size_t i, const Range& fractions) const
{
    return {std::lerp(places_[i - 1], places_[i], fractions.min), std::lerp(places_[i - 1], places_[i], fractions.max)};
}

void BrokenLine::break_outside(const Box& frame)
{
    const Clearing window = Clearing::of(frame);
    double shown_to = 0;
    for (std::size_t i = 1; i < points_.size(); ++i) {
        if (const auto inside = window.crossing({points_[i - 1], points_[i]})) {
            const Range shown = places_of(i, *inside);
            if (shown.min > shown_to)
                break_off({shown_to, shown.min});
            shown_to = shown.max;
        }
    }
    if (shown_to < length())
        break_off({shown_to, length()});
}

void BrokenLine::break_round(const Clearings& clearings)
{
    for (std::size_t i = 1; i < points_.size(); ++i) {
        const Segment segment{points_[i - 1], points_[i]};
        for (const Clearing& clearing : clearings.near(segment.bounds()))
            if (const auto inside = clearing.crossing(segment))
                break_off(places_of(i, *inside));
    }
}

std::vector<Range> BrokenLine::stretches(double shortest) const
{
    if (gaps_.empty())
        return {{0, length()}};
    std::vector<Range> gaps = gaps_;
    std::ranges::sort(gaps, {}, &Range::min);
    gaps.push_back({length(), length()});
    std::vector<Range> left;
    double from = 0;
    for (const Range& gap : gaps) {
        if (gap.min > from)
            left.push_back({from, gap.min});
        from = std::max(from, gap.max);
    }
    // On a ring, the last stretch runs on into the first.
    const bool joined = closed() && left.size() > 1 && left.front().min == 0 && left.back().max == length();
    const double round_start = joined ? left.front().span() + left.back().span() : 0;
    std::erase_if(left, [&](const Range& stretch) {
        const bool at_start = joined && (stretch.min == 0 || stretch.max == length());
        return (at_start ? round_start : stretch.span()) < shortest;
    });
    return left;
}

std::vector<Line> BrokenLine::pieces(double shortest) const
{
    std::vector<Line> lines;
    for (const Range& stretch : stretches(shortest))
        lines.push_back(between(stretch));
    return lines;
}

Line ring_within(Line ring, const Box& box)
{
    const Box reach = bounds(ring);
    if (!reach.overlaps(box))
        return {};
    if (box.contains(reach.min) && box.contains(reach.max))
        return ring;
    // Sutherland and Hodgman: one side of the box at a time.
    for (const auto& [outward, corner] : {std::pair(Point{-1, 0}, box.min), std::pair(Point{0, -1}, box.min),
                                          std::pair(Point{1, 0}, box.max), std::pair(Point{0, 1}, box.max)}) {
        Line kept;
        for (std::size_t i = 1; i < ring.size(); ++i) {
            const double before = dot(ring[i - 1] - corner, outward);
            const double after = dot(ring[i] - corner, outward);
            if ((before > 0) != (after > 0))
                kept.push_back(between(ring[i - 1], ring[i], before / (before - after)));
            if (after <= 0)
                kept.push_back(ring[i]);
        }
        if (kept.size() < 3)
            return {};
        kept.push_back(kept.front());
        ring = std::move(kept);
    }
    return ring;
}

} // namespace leadline
