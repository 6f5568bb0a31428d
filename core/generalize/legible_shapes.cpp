#include "core/generalize/legible_shapes.h"

#include "core/base/assertion.h"
#include "core/chart/levels.h"
#include "core/generalize/shoal_outlines.h"
#include "core/geometry/offset.h"
#include "core/geometry/point_index.h"
#include "core/geometry/polygon_locator.h"
#include "core/platform/parallel.h"
#include "core/tin/locate.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <atomic>

// Each level's shape is made from the outline of the water that is shoaler than it, in five stages:
//
// 1. Dilate: offset the outline seaward by half the least gap. Shoals that nearly touch run together.
// 2. Add a disc of the least size over each shoal that is too small, and drop the rings of deeps that are too small.
// 3. Erode: offset back by as much. With stage 1 this is a morphological closing, or a disc rolled along the deep side.
// 4. Roll a smaller disc along the shoal side. An opening would cut off the tips that it cannot reach, which is
//    unsafe, so a disc is added over each instead. Stages 1 and 3 are then repeated, to blend the discs in.
// 5. Fair the stretches that have moved.
//
// Outlines are sets of capsules, so adding to a shoal is appending to a list, and rings_round() does the offsetting.
// Levels go from shoal to deep, and each takes in the shape before it, so that they nest.

