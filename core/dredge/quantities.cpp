#include "core/dredge/quantities.h"

#include "core/dredge/design_overlay.h"
#include "core/measure/overlay.h"
#include "leadline/errors.h"

#include <fmt/format.h>

// Every quantity is made of integrals of the positive part of a plane: a bed's height over the design, or over the
// floor of the allowance. What was removed from a layer is what it held before, less what it holds after. So noise
// cancels, as it would not if only the places that have become deeper were counted.

namespace leadline {

namespace {

/// The sums of a block of triangles. It meets few areas and stations, and mostly the same as just before.
class Tally {
public:
    Quantities& of(const Facet& facet)
    {
        const std::pair key(facet.owner, facet.station);
        if (last_ >= sums_.size() || sums_[last_].first != key) {
            last_ = std::size_t(std::ranges::find(sums_, key, &Sum::first) - sums_.begin());
            if (last_ == sums_.size())
                sums_.emplace_back(key, Quantities{});
        }
        return sums_[last_].second;
    }

    void add_to(Bill& bill) const
    {
        for (const auto& [key, sum] : sums_) {
            bill.total += sum;
            bill.by_area[key.first] += sum;
            bill.by_station[key.second] += sum;
        }
    }

private:
    using Sum = std::pair<std::pair<Index, Index>, Quantities>;
    std::vector<Sum> sums_;
    std::size_t last_ = 0;
};

void add_first_survey(Quantities& sum, const BedPart& part, double overdredge)
{
    const Linear height = part.facet.value - part.depth;
    const std::span<const Point> shape = part.shape;
    Below cut;
    Below with_allowance;
    double area = 0;
    double net = 0;
    for (std::size_t i = 2; i < shape.size(); ++i) {
        const double size = std::max(0.0, cross(shape[i - 1] - shape[0], shape[i] - shape[0]) / 2);
        const std::array over{height.at(shape[0]), height.at(shape[i - 1]), height.at(shape[i])};
        cut.add(size, over);
        with_allowance.add(size, {over[0] + overdredge, over[1] + overdredge, over[2] + overdredge});
        area += size;
        net += size * (over[0] + over[1] + over[2]);
    }
    sum.cut += cut.volume;
    sum.cut_area += cut.area;
    sum.overdredge += with_allowance.volume - cut.volume;
    sum.unchecked += cut.volume;
    if (part.facet.on_slope) {
        sum.area += with_allowance.area;
    } else {
        sum.area += area;
        sum.unsurveyed -= area;
        sum.fill += cut.volume - net * (1.0 / 3);
    }
}

void add_later_survey(Tally& tally, const BedPart& part)
{
    Quantities& sum = tally.of(part.facet);
    const Below left = positive_part(part.shape, part.facet.value - part.depth);
    sum.remaining += left.volume;
    sum.remaining_area += left.area;
    if (!part.facet.on_slope)
        sum.unsurveyed_after -= area_of_convex(part.shape);
}

/// Cuts the parts of the first survey once more, along the triangles of the later one.
class ChangeTally : public Tally {
public:
    void add(const BedPart& part, const Design& design, const Mesh& after, const Overlay& overlay)
    {
        const Linear floor = part.facet.value + design.overdredge;
        for (std::size_t i = 2; i < part.shape.size(); ++i) {
            const Piece fan{design.origin, {part.shape[0], part.shape[i - 1], part.shape[i]}, 3};
            if (!(area_of_convex(std::span(fan.corner).first(3)) > hair * hair))
                continue;
            overlay.cut(fan, work_);
            for (const auto& [t, piece] : work_.parts) {
                const std::array<Point, 3> corners = offsets_from(design.origin, after, t);
                if (!(area_of_convex(corners) > 0))
                    continue;
                const Linear later = plane_over(corners, after, t);
                const auto shape = std::span(piece.corner).first(piece.size);
                if (!part.facet.on_slope) {
                    add_change(shape, part, later, floor);
                    continue;
                }
                // A slope's plane goes on above the bed, but the works end where both beds have sunk under it.
                clip(shape, floor - part.depth, within_);
                add_change(within_, part, later, floor);
                clip(shape, part.depth - floor, beside_);
                clip(beside_, floor - later, within_);
                add_change(within_, part, later, floor);
            }
        }
    }

private:
    void add_change(std::span<const Point> shape, const BedPart& part, const Linear& later, const Linear& floor)
    {
        Quantities& sum = of(part.facet);
        const double cut = positive_part(shape, part.facet.value - part.depth).volume;
        const double removed = cut - positive_part(shape, part.facet.value - later).volume;
        const double payable =
            positive_part(shape, floor - part.depth).volume - positive_part(shape, floor - later).volume;
        sum.removed += removed;
        sum.in_allowance += payable - removed;
        sum.beyond_allowance += integral(shape, later - part.depth) - payable;
        sum.compared_area += area_of_convex(shape);
        sum.unchecked -= cut;
    }

