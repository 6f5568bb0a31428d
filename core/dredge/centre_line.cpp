#include "core/dredge/centre_line.h"

#include "core/base/round_number.h"
#include "core/dredge/mitre.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

Line long_axis(Line points)
{
    const Line hull = convex_hull(std::move(points));
    Line axis;
    double narrowest = infinity;
    // The narrowest strip lies along an edge of the hull.
    for (std::size_t i = 1; i < hull.size(); ++i) {
        Point along = unit(hull[i] - hull[i - 1]);
        if ((std::abs(along.x) > std::abs(along.y) ? along.x : along.y) < 0)
            along = along * -1;
        const Point across{-along.y, along.x};
        Box box;
        for (const Point p : hull)
            box.add(Point{dot(p - hull[0], along), dot(p - hull[0], across)});
        if (box.height() < narrowest - hair) {
            narrowest = box.height();
            const Point middle = hull[0] + across * box.centre().y;
            axis = {middle + along * box.min.x, middle + along * box.max.x};
        }
    }
    return axis;
}

std::vector<double> stations_along(double length, double spacing)
{
    constexpr double fewest = 8;  // rounding the spacing down gives more
    constexpr double most = 1000; // each gets a section
    if (spacing == 0)
        spacing = round_number_below(length / fewest);
    if (!(spacing > 0 && length / spacing <= most))
        throw UsageError(fmt::format("Stations {:g} m apart are too many for a centre line of {:.0f} m. Space them at "
                                     "least {:g} m apart.",
                                     spacing, length, std::ceil(10 * length / most) / 10));
    // A last stretch of a few centimetres is what a conversion between CRSs leaves, and joins the one before.
    constexpr double least_share = 0.01;
    std::vector<double> stations{0};
    for (int i = 1; (i + least_share) * spacing < length; ++i)
        stations.push_back(i * spacing);
    stations.push_back(length);
    return stations;
}

std::string station_name(double along)
{
    const long long tenths = std::llround(10 * along);
    return fmt::format("{}+{:03}{}", tenths / 10'000, tenths / 10 % 1000,
                       tenths % 10 == 0 ? "" : fmt::format(".{}", tenths % 10));
}

std::vector<Facet> station_zones(const Line& line, std::span<const double> stations, double reach, Point origin,
                                 Progress& progress)
{
    // The line is taken as a ring without width: out along it, across its end, back, and across its start.
    const std::vector<Side> legs = sides_along(line, origin);
    std::vector<Side> ring;
    for (const Line& way : {line, Line(line.rbegin(), line.rend())}) {
        std::ranges::copy(sides_along(way, origin), std::back_inserter(ring));
        const Point last = ring.back().direction;
        ring.push_back({way.back() - origin, {-last.y, last.x}});
    }
    std::vector<double> passed{0};
    for (std::size_t i = 1; i < line.size(); ++i)
        passed.push_back(passed.back() + distance(line[i - 1], line[i]));

    const auto inner = stations.subspan(1, stations.size() - 2);
    const std::size_t last = legs.size() - 1;
    std::vector<Facet> zones;
    for (Facet& facet : lower_envelope(swept_by(ring, reach), progress)) {
        const std::size_t place = std::min<std::size_t>(facet.owner % (legs.size() + 1), last);
        const std::size_t leg = facet.owner <= legs.size() ? place : last - place;
        const Linear along = Linear::ahead_of(legs[leg].start, legs[leg].direction) + passed[leg];
        auto station = Index(std::ranges::upper_bound(inner, passed[leg] + hair) - inner.begin());
        const auto add = [&](Line shape) {
            if (!shape.empty())
                zones.push_back({.shape = std::move(shape), .station = station});
        };
        for (; station < inner.size() && inner[station] < passed[leg + 1] - hair; ++station) {
            const Linear beyond = along + -inner[station];
            add(clipped(facet.shape, -beyond));
            facet.shape = clipped(std::move(facet.shape), beyond);
        }
        add(std::move(facet.shape));
    }
    return zones;
}

Point station_and_offset(const Line& line, Point p)
{
    Point place;
    double nearest = infinity;
    double passed = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Segment leg{line[i - 1], line[i]};
        if (const double away = leg.distance_to(p); away < nearest) {
            nearest = away;
            const Point way = unit(leg.b - leg.a);
            double along = dot(p - leg.a, way);
            if (i > 1)
                along = std::max(along, 0.0);
            if (i + 1 < line.size())
                along = std::min(along, distance(leg.a, leg.b));
            place = {passed + along, std::copysign(distance(p - leg.a, way * along), cross(p - leg.a, way))};
        }
        passed += distance(leg.a, leg.b);
    }
    return place;
}

Point direction_at(const Line& line, double along)
{
    std::size_t i = 1;
    for (; i + 1 < line.size() && along >= distance(line[i - 1], line[i]); ++i)
        along -= distance(line[i - 1], line[i]);
    return unit(line[i] - line[i - 1]);
}

} // namespace leadline
