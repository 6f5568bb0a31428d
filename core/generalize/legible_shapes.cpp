#include "core/generalize/legible_shapes.h"

#include "core/chart/levels.h"
#include "core/geometry/offset.h"
#include "core/geometry/point_index.h"
#include "core/geometry/polygon_locator.h"
#include "core/platform/parallel.h"
#include "core/tin/locate.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <atomic>

namespace leadline {

namespace {

// In millimetres of paper.
constexpr double lattice_step = 0.25;
/// A convex bend is too tight below the first radius; it gets the second, which leaves room for inexact tracing.
constexpr double tightest_bend = 0.66;
constexpr double added_radius = 0.82;
/// An added disc covers the point that it is for by this much.
constexpr double cover = 0.07;
/// A point may stick out of a bend by this much, which keeps blunt corners as they are.
constexpr double allowed_corner = 0.03;
/// The finished outline lies this far inside, so that it leaves a contour alone where that was legible already.
constexpr double inset = 0.02;
constexpr double between_levels = 0.16;
constexpr double near_boundary = 0.2;
/// A strip of deep water along the boundary is filled where it is narrower than this.
constexpr double least_strip = 0.75;
/// A stretch that has been moved anyway may move this much further to lose its wobble.
constexpr double calming = 0.3;
constexpr int rounds = 4;

/// The outline of the water that is shoaler than a level, in no order.
struct Outlines {
    std::vector<Stamp> contour;
    std::vector<Stamp> boundary; ///< with the water on its left
};

std::vector<Outlines> outlines_of(const Mesh& mesh, std::span<const double> levels)
{
    const std::vector<Band> band = bands_of(mesh.depth, levels);
    const auto crossing = [&](Index a, Index b, Band level) {
        return between(mesh.position[a], mesh.position[b],
                       std::clamp((levels[level] - mesh.depth[a]) / (mesh.depth[b] - mesh.depth[a]), 0.0, 1.0));
    };
    std::vector<Outlines> outlines(levels.size());
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        if (auto corner = mesh.triangles[t].corner;
            band[corner[0]] != band[corner[1]] || band[corner[0]] != band[corner[2]]) {
            std::ranges::sort(corner, {}, [&](Index v) { return band[v]; });
            const auto [shoal, middle, deep] = corner;
            for (Band level = band[shoal]; level < band[deep]; ++level)
                outlines[level].contour.push_back(
                    {{crossing(shoal, deep, level),
                      level < band[middle] ? crossing(shoal, middle, level) : crossing(middle, deep, level)}});
        }
        for (Index e = 3 * t; e < 3 * t + 3; ++e) {
            if (!mesh.on_boundary(e))
                continue;
            const Index a = mesh.from(e);
            const Index b = mesh.to(e);
            for (Band level = std::min(band[a], band[b]); level < Band(levels.size()); ++level)
                outlines[level].boundary.push_back({{level < band[a] ? crossing(a, b, level) : mesh.position[a],
                                                     level < band[b] ? crossing(a, b, level) : mesh.position[b]}});
        }
    }
    return outlines;
}

Line points_of(std::span<const Line> rings)
{
    Line points;
    for (const Line& ring : rings)
        points.insert(points.end(), ring.begin(), ring.end());
    return points;
}

Line starts_of(std::span<const Line> rings)
{
    Line starts(rings.size());
    std::ranges::transform(rings, starts.begin(), [](const Line& ring) { return ring.front(); });
    return starts;
}

Line starts_of(std::span<const Stamp> stamps)
{
    Line starts(stamps.size());
    std::ranges::transform(stamps, starts.begin(), [](const Stamp& stamp) { return stamp.segment.a; });
    return starts;
}

void drop_flagged(std::vector<Line>& rings, std::span<const std::uint8_t> flags)
{
    for (std::size_t i = 0; i < rings.size(); ++i)
        if (flags[i] != 0)
            rings[i].clear();
    std::erase(rings, Line{});
}

Point unit_left(const Segment& segment)
{
    const Point along = segment.b - segment.a;
    return Point{-along.y, along.x} * (1 / std::max(length(along), 1e-12));
}

/// Lets the free points of a ring move out of its hollows, by less than `limit`.
void calm(Line& ring, std::span<const std::uint8_t> free, double limit)
{
    const std::size_t count = ring.size() - 1;
    std::vector<double> room(count);
    for (std::size_t i = 0; i < count; ++i)
        room[i] = free[i] != 0 ? limit : 0;
    for (int sweep = 0; sweep < 60; ++sweep) {
        for (std::size_t i = 0; i < count; ++i) {
            if (room[i] == 0)
                continue;
            const Point before = ring[i == 0 ? count - 1 : i - 1];
            const Point after = ring[i + 1];
            const Point toward = between(before, after, 0.5) - ring[i];
            if (cross(after - before, toward) >= 0)
                continue;
            const Point move = toward * (room[i] / limit);
            ring[i] = ring[i] + move;
            room[i] = std::max(0.0, room[i] - std::abs(dot(move, unit_left({before, after}))));
        }
        ring.back() = ring.front();
    }
}

class Shaper {
public:
    Shaper(const Mesh& mesh, const Paper& paper)
        : mesh_(mesh), paper_(paper), boundary_(boundary_of(mesh)), step_(paper.mm(lattice_step)),
          gap_(paper.mm(paper.least_gap / 2 + 0.01))
    {
        Line inland;
        for (const auto& [edge, owner] : boundary_.entries()) {
            const int count = 1 + static_cast<int>(distance(edge.a, edge.b) / (2 * step_));
            for (int i = 0; i < count; ++i) {
                rim_.push_back(
                    {between(edge.a, edge.b, double(i) / count), between(edge.a, edge.b, double(i + 1) / count)});
                inland.push_back(between(edge.a, edge.b, (i + 0.5) / count) + unit_left(edge) * paper.mm(least_strip));
            }
        }
        inland_depth_ = depths_at(inland);
    }

