#include "core/generalize/fairing.h"

#include "core/generalize/ring_problem.h"
#include "core/generalize/rings.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"
#include "core/tin/locate.h"

// A line is faired like a draughtsman's batten: an elastic strip under some tension, which the deep water presses
// against pegs on the shoal side. With curvature k and distance d from the nearest peg, it minimises the integral of
//
//     k^2 / 2  +  tension  +  pressure d  +  spring d^2 / 2
//
// That is not quadratic, so it goes in rounds. Each spaces the points evenly, lets them move a little along their
// normals, and solves the quadratic problem that approximates the energy there. All is in millimetres of paper.

namespace leadline {

namespace {

/// More tension straightens a line and fills more of each bay; more pressure or spring makes it hug the survey. These
/// iron out waves shorter than about 10 mm.
constexpr double tension = 0.15;
constexpr double pressure = 0.015;
/// Is added over water that is a whole level deeper. So a line is truest on steep ground, and calmest on flats, where
/// its bends are mostly noise.
constexpr double pressure_of_depth = 0.08;
constexpr double spring = 0.03;
/// The share of a bend's urge to widen that is let through. All of it would swell each point into a knob.
constexpr double swelling = 0.5;
/// Closes a strip along the boundary that is too narrow.
constexpr double boundary_pull = 0.5;
/// Holds back the points on which nothing else acts.
constexpr double damping = 0.02;

constexpr double point_spacing = 0.5;
constexpr double fewest_points = 14;
/// How far a point may move in each round. The last ones only settle the line on its pegs.
constexpr std::array strides{0.3, 0.4, 0.4, 0.4, 0.4, 0.4, 0.3, 0.3, 0.2, 0.1};
/// A peg that is further than this on the deep side of a line belongs to the opposite bank.
constexpr double deepest_slip = 0.25;
/// Two stretches face each other if both look along the line between them, to within this cosine.
constexpr double facing = 0.85;

Point unit_right(Point along)
{
    return unit_left({along, {}});
}

double largest_radius(std::span<const Circle> circles)
{
    return circles.empty() ? 0 : std::ranges::max(circles, {}, &Circle::radius).radius;
}

class Batten {
public:
    Batten(const Corridor& corridor, const Mesh& mesh, const SegmentIndex& boundary, const Paper& paper)
        : corridor_(corridor), mesh_(mesh), boundary_(boundary), mm_(paper.mm(1)),
          least_gap_(paper.mm(paper.least_gap)), peg_centres_(centres_of(corridor.pegs)),
          open_centres_(centres_of(corridor.open)), pegs_(peg_centres_), open_(open_centres_),
          largest_peg_(largest_radius(corridor.pegs)), largest_open_(largest_radius(corridor.open))
    {
    }

    void round(std::vector<Line>& rings, double stride)
    {
        stride_ = stride * mm_;
        lay_out(rings);
        const PointIndex others(points_);
        parallel_blocks(points_.size(), 512, [&](std::size_t begin, std::size_t end) {
            std::vector<Index> rim;
            boundary_.find(bounds(std::span(points_).subspan(begin, end - begin)).grown(least_strip * mm_), rim);
            Index hint = 0;
            for (std::size_t i = begin; i < end; ++i)
                survey_knot(i, others, !rim.empty(), hint);
        });
        parallel_blocks(rings.size(), 1, [&](std::size_t r, std::size_t /*end*/) { move(rings[r], first_[r]); });
    }

private:
    struct Knot {
        Point onward; ///< to the next
        Point seaward;
        bool charted = false;
        double least = 0; ///< that it and the next must both move, in metres
        double most = 0;
        double pressed = 0;
    };

    void lay_out(std::vector<Line>& rings)
    {
        parallel_blocks(rings.size(), 1, [&](std::size_t r, std::size_t /*end*/) {
            rings[r] = smooth_ring(rings[r], std::min(point_spacing * mm_, length_of(rings[r]) / fewest_points));
        });
        points_.clear();
        knots_.clear();
        first_.clear();
        for (const Line& ring : rings) {
            first_.push_back(points_.size());
            for (std::size_t i = 0, count = ring.size() - 1; i < count; ++i) {
                points_.push_back(ring[i]);
                knots_.push_back({ring[i + 1] - ring[i], unit_right(ring[i + 1] - ring[(i + count - 1) % count])});
            }
        }
    }

    void survey_knot(std::size_t i, const PointIndex& others, bool near_boundary, Index& hint)
    {
        Knot& knot = knots_[i];
        const Point p = points_[i];
        const std::optional<double> depth = depth_at(mesh_, p, hint);
        knot.charted = depth.has_value();
        knot.least = least_move({p, p + knot.onward});
        knot.most = stride_;
        if (!depth)
            return;
        knot.most = most_move(i, others);
        knot.pressed = pressure + pressure_of_depth * std::clamp((*depth - corridor_.level) / corridor_.step, 0.0, 1.0);
        if (!peg_centres_.empty())
            knot.pressed += spring * distance(p, peg_centres_[pegs_.nearest(p)]) / mm_;
        if (!near_boundary)
            return;
        const Segment& edge = boundary_.entries()[boundary_.nearest(p)].segment;
        if (edge.distance_to(p) < least_strip * mm_ && dot(unit_right(edge.b - edge.a), knot.seaward) > facing)
            knot.pressed = -boundary_pull;
    }