    Overlay::Workspace work_;
    Line within_;
    Line beside_;
};

/// What is left of a difference between two sums that should be equal is rounding.
void drop_rounding(Quantities& sum)
{
    for (const auto& [rest, whole] : {std::pair(&sum.unsurveyed, sum.bottom),
                                      {&sum.unsurveyed_after, sum.bottom},
                                      {&sum.unchecked, sum.cut},
                                      {&sum.fill, sum.cut}})
        if (*rest < hair * whole)
            *rest = 0;
}

void require_covered(const Quantities& total, double unsurveyed, const Design& design, const Mesh& bed,
                     const char* survey)
{
    // Pay areas may take in slopes alone.
    if (total.bottom == 0 || unsurveyed < (1 - hair) * total.bottom)
        return;
    const Box box = summarise(bed).extent;
    throw UsageError(
        fmt::format("The design lies outside {}. It starts at {:.0f}, {:.0f}, and the soundings reach from "
                    "{:.0f}, {:.0f} to {:.0f}, {:.0f}. Check that both are in the same place, and --crs.",
                    survey, design.origin.x, design.origin.y, box.min.x, box.min.y, box.max.x, box.max.y));
}

} // namespace

Quantities& Quantities::operator+=(const Quantities& other)
{
    using Q = Quantities;
    constexpr std::array figures{
        &Q::bottom,  &Q::cut,          &Q::overdredge,       &Q::fill,           &Q::cut_area,
        &Q::area,    &Q::unsurveyed,   &Q::remaining,        &Q::remaining_area, &Q::unsurveyed_after,
        &Q::removed, &Q::in_allowance, &Q::beyond_allowance, &Q::compared_area,  &Q::unchecked};
    static_assert(sizeof(Q) == figures.size() * sizeof(double));
    for (const auto figure : figures)
        this->*figure += other.*figure;
    return *this;
}

Bill measure_quantities(const Design& design, const Mesh& before, const Mesh* after, Progress& progress)
{
    Bill bill{{}, std::vector<Quantities>(design.areas.size()), std::vector<Quantities>(design.stations.size() - 1)};
    const auto book = [&](const auto& tallies) {
        for (const Tally& tally : tallies)
            tally.add_to(bill);
    };
    // All of the bottom is unsurveyed, until the surveys take their parts off.
    Tally bottom;
    for (const Facet& facet : design.facets) {
        const double area = facet.on_slope ? 0 : area_of_convex(facet.shape);
        bottom.of(facet) += {.bottom = area, .unsurveyed = area, .unsurveyed_after = area};
    }
    bottom.add_to(bill);

    book(sums_over_parts<Tally>(before, design, progress, [&](Tally& tally, const BedPart& part) {
        add_first_survey(tally.of(part.facet), part, design.overdredge);
    }));
    require_covered(bill.total, bill.total.unsurveyed, design, before, "the survey");
    if (after != nullptr) {
        book(sums_over_parts<Tally>(*after, design, progress, add_later_survey));
        require_covered(bill.total, bill.total.unsurveyed_after, design, *after, "the second survey");
        const Overlay overlay(*after);
        book(sums_over_parts<ChangeTally>(before, design, progress, [&](ChangeTally& tally, const BedPart& part) {
            tally.add(part, design, *after, overlay);
        }));
    }
    drop_rounding(bill.total);
    std::ranges::for_each(bill.by_area, drop_rounding);
    std::ranges::for_each(bill.by_station, drop_rounding);
    return bill;
}

} // namespace leadline