    /// `shoaler` is the shape of the level before.
    Shape shape(double level, const Outlines& outlines, const Shape& shoaler)
    {
        std::vector<Stamp> stamps = outlines.contour;
        // The shape reaches a little beyond the boundary, so that its outline does not wander in and out along it.
        const auto add_boundary = [&](const Segment& edge) {
            const Point out = unit_left(edge) * -paper_.mm(near_boundary / 2);
            stamps.push_back({{edge.a + out, edge.b + out}});
            stamps.push_back({edge});
        };
        for (const Stamp& stamp : outlines.boundary)
            add_boundary(stamp.segment);
        for (std::size_t i = 0; i < rim_.size(); ++i)
            if (inland_depth_[i] <= level)
                add_boundary(rim_[i]);
        const Line pushed = points_of(shoaler.rings);
        const std::vector<double> under_pushed = depths_at(pushed);
        for (std::size_t i = 0; i < pushed.size(); ++i)
            if (under_pushed[i] > shoaler.level)
                stamps.push_back({{pushed[i], pushed[i]}, paper_.mm(between_levels)});
        const auto grow_water = [&] {
            std::vector<Line> grown = rings_round(stamps, gap_, step_);
            const Line starts = starts_of(grown);
            std::vector<std::uint8_t> within = within_rings(shoaler.rings, starts);
            const std::vector<double> depths = depths_at(starts);
            for (std::size_t i = 0; i < starts.size(); ++i)
                within[i] = within[i] || depths[i] <= level;
            drop_flagged(grown, within);
            return grown;
        };

        std::vector<Stamp> discs;
        std::vector<Line> grown = grow_water();
        if (enlarge_specks(grown, outlines.boundary, discs)) {
            stamps.insert(stamps.end(), discs.begin(), discs.end());
            grown = grow_water();
        }
        std::vector<Line> rings = shrunk(std::move(grown));

        // The thinnest points of the shoal slip through the lattice, so the first round looks at the contour itself
        // too.
        for (int round = 0; round < rounds; ++round) {
            const std::size_t known = discs.size();
            round_points(rings, round == 0 ? starts_of(outlines.contour) : Line{}, discs);
            if (discs.size() == known)
                break;
            stamps.insert(stamps.end(), discs.begin() + static_cast<std::ptrdiff_t>(known), discs.end());
            rings = shrunk(grow_water());
        }
        return finished(level, std::move(rings));
    }

    /// Of the shapes' outlines within the survey so far, in metres.
    double drawn = 0;

private:
    /// NaN off the surface.
    std::vector<double> depths_at(std::span<const Point> points) const
    {
        std::vector<double> depths(points.size());
        parallel_blocks(points.size(), 2048, [&](std::size_t begin, std::size_t end) {
            Index hint = 0;
            for (std::size_t i = begin; i < end; ++i)
                depths[i] = depth_at(mesh_, points[i], hint).value_or(no_value);
        });
        return depths;
    }

