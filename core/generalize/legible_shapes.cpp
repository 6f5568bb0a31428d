#include "core/generalize/legible_shapes.h"

#include "core/base/assertion.h"
#include "core/chart/channels.h"
#include "core/chart/levels.h"
#include "core/generalize/bridges.h"
#include "core/generalize/fairing.h"
#include "core/generalize/fairways.h"
#include "core/generalize/pegs.h"
#include "core/generalize/rings.h"
#include "core/generalize/shoal_outlines.h"
#include "core/generalize/shoal_tops.h"
#include "core/geometry/polygon_locator.h"
#include "core/tin/locate.h"
#include "leadline/errors.h"

#include <fmt/format.h>

// Each level's shape is made from the outline of the water that is shoaler than it, in four stages:
//
// 1. Dilate: offset the outline seaward by half the least gap. Shoals that nearly touch run together.
// 2. Add the figure of its least depth to each shoal, and drop the rings of deeps that are too small.
// 3. Erode: offset back by nearly as much, and carve the channels out again. With stage 1 this is a morphological
//    closing. Together with bars across the gaps that it misses, it settles what is joined to what.
// 4. Fair the rings, which settles their shape.
//
// Outlines are sets of capsules, so adding to a shoal is appending to a list, and rings_round() does the offsetting.
// Levels go from shoal to deep. Each takes in the shape before it, and leaves room for the channels of those after it.

namespace leadline {

namespace {

// In millimetres of paper.

/// How much of a deep's radius the shoaler line and its room may take.
constexpr double taken_by_shoaler = 0.7;
/// What tracing and fairing may take off a small ring.
constexpr double step_error = 0.1;
/// A faired line may graze the contour by this much, which leaves one that was calm already alone.
constexpr double graze = 0.01;
/// In place of `between_levels` on a cliff where yet another line follows. A sheet breaks off the middle ones there.
constexpr double between_crowded = 0.1;
/// An outline this close to the boundary counts as following it.
constexpr double near_boundary = 0.2;
/// The disc on the deep side is this much larger in radius than the rule asks, so that a gap at the limit is closed.
constexpr double gap_margin = 0.01;
/// Between the points of a finished outline: two such steps are just over the least step of a drawn line.
constexpr double outline_step = Paper::step * 0.52;

void drop_flagged(std::vector<Line>& rings, std::span<const std::uint8_t> flags)
{
    LEADLINE_ASSERT(flags.size() == rings.size());
    for (std::size_t i = 0; i < rings.size(); ++i)
        if (flags[i] != 0)
            rings[i].clear();
    std::erase(rings, Line{});
}

/// Makes the shapes of one surface, level by level. All its rings have the shoal on their left, so a shoal's ring has a
/// positive area, and a deep's a negative one.
class ShapeMaker {
public:
    ShapeMaker(const Mesh& mesh, std::span<const double> levels, const Paper& paper)
        : mesh_(mesh), levels_(levels), paper_(paper), boundary_(boundary_of(mesh)), least_depths_(mesh, levels, paper),
          step_(paper.mm(lattice_step)), gap_(paper.mm(paper.least_gap / 2 + gap_margin))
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
        inland_depth_ = depths_at(mesh, inland);
    }

