#include "core/chart/pinches.h"

#include "core/base/assertion.h"

#include <map>
#include <numeric>
#include <optional>
#include <utility>

// A pinch is opened by cutting the tip off a wedge of deep water. The cut follows the convex hull of the wedge's other
// lattice points, so the piece that goes holds no lattice point but the tip. Hence it holds no vertex, no edge crosses
// the cut, and nothing has to be rounded. The cut may touch a vertex, which is then looked at in its turn. Water only
// ever gets shoaler, by half a square step at least, so that comes to an end.

namespace leadline {
namespace {

/// The shortest step between lattice points that has this direction.
Point shortest_step(Point direction)
{
    const auto steps = double(std::gcd(std::int64_t(direction.x), std::int64_t(direction.y)));
    return {direction.x / steps, direction.y / steps};
}

/// Some v with cross(step, v) = 1, by Euclid's extended algorithm: a point on the nearest row to the step's left.
Point on_next_row(Point step)
{
    Point a{0, 1};
    Point b{-1, 0};
    while (exact_cross(step, b) != 0) {
        const WideInteger quotient = exact_cross(step, a) / exact_cross(step, b);
        a = std::exchange(b, a - b * double(quotient));
    }
    return a * double(exact_cross(step, a));
}

/// The lattice points on the side of that hull which faces the tip, at 0, 0. The wedge turns counter-clockwise from
/// `first` to `last`, by less than half a turn.
Line cut_across(Point first, Point last)
{
    Line cut{shortest_step(first)};
    while (exact_cross(cut.back(), last) != 0) {
        // The next point is on the nearest row beside the ray to this one, as far back as the wedge allows.
        const Point ray = cut.back();
        Point next = on_next_row(ray);
        const WideInteger steps_back = exact_cross(next, last) / exact_cross(ray, last);
        next = next - ray * double(steps_back);
        if (exact_cross(next, last) < 0)
            next = next + ray;
        cut.push_back(next);
    }
    return cut;
}

bool on_boundary(int weight)
{
    return std::abs(weight) >= boundary_weight;
}

class PinchOpener {
public:
    explicit PinchOpener(const std::vector<LatticeEdge>& edges)
    {
        for (const LatticeEdge& edge : edges)
            add(edge.from, edge.to, edge.weight);
        for (const auto& vertex : spokes_)
            if (is_pinch(vertex.second))
                suspects_.push_back(vertex.first);
        while (!suspects_.empty()) {
            const Point vertex = suspects_.back();
            if (is_pinch(spokes_[vertex]))
                cut_tip(vertex, deepest_wedge(vertex));
            else
                suspects_.pop_back();
        }
    }

    std::vector<LatticeEdge> edges() const
    {
        std::vector<LatticeEdge> all;
        for (const auto& [from, spokes] : spokes_)
            for (const auto& [to, weight] : spokes)
                if (from < to)
                    all.push_back({from, to, weight});
        return all;
    }

private:
    struct Spoke {
        Point to;
        int weight;
    };
    /// The water between two spokes, counter-clockwise from the first.
    using Wedge = std::pair<Spoke, Spoke>;

    static bool is_pinch(const std::vector<Spoke>& spokes)
    {
        int arriving = 0;
        int leaving = 0;
        for (const Spoke& spoke : spokes)
            if (!on_boundary(spoke.weight))
                (spoke.weight > 0 ? arriving : leaving) += std::abs(spoke.weight);
        return arriving > 1 || leaving > 1;
    }

    void add(Point from, Point to, int weight)
    {
        add_spoke(spokes_[from], {to, weight});
        add_spoke(spokes_[to], {from, -weight});
    }

    static void add_spoke(std::vector<Spoke>& spokes, const Spoke& added)
    {
        const auto same = std::ranges::find(spokes, added.to, &Spoke::to);
        if (same == spokes.end()) {
            spokes.push_back(added);
            return;
        }
        same->weight += added.weight;
        if (same->weight == 0)
            spokes.erase(same);
    }

    Wedge deepest_wedge(Point tip)
    {
        std::vector<Spoke>& spokes = spokes_[tip];
        std::ranges::sort(spokes, turns_before, [&](const Spoke& spoke) { return spoke.to - tip; });
        // The winding number on the left of each spoke, give or take a constant.
        std::vector<int> winding(spokes.size());
        std::transform_inclusive_scan(spokes.begin(), spokes.end(), winding.begin(), std::plus{},
                                      [](const Spoke& spoke) { return spoke.weight; });
        const int shoalest = std::ranges::max(winding);

        // Of equally deep wedges, one between contours is best: cutting one at the boundary leaves a sliver along it.
        std::optional<Wedge> best;
        std::pair<int, bool> best_rank;
        for (std::size_t i = 0; i < spokes.size(); ++i) {
            const Spoke& first = spokes[i];
            const Spoke& last = spokes[(i + 1) % spokes.size()];
            const bool water = !on_boundary(shoalest - winding[i]);
            const bool beside_shoaler_water =
                (first.weight < 0 && !on_boundary(first.weight)) || (last.weight > 0 && !on_boundary(last.weight));
            const bool has_tip = exact_cross(first.to - tip, last.to - tip) > 0;
            const std::pair rank(winding[i], on_boundary(first.weight) || on_boundary(last.weight));
            if (water && beside_shoaler_water && has_tip && (!best || rank < best_rank)) {
                best = {first, last};
                best_rank = rank;
            }
        }
        // A contour that passes twice has two deep wedges, and only one can take half a turn.
        LEADLINE_ASSERT(best.has_value());
        return *best;
    }

    void cut_tip(Point tip, const Wedge& wedge)
    {
        Line cut = cut_across(wedge.first.to - tip, wedge.second.to - tip);
        for (Point& p : cut)
            p = p + tip;
        split(tip, wedge.first, cut.front());
        split(tip, wedge.second, cut.back());

        // One more ring, round the tip, raises the winding number within it.
        Point last = tip;
        for (std::size_t i = 0; i < cut.size(); ++i) {
            const bool straight_on =
                i > 0 && i + 1 < cut.size() && exact_cross(cut[i] - cut[i - 1], cut[i + 1] - cut[i]) == 0;
            if (straight_on && !spokes_.contains(cut[i]))
                continue;
            add(std::exchange(last, cut[i]), cut[i], 1);
            suspects_.push_back(cut[i]);
        }
        add(last, tip, 1);
    }

    void split(Point from, const Spoke& spoke, Point at)
    {
        if (at == spoke.to)
            return;
        add(from, spoke.to, -spoke.weight);
        add(from, at, spoke.weight);
        add(at, spoke.to, spoke.weight);
    }

    std::map<Point, std::vector<Spoke>> spokes_;
    std::vector<Point> suspects_;
};

} // namespace

std::vector<LatticeEdge> without_pinches(const std::vector<LatticeEdge>& edges)
{
    return PinchOpener(edges).edges();
}

} // namespace leadline