    /// Beyond the boundary lies neither deep nor shoal, so an outline that follows it breaks no rule.
    std::vector<std::uint8_t> well_within(std::span<const Point> points) const
    {
        const std::vector<double> depths = depths_at(points);
        std::vector<std::uint8_t> within(points.size());
        const double margin = paper_.mm(near_boundary);
        parallel_blocks(points.size(), 32, [&](std::size_t begin, std::size_t end) {
            thread_local std::vector<Index> nearby;
            boundary_.find(bounds(points.subspan(begin, end - begin)).grown(margin), nearby);
            for (std::size_t i = begin; i < end; ++i)
                within[i] = !std::isnan(depths[i]) && std::ranges::none_of(nearby, [&](Index edge) {
                    return boundary_.entries()[edge].segment.distance_to(points[i]) < margin;
                });
        });
        return within;
    }

    bool enlarge_specks(std::span<const Line> grown, std::span<const Stamp> boundary, std::vector<Stamp>& discs) const
    {
        const double radius = paper_.mm(paper_.least_shoal / 2);
        std::vector<Polygon> specks;
        Line centres;
        for (const Line& ring : grown) {
            if (const auto circle = signed_area(ring) > 0 ? narrow_ring(ring, gap_ + radius + paper_.mm(allowed_corner))
                                                          : std::nullopt) {
                specks.push_back({{ring}});
                centres.push_back(circle->centre);
            }
        }
        std::vector<std::atomic<bool>> open(specks.size());
        PolygonLocator(specks).locate(starts_of(boundary), 0, [&](std::size_t /*i*/, const PolygonLocator::Hits& hits) {
            for (const Index speck : hits.holding)
                open[speck] = true;
        });
        for (std::size_t i = 0; i < specks.size(); ++i)
            if (!open[i])
                discs.push_back({{centres[i], centres[i]}, radius + paper_.mm(cover + inset)});
        return !discs.empty();
    }

    /// Takes back the growing, all but where it has closed a gap. Small deeps are filled on the way.
    std::vector<Line> shrunk(std::vector<Line> grown) const
    {
        std::vector<Line> filled;
        for (Line& ring : grown)
            if (signed_area(ring) < 0 && narrow_ring(ring, paper_.mm(paper_.least_deep / 2 + calming) - gap_))
                filled.push_back(std::exchange(ring, {}));
        std::erase(grown, Line{});
        std::vector<Polygon> holes(filled.size());
        std::ranges::transform(filled, holes.begin(), [](const Line& ring) { return Polygon{{ring}}; });
        drop_flagged(grown, PolygonLocator(holes).covers(starts_of(grown)));

        std::vector<Stamp> stamps;
        add_stamps(grown, 0, stamps);
        std::vector<Line> rings = rings_round(stamps, gap_, step_);
        std::vector<std::uint8_t> beyond = within_rings(grown, starts_of(rings));
        for (std::uint8_t& flag : beyond)
            flag = flag == 0;
        drop_flagged(rings, beyond);
        for (Line& ring : rings)
            std::ranges::reverse(ring);
        return rings;
    }

    /// Where the centre of a disc can go that rolls along the shoal side.
    Line centre_lines(std::span<const Line> rings, std::span<const std::uint8_t> matters) const
    {
        std::vector<Stamp> stamps;
        for (std::size_t at = 0; const Line& ring : rings) {
            for (std::size_t i = 1; i < ring.size(); ++i)
                if (matters[at + i - 1] != 0 && matters[at + i] != 0)
                    stamps.push_back({{ring[i - 1], ring[i]}});
            at += ring.size();
        }
        const Line points = points_of(rings_round(stamps, paper_.mm(tightest_bend), step_));
        const std::vector<std::uint8_t> shoal = within_rings(rings, points);
        const std::vector<double> depths = depths_at(points);
        Line centres;
        for (std::size_t i = 0; i < points.size(); ++i)
            if (shoal[i] != 0 || std::isnan(depths[i]))
                centres.push_back(points[i]);
        return centres;
    }

