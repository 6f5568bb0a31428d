#include "core/tin/delaunay.h"

#include "core/base/assertion.h"
#include "core/base/scramble.h"
#include "core/geometry/predicates.h"
#include "core/platform/parallel.h"

#include <bit>
#include <numeric>

namespace leadline {

namespace {

/// The corner at infinity, which every edge of the hull has a face with.
constexpr Index ghost = no_index;

/// Of four points on one circle the greatest counts as just outside, as in CGAL, whatever the order of insertion.
bool in_perturbed_circle(Point a, Point b, Point c, Point p)
{
    if (in_circle(a, b, c, p))
        return true;
    if (in_circle(b, a, c, p))
        return false;
    // A tie. The greatest corner is pushed outward, which takes p in if it is on that corner's side of the other two.
    const Point greatest = std::max({a, b, c, p});
    if (greatest == p)
        return false;
    if (greatest == a)
        return orientation(p, b, c) > 0;
    if (greatest == b)
        return orientation(a, p, c) > 0;
    return orientation(a, b, p) > 0;
}

/// Bowyer and Watson's insertion: the faces whose circles hold the new point give way to a fan round it.
class Builder {
public:
    /// Starts from a counter-clockwise triangle.
    Builder(std::span<const Point> positions, Index a, Index b, Index c) : at_(positions)
    {
        faces_.reserve(2 * positions.size());
        faces_.push_back({{a, b, c}, {3, 6, 9}});
        faces_.push_back({{b, a, ghost}, {0, 11, 7}});
        faces_.push_back({{c, b, ghost}, {1, 5, 10}});
        faces_.push_back({{a, c, ghost}, {2, 8, 4}});
    }

    void insert(Index v)
    {
        const Index start = locate(at_[v]);
        for (const Index corner : faces_[start].corner)
            if (corner != ghost && at_[corner] == at_[v])
                return;
        dig_cavity(start, at_[v]);
        // The fan has two faces more than the cavity had, and takes over its slots.
        LEADLINE_ASSERT(rim_.size() == cavity_.size() + 2);
        for (int i = 0; i < 2; ++i) {
            cavity_.push_back(Index(faces_.size()));
            faces_.emplace_back();
        }
        for (std::size_t i = 0, before = rim_.size() - 1; i < rim_.size(); before = i++) {
            const std::size_t after = i + 1 < rim_.size() ? i + 1 : 0;
            const auto [from, beyond] = rim_[i];
            faces_[cavity_[i]] = {{from, rim_[after].from, v},
                                  {beyond, 3 * cavity_[after] + 2, 3 * cavity_[before] + 1}};
            faces_[triangle_of(beyond)].twin[beyond % 3] = 3 * cavity_[i];
            if (from != ghost && rim_[after].from != ghost)
                last_ = cavity_[i];
        }
    }

    /// A counting sort by lowest vertex gives triangles the same spatial order as the vertices.
    std::vector<Triangle> triangles() const
    {
        std::vector<Index> slot(at_.size() + 1);
        for (const Face& face : faces_)
            if (face.real())
                ++slot[face.lowest() + 1];
        std::partial_sum(slot.begin(), slot.end(), slot.begin());
        std::vector<Triangle> triangles(slot.back());
        std::vector<Index> place(faces_.size());
        std::ranges::transform(faces_, place.begin(),
                               [&](const Face& face) { return face.real() ? slot[face.lowest()]++ : no_index; });
        parallel_for(faces_.size(), [&](std::size_t f) {
            if (place[f] == no_index)
                return;
            Triangle& triangle = triangles[place[f]];
            triangle.inside = 1;
            triangle.corner = faces_[f].corner;
            std::ranges::transform(faces_[f].twin, triangle.twin.begin(), [&](Index e) {
                return place[triangle_of(e)] == no_index ? no_index : 3 * place[triangle_of(e)] + e % 3;
            });
        });
        return triangles;
    }

private:
    struct Face {
        std::array<Index, 3> corner;
        std::array<Index, 3> twin;

        bool real() const { return std::max({corner[0], corner[1], corner[2]}) != ghost; }
        Index lowest() const { return std::min({corner[0], corner[1], corner[2]}); }
    };

    struct Rim {
        Index from;
        Index beyond; ///< the half-edge on the face that stays
    };