    /// `shoaler` is the shape of the level before.
    Shape shape(std::size_t level, const ShoalOutline& outline, const Shape& shoaler, const Fairways& fairways,
                const std::function<void(double)>& report)
    {
        const double depth = levels_[level];
        std::vector<Capsule> held = room_round(shoaler, level); // all that the shape must hold but the shoal water
        std::vector<Capsule> capsules = edge_of_shoal(depth, outline);
        capsules.insert(capsules.end(), held.begin(), held.end());
        Corridor corridor{{}, {}, depth, step_below(level)};
        std::vector<Line> grown;
        const auto grow = [&] {
            grown = dilated(capsules, depth, shoaler);
            corridor.open = fill_small_deeps(grown);
        };
        grow();

        Line shoaler_points = starts_of(shoaler.rings);
        shoaler_points.insert(shoaler_points.end(), coast.begin(), coast.end());
        if (const std::vector<ShoalTop> tops = least_depths_.tops_within(grown, level, shoaler_points); !tops.empty()) {
            const auto known = std::ssize(held);
            enlarge_shoals(tops, fairways, held, capsules);
            capsules.insert(capsules.end(), held.begin() + known, held.end());
            grow();
        }
        corridor.pegs = pegs_along(held, paper_);
        const std::vector<Circle> channels = fairways.clear_of(corridor.pegs, shoaler.rings);
        std::vector<Line> rings = eroded(grown, channels);
        if (const auto bars = bridges(rings, 2 * (gap_ - paper_.mm(head_start)) + step_, channels, paper_);
            !bars.empty()) {
            capsules.insert(capsules.end(), bars.begin(), bars.end());
            grow();
            rings = eroded(grown, channels);
        }

        for (std::size_t i = 0; i < channels.size(); ++i)
            if (const auto& [centre, radius] = channels[i]; radius > 0)
                corridor.open.push_back({centre, std::min(radius, fairways.kept_radius(i))});
        for (const Circle& peg : pegs_along(outline.contour, paper_))
            corridor.pegs.push_back({peg.centre, -paper_.mm(graze)});
        keep_pegs_near(rings, corridor.pegs, paper_);
        add_backstops(rings, corridor.pegs, paper_);
        fair(rings, corridor, mesh_, boundary_, paper_, report);
        for (Line& ring : rings)
            ring = smooth_ring(ring, paper_.mm(outline_step));
        drawn += length_within_survey(rings);
        return {depth, std::move(rings)};
    }

    Line coast; ///< points along it: a drying bank with land on it needs no least depth
    /// The length of the shapes' outlines within the survey so far, in metres.
    double drawn = 0;

private:
    double step_below(std::size_t level) const
    {
        if (levels_.size() < 2)
            return std::max(1.0, std::abs(levels_[level]));
        const std::size_t deeper = std::min(level + 1, levels_.size() - 1);
        return levels_[deeper] - levels_[deeper - 1];
    }

    std::vector<Capsule> room_round(const Shape& shoaler, std::size_t level) const
    {
        const Line points = points_of(shoaler.rings);
        const std::vector<double> depths = depths_at(mesh_, points);
        std::vector<Capsule> room;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const bool crowded = level + 1 < levels_.size() && depths[i] > levels_[level + 1];
            room.push_back({{points[i], points[i]}, paper_.mm(crowded ? between_crowded : between_levels)});
        }
        return room;
    }