    /// Adds a disc over each point of the outline, or of `lost` ones outside it, that the rolling disc cannot reach.
    void round_points(std::span<const Line> rings, Line lost, std::vector<Stamp>& discs) const
    {
        Line points = points_of(rings);
        std::vector<std::uint8_t> matters = well_within(points);
        const Line centres = centre_lines(rings, matters);
        const std::vector<std::uint8_t> held = within_rings(rings, lost);
        std::erase_if(lost, [&](const Point& p) { return held[static_cast<std::size_t>(&p - lost.data())] != 0; });
        points.insert(points.end(), lost.begin(), lost.end());
        std::ranges::copy(well_within(lost), std::back_inserter(matters));

        const std::vector<Stamp> earlier = discs;
        const Line earlier_centres = starts_of(earlier);
        const PointIndex earlier_index(earlier_centres);
        const PointIndex index(centres);
        std::vector<std::optional<Point>> added(points.size());
        parallel_for(points.size(), [&](std::size_t i) {
            const Point p = points[i];
            if (matters[i] == 0)
                return;
            Point nearest = centres.empty() ? p + Point{1e9, 0} : nearest_on(centres, index.nearest(p), p);
            if (distance(nearest, p) <= paper_.mm(tightest_bend + allowed_corner))
                return;
            if (!earlier.empty()) {
                const Stamp& disc = earlier[earlier_index.nearest(p)];
                if (distance(disc.segment.a, p) <= disc.radius + paper_.mm(allowed_corner))
                    return;
                if (distance(disc.segment.a, p) < distance(nearest, p))
                    nearest = disc.segment.a;
            }
            added[i] = between(p, nearest, paper_.mm(added_radius - cover) / distance(nearest, p));
        });
        for (const auto& centre : added)
            if (centre && (discs.empty() || distance(discs.back().segment.a, *centre) > paper_.mm(allowed_corner)))
                discs.push_back({{*centre, *centre}, paper_.mm(added_radius)});
    }

    /// The point nearest to p on the steps of a chain at its point i. Longer steps than the lattice's are breaks in it.
    Point nearest_on(const Line& chain, Index i, Point p) const
    {
        Point nearest = chain[i];
        for (const Index other : {i - 1, i + 1}) {
            if (other >= chain.size() || distance(chain[i], chain[other]) > 1.5 * step_)
                continue;
            const Point foot = between(chain[i], chain[other], Segment{chain[i], chain[other]}.nearest_fraction(p));
            nearest = distance(foot, p) < distance(nearest, p) ? foot : nearest;
        }
        return nearest;
    }

    Shape finished(double level, std::vector<Line> rings)
    {
        for (Line& ring : rings) {
            const Line even = resampled(ring, paper_.mm(Paper::step * 0.52));
            const std::size_t count = even.size() - 1;
            ring.resize(even.size());
            for (std::size_t i = 0; i <= count; ++i) {
                ring[i] = even[i % count] +
                          unit_left({even[(i + count - 1) % count], even[(i + 1) % count]}) * paper_.mm(inset);
            }
            const std::vector<double> depths = depths_at(ring);
            std::vector<std::uint8_t> free(count);
            for (std::size_t i = 0; i < count; ++i)
                for (std::size_t k = 0; k < 9 && depths[i] > level + level_offset; ++k)
                    free[(i + k + 4 * count - 4) % count] = 1;
            calm(ring, free, paper_.mm(calming));
        }
        drawn += double(std::ranges::count(well_within(points_of(rings)), 1)) * paper_.mm(Paper::step * 0.52);
        return {level, std::move(rings)};
    }

    const Mesh& mesh_;
    Paper paper_;
    SegmentIndex boundary_;
    std::vector<Segment> rim_;         ///< the boundary in short pieces
    std::vector<double> inland_depth_; ///< a little way in from each

    double step_;
    double gap_; ///< the radius of the disc on the deep side
};

} // namespace

std::vector<Shape> legible_shapes(const Mesh& mesh, std::span<const double> levels, const Paper& paper,
                                  Progress& progress)
{
    constexpr double most_millimetres = 3e6;
    const double area = summarise(mesh).area;
    std::vector<Outlines> outlines = outlines_of(mesh, levels);
    double raw = 0;
    for (const Outlines& outline : outlines)
        for (const Stamp& stamp : outline.contour)
            raw += distance(stamp.segment.a, stamp.segment.b);
    if (raw > paper.mm(most_millimetres))
        throw UsageError(
            fmt::format("At {} the contours would be {:.1f} km long on paper. Choose a smaller scale or fewer levels.",
                        scale_text(paper.scale), raw / paper.mm(1e6)));

    Shaper shaper(mesh, paper);
    std::vector<Shape> shapes;
    const Shape none;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        progress.report("Generalising", double(i) / double(levels.size()));
        shapes.push_back(
            shaper.shape(levels[i], std::exchange(outlines[i], {}), shapes.empty() ? none : shapes.back()));
        if (shaper.drawn * paper.mm(0.45) > area && i >= 5)
            throw UsageError(fmt::format("At {} these levels give contours too close together to be read. Choose fewer "
                                         "levels or a larger scale.",
                                         scale_text(paper.scale)));
    }
    return shapes;
}

} // namespace leadline