    /// The face that holds p, or one beyond an edge of the hull that p sees.
    Index locate(Point p) const
    {
        for (Index f = last_;;) {
            const Face& face = faces_[f];
            if (!face.real())
                return f;
            const Point a = at_[face.corner[0]];
            const Point b = at_[face.corner[1]];
            const Point c = at_[face.corner[2]];
            // In a Delaunay triangulation, crossing any edge that has p beyond it cannot lead round in circles.
            if (orientation(a, b, p) < 0)
                f = triangle_of(face.twin[0]);
            else if (orientation(b, c, p) < 0)
                f = triangle_of(face.twin[1]);
            else if (orientation(c, a, p) < 0)
                f = triangle_of(face.twin[2]);
            else
                return f;
        }
    }

    bool gives_way(const Face& face, Point p) const
    {
        const auto [a, b, c] = face.corner;
        if (face.real())
            return in_perturbed_circle(at_[a], at_[b], at_[c], p);
        // The circle of a face at infinity is the half plane beyond its edge of the hull, and that edge itself.
        std::pair ends{a, b};
        if (a == ghost)
            ends = {b, c};
        else if (b == ghost)
            ends = {c, a};
        const Point from = at_[ends.first];
        const Point to = at_[ends.second];
        const int side = orientation(from, to, p);
        return side > 0 || (side == 0 && (from < p) == (p < to));
    }

    /// A cavity has no vertex inside, so its faces form a tree, and going depth first meets the rim in order.
    void dig_cavity(Index start, Point p)
    {
        cavity_.assign(1, start);
        rim_.clear();
        pending_.assign({3 * start + 2, 3 * start + 1, 3 * start});
        while (!pending_.empty()) {
            const Index e = pending_.back();
            pending_.pop_back();
            const Face& face = faces_[triangle_of(e)];
            if (const Index twin = face.twin[e % 3]; gives_way(faces_[triangle_of(twin)], p)) {
                cavity_.push_back(triangle_of(twin));
                pending_.push_back(previous_edge(twin));
                pending_.push_back(next_edge(twin));
            } else {
                rim_.push_back({face.corner[e % 3], twin});
            }
        }
    }

    std::span<const Point> at_;
    std::vector<Face> faces_;
    Index last_ = 0;
    std::vector<Index> cavity_;
    std::vector<Index> pending_;
    std::vector<Rim> rim_;
};

std::vector<Triangle> delaunay_triangles(std::span<const Point> at, Progress& progress)
{
    std::vector<Index> order(at.size());
    std::iota(order.begin(), order.end(), 0);
    order_in_rounds(order);
    const auto second = std::ranges::find_if(order, [&](Index v) { return at[v] != at[order[0]]; });
    const auto third =
        std::find_if(second, order.end(), [&](Index v) { return orientation(at[order[0]], at[*second], at[v]) != 0; });
    if (third == order.end())
        return {};
    if (orientation(at[order[0]], at[*second], at[*third]) < 0)
        std::iter_swap(second, third);

    // The first three are inserted again below, which does nothing.
    Builder builder(at, order[0], *second, *third);
    for (std::size_t i = 0; i < order.size(); ++i) {
        if (i % 16384 == 16383)
            progress.report("Triangulating", double(i) / double(order.size()));
        builder.insert(order[i]);
    }
    return builder.triangles();
}

} // namespace

void triangulate_freely(Mesh& mesh, Progress& progress)
{
    mesh.triangles = delaunay_triangles(mesh.position, progress);
    mesh.edge = leaving_edges(mesh.triangles, mesh.vertex_count());
}

void order_in_rounds(std::vector<Index>& vertices)
{
    // Each round has about four times the vertices of the one before: two leading zero bits fewer in their hashes.
    constexpr int last_round = 10;
    std::array<std::vector<Index>, last_round + 1> rounds;
    for (const Index v : vertices) {
        const std::uint64_t hash = scrambled(v);
        rounds[static_cast<std::size_t>(last_round - std::min(last_round, std::countl_zero(hash) / 2))].push_back(v);
    }
    vertices.clear();
    for (const auto& round : rounds)
        vertices.insert(vertices.end(), round.begin(), round.end());
}

} // namespace leadline