    std::vector<Capsule> edge_of_shoal(double level, const ShoalOutline& outline) const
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
        return capsules;
    }

    /// The outline of the shoal water, offset seaward. An edge has an offset on both its sides; that on the shoal side
    /// is dropped.
    std::vector<Line> dilated(std::span<const Capsule> capsules, double level, const Shape& shoaler) const
    {
        std::vector<Line> grown = rings_round(capsules, gap_, step_);
        const Line starts = starts_of(grown);
        std::vector<std::uint8_t> within = within_rings(shoaler.rings, starts);
        const std::vector<double> depths = depths_at(mesh_, starts);
        for (std::size_t i = 0; i < starts.size(); ++i)
            within[i] = within[i] || depths[i] <= level;
        drop_flagged(grown, within);
        return grown;
    }

    /// A shoal is to hold its figure, unless that would block a channel. It is `wanted` to have its least width in any
    /// case, which a channel may then take from again.
    void enlarge_shoals(std::span<const ShoalTop> tops, const Fairways& fairways, std::vector<Capsule>& held,
                        std::vector<Capsule>& wanted) const
    {
        const auto blocks_channel = [&](const Box& figure) { return fairways.blocked_by(figure); };
        for (const auto& [figures] : tops) {
            const auto figure = std::ranges::find_if_not(figures, blocks_channel);
            const Point middle = (figure == figures.end() ? figures.front() : *figure).centre();
            wanted.push_back({{middle, middle}, paper_.mm(paper_.least_shoal / 2 + step_error)});
            if (figure == figures.end())
                continue;
            const auto [low, high] = *figure;
            const std::array<Line, 2> strokes{Line{low, {high.x, low.y}, high, {low.x, high.y}, low},
                                              Line{{low.x, middle.y}, {high.x, middle.y}}};
            add_capsules(strokes, paper_.mm(round_figure), held);
        }
    }

    /// Drops the rings of deeps that are too small, and returns the middles of the next larger ones, which must stay
    /// open.
    std::vector<Circle> fill_small_deeps(std::vector<Line>& grown) const
    {
        std::vector<Circle> open;
        const double least = paper_.mm(paper_.least_deep / 2);
        std::vector<Polygon> filled;
        for (Line& ring : grown) {
            // Fairing takes from a deep, but not this much.
            const auto circle = signed_area(ring) < 0 ? narrow_ring(ring, 3 * least) : std::nullopt;
            if (!circle)
                continue;
            // A long one that is just too narrow may have been too wide for a channel before the shoaler line moved.
            const double radius = circle->radius + gap_ - paper_.mm(head_start);
            if (radius < (is_long_channel(ring, paper_) ? least - paper_.mm(taken_by_shoaler) : least))
                filled.push_back({{std::exchange(ring, {})}});
            else
                open.push_back({circle->centre, std::min(radius, least)});
        }
        std::erase(grown, Line{});
        // A shoal within a filled deep is now part of the shoal round it.
        drop_flagged(grown, PolygonLocator(filled).covers(starts_of(grown)));
        return open;
    }

    /// Takes back the dilation, all but where it has closed a gap that is no channel.
    std::vector<Line> eroded(std::span<const Line> grown, std::span<const Circle> channels) const
    {
        const double reach = gap_ - paper_.mm(head_start);
        std::vector<Capsule> capsules;
        add_capsules(grown, 0, capsules);
        // A thinner cut would break up on the lattice.
        for (const auto& [centre, radius] : channels)
            if (radius > step_)
                capsules.push_back({{centre, centre}, std::max(radius - paper_.mm(head_start), step_) - reach});
        // This time the offset on the shoal side is the one to keep. It has the shoal on its right, so it is turned.
        std::vector<Line> rings = rings_round(capsules, reach, step_);
        std::vector<std::uint8_t> beyond = within_rings(grown, starts_of(rings));
        for (std::uint8_t& flag : beyond)
            flag = flag == 0;
        drop_flagged(rings, beyond);
        for (Line& ring : rings)
            std::ranges::reverse(ring);
        return rings;
    }

    double length_within_survey(std::span<const Line> rings) const
    {
        const std::vector<double> depths = depths_at(mesh_, points_of(rings));
        return double(std::ranges::count_if(depths, [](double d) { return !std::isnan(d); })) * paper_.mm(outline_step);
    }

    const Mesh& mesh_;
    std::span<const double> levels_;
    Paper paper_;
    SegmentIndex boundary_;
    LeastDepths least_depths_;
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

    ShapeMaker maker(mesh, levels, paper);
    const auto first_wet =
        std::size_t(std::ranges::upper_bound(levels, paper.land_above + level_offset) - levels.begin());
    if (first_wet > 0)
        for (const Capsule& capsule : outlines[first_wet - 1].contour)
            maker.coast.push_back(capsule.segment.a);
    const std::vector<Fairway> fairways = find_fairways(mesh, levels, first_wet, outlines, paper, progress);
    std::vector<Shape> shapes;
    const Shape none;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const auto report = [&](double part) {
            progress.report("Generalising", (double(i) + part) / double(levels.size()));
        };
        if (i < first_wet)
            shapes.push_back({levels[i], {}});
        else
            shapes.push_back(maker.shape(i, std::exchange(outlines[i], {}), i == 0 ? none : shapes.back(),
                                         Fairways(fairways, i, paper), report));
        if (maker.drawn * paper.mm(least_mean_spacing) > area && i >= levels_let_off)
            throw UsageError(fmt::format("At {} these levels give contours too close together to be read. Choose fewer "
                                         "levels or a larger scale.",
                                         scale_text(paper.scale)));
    }
    return shapes;
}

} // namespace leadline