    /// How far a step of the line must move seaward to have its pegs behind it; negative if it has room.
    double least_move(const Segment& step) const
    {
        thread_local std::vector<Index> nearby;
        const Point along = step.b - step.a;
        const double size = std::max(length(along), 1e-12);
        const Point seaward = unit_right(along);
        pegs_.within(between(step.a, step.b, 0.5), std::hypot(size, stride_ + largest_peg_), nearby);
        double least = -stride_;
        for (const Index j : nearby) {
            const auto& [centre, radius] = corridor_.pegs[j];
            const double out = dot(centre - step.a, seaward);
            // Steps overlap a little, or a peg could slip through the joint of a hollow bend.
            if (const double way = dot(centre - step.a, along) / (size * size);
                way > -0.1 && way < 1.1 && out < deepest_slip * mm_)
                least = std::max(least, out + radius);
        }
        return least;
    }

    double most_move(std::size_t i, const PointIndex& others) const
    {
        thread_local std::vector<Index> nearby;
        const Point p = points_[i];
        const Point seaward = knots_[i].seaward;
        double most = stride_;
        bool in_channel = false;
        open_.within(p, largest_open_ + stride_, nearby);
        for (const Index j : nearby) {
            const auto& [centre, radius] = corridor_.open[j];
            if (dot(centre - p, seaward) <= 0)
                continue;
            most = std::min(most, distance(centre, p) - radius);
            in_channel = in_channel || distance(centre, p) < least_gap_;
        }
        if (in_channel)
            return std::max(most, -stride_);
        others.within(p, least_gap_ + 2 * stride_, nearby);
        for (const Index j : nearby) {
            const Point across = points_[j] - p;
            if (const double gap = length(across);
                dot(across, seaward) > facing * gap && dot(across, knots_[j].seaward) < -facing * gap)
                most = std::min(most, std::max(0.0, (gap - least_gap_) / 2));
        }
        return std::max(most, -stride_);
    }

    void move(Line& ring, std::size_t first) const
    {
        const std::size_t count = ring.size() - 1;
        const std::span knots = std::span(knots_).subspan(first, count);
        if (std::ranges::none_of(knots, &Knot::charted))
            return;
        const double h = length_of(ring) / mm_ / double(count);
        const auto before = [&](std::size_t i) { return (i + count - 1) % count; };
        const auto after = [&](std::size_t i) { return (i + 1) % count; };
        // Bends beyond the boundary cost nothing, so a line meets it with a free end.
        std::vector<double> bend(count);
        for (std::size_t i = 0; i < count; ++i)
            if (const Point in = knots[before(i)].onward; knots[i].charted)
                bend[i] = std::atan2(cross(in, knots[i].onward), dot(in, knots[i].onward)) / h;

        std::vector<RingTerm> terms(count);
        for (std::size_t i = 0; i < count; ++i) {
            const Knot& knot = knots[i];
            const double k = bend[i];
            const double weight = knot.charted ? 1 : 0;
            const bool free = knot.charted || knots[before(i)].charted || knots[after(i)].charted;
            const double least = free ? std::max(knot.least, knots[before(i)].least) / mm_ : 0;
            terms[i] = {.least = least,
                        .most = free ? knot.most / mm_ : 0,
                        .force = knot.pressed + tension * k - swelling * k * k * k / 2 -
                                 (bend[before(i)] - 2 * k + bend[after(i)]) / (h * h),
                        .spring = damping + weight * (spring + swelling * 1.5 * k * k * k * k),
                        .tension = weight * (tension + swelling * 1.5 * k * k) / (h * h),
                        .stiffness = weight / (h * h * h * h)};
        }
        const std::vector<double> moves = cheapest_moves(terms);
        for (std::size_t i = 0; i < count; ++i)
            ring[i] = ring[i] + knots[i].seaward * (moves[i] * mm_);
        ring.back() = ring.front();
    }

    const Corridor& corridor_;
    const Mesh& mesh_;
    const SegmentIndex& boundary_;
    double mm_;
    double least_gap_;
    Line peg_centres_;
    Line open_centres_;
    PointIndex pegs_;
    PointIndex open_;
    double largest_peg_;
    double largest_open_;

    double stride_ = 0;
    Line points_; ///< of all rings
    std::vector<Knot> knots_;
    std::vector<std::size_t> first_; ///< of each ring among them
};

} // namespace

Line smooth_ring(const Line& ring, double spacing)
{
    // Between two points it follows the cubic that has the direction of their neighbours at both ends.
    constexpr int parts = 4;
    const std::size_t count = ring.size() - 1;
    const auto direction = [&](std::size_t i) {
        const Point chord = ring[(i + 1) % count] - ring[(i + count - 1) % count];
        return chord * (1 / std::max(length(chord), 1e-12));
    };
    Line fine;
    fine.reserve(parts * count + 1);
    for (std::size_t i = 0; i < count; ++i) {
        const Point step = ring[i + 1] - ring[i];
        const Point start_bulge = direction(i) * length(step) - step;
        const Point end_bulge = step - direction(i + 1) * length(step);
        for (int part = 0; part < parts; ++part) {
            const double t = double(part) / parts;
            fine.push_back(ring[i] + step * t + between(start_bulge, end_bulge, t) * (t * (1 - t)));
        }
    }
    fine.push_back(fine.front());
    return resampled(fine, spacing);
}

void fair(std::vector<Line>& rings, const Corridor& corridor, const Mesh& mesh, const SegmentIndex& boundary,
          const Paper& paper, const std::function<void(double)>& report)
{
    Batten batten(corridor, mesh, boundary, paper);
    for (std::size_t round = 0; round < strides.size(); ++round) {
        report(double(round) / strides.size());
        batten.round(rings, strides[round]);
    }
}

} // namespace leadline