namespace leadline {

namespace {

// In millimetres of paper. Most of these weigh a calmer line against the water that is given up for it.

/// Of the lattice that offsets are traced on. Half the step would be smoother, with four times the nodes.
constexpr double lattice_step = 0.25;
/// A convex bend is too tight below this radius. Steps of 0.3 mm turn by 26° on it, just within Paper::sharpest_turn.
constexpr double tightest_bend = 0.66;
/// The radius that such a bend gets, which leaves room for inexact tracing.
constexpr double added_radius = 0.82;
/// An added disc covers the point that it is for by this much.
constexpr double cover = 0.07;
/// A point may stick out of a bend by this much, which keeps blunt corners as they are.
constexpr double allowed_corner = 0.03;
/// The finished outline lies this far inside, so that it leaves a contour alone where that was legible already.
constexpr double inset = 0.02;
/// Where a contour has moved, the next deeper one stays this far beyond it, so that the two do not coincide.
constexpr double between_levels = 0.16;
/// An outline this close to the boundary counts as following it.
constexpr double near_boundary = 0.2;
/// A strip of deep water along the boundary is filled where it is narrower than this.
constexpr double least_strip = 0.75;
/// The disc on the deep side is this much larger in radius than the rule asks, so that a gap at the limit is closed.
constexpr double gap_margin = 0.01;
/// A stretch that has been moved anyway may move this much further to lose its wobble.
constexpr double fairing_room = 0.3;
/// Between the points of a finished outline: two such steps are just over the least step of a drawn line.
constexpr double outline_step = Paper::step * 0.52;

/// Blending discs in can leave new tips. Each round costs two offsets of the whole outline.
constexpr int most_rounding_rounds = 4;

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

Line starts_of(std::span<const Capsule> capsules)
{
    Line starts(capsules.size());
    std::ranges::transform(capsules, starts.begin(), [](const Capsule& capsule) { return capsule.segment.a; });
    return starts;
}

void drop_flagged(std::vector<Line>& rings, std::span<const std::uint8_t> flags)
{
    LEADLINE_ASSERT(flags.size() == rings.size());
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

/// Lets the free points of a ring move out of its hollows, by less than `limit`. Each goes toward the middle of its
/// neighbours, but only seaward, and ever more slowly as its room is used up, so that no corner forms where it stops.
void fair_hollows(Line& ring, std::span<const std::uint8_t> free, double limit)
{
    LEADLINE_ASSERT(ring.size() == free.size() + 1);
    constexpr int sweeps = 60; // more would even out longer waves
    const std::size_t count = ring.size() - 1;
    std::vector<double> room(count);
    for (std::size_t i = 0; i < count; ++i)
        if (free[i] != 0)
            room[i] = limit;
    for (int sweep = 0; sweep < sweeps; ++sweep) {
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

/// Makes the shapes of one surface, level by level. All its rings have the shoal on their left, so a shoal's ring has a
/// positive area, and a deep's a negative one.
class DiscRoller {
public:
    DiscRoller(const Mesh& mesh, const Paper& paper)
        : mesh_(mesh), paper_(paper), boundary_(boundary_of(mesh)), step_(paper.mm(lattice_step)),
          gap_(paper.mm(paper.least_gap / 2 + gap_margin))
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
    Shape shape(double level, const ShoalOutline& outline, const Shape& shoaler)
    {
        std::vector<Capsule> capsules = capsules_round_shoal(level, outline, shoaler);
        std::vector<Capsule> discs;
        std::vector<Line> grown = dilated(capsules, level, shoaler);
        if (enlarge_small_shoals(grown, outline.boundary, discs)) {
            capsules.insert(capsules.end(), discs.begin(), discs.end());
            grown = dilated(capsules, level, shoaler);
        }
        std::vector<Line> rings = eroded(std::move(grown));

        for (int round = 0; round < most_rounding_rounds; ++round) {
            const std::size_t known = discs.size();
            // The thinnest tips slip through the lattice, so the first round looks at the contour itself too.
            round_tips(rings, round == 0 ? starts_of(outline.contour) : Line{}, discs);
            if (discs.size() == known)
                break;
            capsules.insert(capsules.end(), discs.begin() + static_cast<std::ptrdiff_t>(known), discs.end());
            rings = eroded(dilated(capsules, level, shoaler));
        }
        return finished(level, std::move(rings));
    }

    /// The length of the shapes' outlines within the survey so far, in metres.
    double drawn = 0;

private:
    /// The edge of all that the shape must hold.
    std::vector<Capsule> capsules_round_shoal(double level, const ShoalOutline& outline, const Shape& shoaler) const
    {
        std::vector<Capsule> capsules = outline.contour;
        // The shape reaches a little beyond the boundary, so that its outline does not wander in and out along it.
        const auto add_boundary = [&](const Segment& edge) {
            const Point out = unit_left(edge) * -paper_.mm(near_boundary / 2);
            capsules.push_back({{edge.a + out, edge.b + out}});
            capsules.push_back({edge});
        };
        for (const Capsule& capsule : outline.boundary)
            add_boundary(capsule.segment);
        // Where a shoal lies just within the boundary, the boundary counts as shoal too, so the strip closes as a gap.
        for (std::size_t i = 0; i < rim_.size(); ++i)
            if (inland_depth_[i] <= level)
                add_boundary(rim_[i]);
        // The surface has not been lifted yet, so where the shoaler contour is going to move is known only from its
        // shape.
        const Line pushed = points_of(shoaler.rings);
        const std::vector<double> under_pushed = depths_at(pushed);
        for (std::size_t i = 0; i < pushed.size(); ++i)
            if (under_pushed[i] > shoaler.level)
                capsules.push_back({{pushed[i], pushed[i]}, paper_.mm(between_levels)});
        return capsules;
    }

    /// The outline of the shoal water, offset seaward. An edge has an offset on both its sides; that on the shoal side
    /// is dropped.
    std::vector<Line> dilated(std::span<const Capsule> capsules, double level, const Shape& shoaler) const
    {
        std::vector<Line> grown = rings_round(capsules, gap_, step_);
        const Line starts = starts_of(grown);
        std::vector<std::uint8_t> within = within_rings(shoaler.rings, starts);
        const std::vector<double> depths = depths_at(starts);
        for (std::size_t i = 0; i < starts.size(); ++i)
            within[i] = within[i] || depths[i] <= level;
        drop_flagged(grown, within);
        return grown;
    }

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

    /// Adds a disc over each shoal that is too narrow, and returns whether there was any. One that touches the boundary
    /// may go on beyond it, and is left alone.
    bool enlarge_small_shoals(std::span<const Line> grown, std::span<const Capsule> boundary,
                              std::vector<Capsule>& discs) const
    {
        const double radius = paper_.mm(paper_.least_shoal / 2);
        std::vector<Polygon> shoals;
        Line centres;
        for (const Line& ring : grown) {
            if (!(signed_area(ring) > 0))
                continue;
            if (const auto circle = narrow_ring(ring, gap_ + radius + paper_.mm(allowed_corner))) {
                shoals.push_back({{ring}});
                centres.push_back(circle->centre);
            }
        }
        std::vector<std::atomic<bool>> open(shoals.size());
        PolygonLocator(shoals).locate(starts_of(boundary), 0, [&](std::size_t /*i*/, const PolygonLocator::Hits& hits) {
            for (const Index shoal : hits.holding)
                open[shoal] = true;
        });
        for (std::size_t i = 0; i < shoals.size(); ++i)
            if (!open[i])
                discs.push_back({{centres[i], centres[i]}, radius + paper_.mm(cover + inset)});
        return !discs.empty();
    }

    /// Takes back the dilation, all but where it has closed a gap. Small deeps are filled on the way.
    std::vector<Line> eroded(std::vector<Line> grown) const
    {
        // A deep must still be wide enough after fairing has taken from it.
        std::vector<Line> filled;
        for (Line& ring : grown)
            if (signed_area(ring) < 0 && narrow_ring(ring, paper_.mm(paper_.least_deep / 2 + fairing_room) - gap_))
                filled.push_back(std::exchange(ring, {}));
        std::erase(grown, Line{});
        // A shoal within a filled deep is now part of the shoal round it.
        std::vector<Polygon> holes(filled.size());
        std::ranges::transform(filled, holes.begin(), [](const Line& ring) { return Polygon{{ring}}; });
        drop_flagged(grown, PolygonLocator(holes).covers(starts_of(grown)));

        // This time the offset on the shoal side is the one to keep. It has the shoal on its right, so it is turned.
        std::vector<Capsule> capsules;
        add_capsules(grown, 0, capsules);
        std::vector<Line> rings = rings_round(capsules, gap_, step_);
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
        std::vector<Capsule> capsules;
        for (std::size_t at = 0; const Line& ring : rings) {
            for (std::size_t i = 1; i < ring.size(); ++i)
                if (matters[at + i - 1] != 0 && matters[at + i] != 0)
                    capsules.push_back({{ring[i - 1], ring[i]}});
            at += ring.size();
        }
        const Line points = points_of(rings_round(capsules, paper_.mm(tightest_bend), step_));
        const std::vector<std::uint8_t> shoal = within_rings(rings, points);
        const std::vector<double> depths = depths_at(points);
        // Nothing beyond the boundary is charted, so the disc is free to go there.
        Line centres;
        for (std::size_t i = 0; i < points.size(); ++i)
            if (shoal[i] != 0 || std::isnan(depths[i]))
                centres.push_back(points[i]);
        return centres;
    }

    /// Adds a disc over each point of the outline, or of `lost` ones outside it, that the rolling disc cannot reach.
    void round_tips(std::span<const Line> rings, Line lost, std::vector<Capsule>& discs) const
    {
        Line points = points_of(rings);
        std::vector<std::uint8_t> matters = well_within(points);
        const Line centres = centre_lines(rings, matters);
        const std::vector<std::uint8_t> held = within_rings(rings, lost);
        std::erase_if(lost, [&](const Point& p) { return held[static_cast<std::size_t>(&p - lost.data())] != 0; });
        points.insert(points.end(), lost.begin(), lost.end());
        std::ranges::copy(well_within(lost), std::back_inserter(matters));
        LEADLINE_ASSERT(matters.size() == points.size());

        const std::vector<Capsule> earlier = discs;
        const Line earlier_centres = starts_of(earlier);
        const PointIndex earlier_index(earlier_centres);
        const PointIndex index(centres);
        std::vector<std::optional<Point>> added(points.size());
        parallel_for(points.size(), [&](std::size_t i) {
            const Point p = points[i];
            if (matters[i] == 0)
                return;
            constexpr Point far_away{1e9, 0}; // where the disc fits nowhere, any direction will do
            Point nearest = centres.empty() ? p + far_away : nearest_on(centres, index.nearest(p), p);
            if (distance(nearest, p) <= paper_.mm(tightest_bend + allowed_corner))
                return;
            if (!earlier.empty()) {
                const Capsule& disc = earlier[earlier_index.nearest(p)];
                if (distance(disc.segment.a, p) <= disc.radius + paper_.mm(allowed_corner))
                    return;
                if (distance(disc.segment.a, p) < distance(nearest, p))
                    nearest = disc.segment.a;
            }
            // The disc goes toward the body of the shoal, so that it takes little deep water.
            added[i] = between(p, nearest, paper_.mm(added_radius - cover) / distance(nearest, p));
        });
        // Neighbouring points of one tip ask for nearly the same disc.
        for (const auto& centre : added)
            if (centre && (discs.empty() || distance(discs.back().segment.a, *centre) > paper_.mm(allowed_corner)))
                discs.push_back({{*centre, *centre}, paper_.mm(added_radius)});
    }

    /// The point nearest to p on the steps of a chain at its point i. Longer steps than the lattice's are breaks in it.
    Point nearest_on(const Line& chain, Index i, Point p) const
    {
        const double longest_step = 1.5 * step_; // just over a cell's diagonal
        Point nearest = chain[i];
        for (const Index other : {i - 1, i + 1}) {
            if (other >= chain.size() || distance(chain[i], chain[other]) > longest_step)
                continue;
            const Point foot = between(chain[i], chain[other], Segment{chain[i], chain[other]}.nearest_fraction(p));
            if (distance(foot, p) < distance(nearest, p))
                nearest = foot;
        }
        return nearest;
    }

    /// Evens out the lattice's steps, and fairs the stretches that have left the contour.
    Shape finished(double level, std::vector<Line> rings)
    {
        // Points this near to a moved one may move too, so that a remedy eases into the contour that it leaves.
        constexpr std::size_t easing = 4;
        for (Line& ring : rings) {
            const Line even = resampled(ring, paper_.mm(outline_step));
            const std::size_t count = even.size() - 1;
            ring.resize(even.size());
            for (std::size_t i = 0; i <= count; ++i) {
                ring[i] = even[i % count] +
                          unit_left({even[(i + count - 1) % count], even[(i + 1) % count]}) * paper_.mm(inset);
            }
            const std::vector<double> depths = depths_at(ring);
            std::vector<std::uint8_t> free(count);
            for (std::size_t i = 0; i < count; ++i)
                for (std::size_t k = 0; k <= 2 * easing && depths[i] > level + level_offset; ++k)
                    free[(i + k + easing * count - easing) % count] = 1;
            fair_hollows(ring, free, paper_.mm(fairing_room));
        }
        drawn += double(std::ranges::count(well_within(points_of(rings)), 1)) * paper_.mm(outline_step);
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
    // Three kilometres of line are far more than any sheet holds. The time follows that length, so it is refused early.
    constexpr double most_millimetres = 3e6;
    // Lines that leave each other less than this, in millimetres and on average over the survey, print as a blot. The
    // first few levels are let off, as a narrow survey can be that crowded with sensible ones.
    constexpr double least_mean_spacing = 0.45;
    constexpr std::size_t levels_let_off = 5;
    const double area = summarise(mesh).area;
    std::vector<ShoalOutline> outlines = shoal_outlines(mesh, levels);
    double raw = 0;
    for (const ShoalOutline& outline : outlines)
        for (const Capsule& capsule : outline.contour)
            raw += distance(capsule.segment.a, capsule.segment.b);
    if (raw > paper.mm(most_millimetres))
        throw UsageError(
            fmt::format("At {} the contours would be {:.1f} km long on paper. Choose a smaller scale or fewer levels.",
                        scale_text(paper.scale), raw / paper.mm(1e6)));

    DiscRoller roller(mesh, paper);
    std::vector<Shape> shapes;
    const Shape none;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        progress.report("Generalising", double(i) / double(levels.size()));
        shapes.push_back(
            roller.shape(levels[i], std::exchange(outlines[i], {}), shapes.empty() ? none : shapes.back()));
        if (roller.drawn * paper.mm(least_mean_spacing) > area && i >= levels_let_off)
            throw UsageError(fmt::format("At {} these levels give contours too close together to be read. Choose fewer "
                                         "levels or a larger scale.",
                                         scale_text(paper.scale)));
    }
    return shapes;
}

} // namespace leadline
