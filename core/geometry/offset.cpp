#include "core/geometry/offset.h"

#include "core/base/assertion.h"
#include "core/platform/parallel.h"

#include <array>
#include <map>
#include <numbers>
#include <queue>
#include <utility>

// Offsetting by a distance field: each node of a lattice gets its distance to the nearest capsule, less the reach, and
// marching squares traces where that is zero. Offset lines need no untangling this way, since overlapping capsules
// merge in the minimum. The lattice exists only in tiles near a capsule, which are traced independently; their pieces
// meet on the sides of cells, which have whole numbers for names and so match exactly.

namespace leadline {

namespace {

/// In cells. A tile's nodes take 9 kB, so they stay in the fastest cache.
constexpr std::int64_t tile_side = 32;
/// Distances matter only at the corners of cells that a ring crosses, so up to this many steps: just over a diagonal.
constexpr double exact_steps = 1.5;

/// A lattice node, or a tile.
struct Node {
    std::int64_t x;
    std::int64_t y;

    friend auto operator<=>(const Node&, const Node&) = default;
};

/// A piece of a ring within one cell, from one of its sides to another.
struct Stretch {
    Node from; ///< the side's middle, in half steps
    Node to;
    Point start;
};

class Tile {
public:
    Tile(Node tile, double reach, double step)
        : first_{tile.x * tile_side, tile.y * tile_side}, reach_(reach), step_(step)
    {
        values_.fill(exact_steps * step);
    }

    void add(const Capsule& capsule)
    {
        const double reach = reach_ + capsule.radius;
        const Box box = capsule.segment.bounds().grown(reach + exact_steps * step_);
        const auto clamped = [&](double coordinate, std::int64_t first) {
            return std::clamp<std::int64_t>(static_cast<std::int64_t>(coordinate / step_ - double(first) + 1), 0,
                                            tile_side + 1);
        };
        const Point along = capsule.segment.b - capsule.segment.a;
        const Point toward = along == Point{} ? along : along * (1 / dot(along, along));
        const std::int64_t left = clamped(box.min.x, first_.x);
        const std::int64_t right = clamped(box.max.x, first_.x);
        for (std::int64_t y = clamped(box.min.y, first_.y), top = clamped(box.max.y, first_.y); y < top; ++y) {
            for (std::int64_t x = left; x < right; ++x) {
                const Point offset = position({x, y}) - capsule.segment.a;
                const Point gap = offset - along * std::min(1.0, std::max(0.0, dot(offset, toward)));
                double& value = at({x, y});
                value = std::min(value, length(gap) - reach);
            }
        }
    }

    void trace(std::vector<Stretch>& pieces)
    {
        for (std::int64_t y = 0; y < tile_side; ++y) {
            for (std::int64_t x = 0; x < tile_side; ++x) {
                const std::array<Node, 4> corner{{{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}}};
                const std::array value{at(corner[0]), at(corner[1]), at(corner[2]), at(corner[3])};
                const auto near = [&](std::size_t i) { return value[i % 4] < 0; };
                const auto side = [&](std::size_t i) {
                    return Node{2 * first_.x + corner[i % 4].x + corner[(i + 1) % 4].x,
                                2 * first_.y + corner[i % 4].y + corner[(i + 1) % 4].y};
                };
                // Going counter-clockwise round the cell, a piece starts where near turns to far, and ends where far
                // turns to near. That puts the capsules on its left.
                for (std::size_t i = 0; i < 4; ++i) {
                    if (!near(i) || near(i + 1))
                        continue;
                    // At a saddle, the cell's middle decides which way the ring turns.
                    const std::size_t turn = value[0] + value[1] + value[2] + value[3] < 0 ? 1 : 3;
                    std::size_t exit = i + turn;
                    while (near(exit) || !near(exit + 1))
                        exit += turn;
                    pieces.push_back({side(i), side(exit),
                                      between(position(corner[i]), position(corner[(i + 1) % 4]),
                                              value[i] / (value[i] - value[(i + 1) % 4]))});
                }
            }
        }
    }

private:
    Point position(Node node) const { return {double(first_.x + node.x) * step_, double(first_.y + node.y) * step_}; }
    double& at(Node node) { return values_[static_cast<std::size_t>(node.y * (tile_side + 1) + node.x)]; }

    Node first_;
    double reach_;
    double step_;
    std::array<double, (tile_side + 1) * (tile_side + 1)> values_; ///< the distance beyond the reach
};

/// Joins the pieces into rings. Each side of a cell starts at most one piece, and one that is used loses its successor.
std::vector<Line> linked(std::vector<Stretch>& pieces)
{
    std::ranges::sort(pieces, {}, &Stretch::from);
    std::vector<Index> next(pieces.size());
    parallel_for(pieces.size(), [&](std::size_t i) {
        next[i] = Index(std::ranges::lower_bound(pieces, pieces[i].to, {}, &Stretch::from) - pieces.begin());
    });
    std::vector<Line> rings;
    for (Index first = 0; first < pieces.size(); ++first) {
        Line ring;
        for (Index i = first; next.at(i) != no_index; i = std::exchange(next[i], no_index))
            if (ring.empty() || ring.back() != pieces[i].start)
                ring.push_back(pieces[i].start);
        if (ring.size() < 3)
            continue;
        ring.push_back(ring.front());
        rings.push_back(std::move(ring));
    }
    return rings;
}

} // namespace

void add_capsules(std::span<const Line> lines, double radius, std::vector<Capsule>& capsules)
{
    for (const Line& line : lines)
        for (std::size_t i = 1; i < line.size(); ++i)
            capsules.push_back({{line[i - 1], line[i]}, radius});
}

std::vector<Line> rings_round(std::span<const Capsule> capsules, double reach, double step)
{
    LEADLINE_ASSERT(step > 0 || capsules.empty());
    // Long segments go in short pieces, so that each reaches only a few nodes.
    constexpr double steps_per_piece = 8; // shorter ones would go over the same nodes again and again
    std::vector<Capsule> short_ones;
    std::map<Node, std::vector<Index>> by_tile;
    const auto tile_of = [&](double coordinate) {
        return static_cast<std::int64_t>(std::floor(coordinate / (tile_side * step)));
    };
    for (const auto& [segment, radius] : capsules) {
        const int count = 1 + static_cast<int>(distance(segment.a, segment.b) / (steps_per_piece * step));
        for (int i = 0; i < count; ++i) {
            const Segment part{between(segment.a, segment.b, double(i) / count),
                               between(segment.a, segment.b, double(i + 1) / count)};
            const Box box = part.bounds().grown(reach + radius + 2 * step);
            for (std::int64_t x = tile_of(box.min.x); x <= tile_of(box.max.x); ++x)
                for (std::int64_t y = tile_of(box.min.y); y <= tile_of(box.max.y); ++y)
                    by_tile[{x, y}].push_back(Index(short_ones.size()));
            short_ones.push_back({part, radius});
        }
    }

    const std::vector<std::pair<Node, std::vector<Index>>> tiles(std::make_move_iterator(by_tile.begin()),
                                                                 std::make_move_iterator(by_tile.end()));
    std::vector<std::vector<Stretch>> found(tiles.size());
    parallel_blocks(tiles.size(), 4, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            Tile tile(tiles[i].first, reach, step);
            for (const Index capsule : tiles[i].second)
                tile.add(short_ones[capsule]);
            tile.trace(found[i]);
        }
    });
    std::vector<Stretch> pieces;
    for (const auto& part : found)
        pieces.insert(pieces.end(), part.begin(), part.end());
    return linked(pieces);
}

double length_of(std::span<const Point> line)
{
    double sum = 0;
    for (std::size_t i = 1; i < line.size(); ++i)
        sum += distance(line[i - 1], line[i]);
    return sum;
}

Line resampled(const Line& line, double spacing)
{
    LEADLINE_ASSERT(!line.empty());
    const double total = length_of(line);
    const auto steps = std::max<std::size_t>(3, static_cast<std::size_t>(total / spacing));
    Line points{line.front()};
    double passed = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double size = distance(line[i - 1], line[i]);
        for (double wanted = 0;
             points.size() < steps && (wanted = total * double(points.size()) / double(steps)) < passed + size;)
            points.push_back(between(line[i - 1], line[i], (wanted - passed) / size));
        passed += size;
    }
    points.push_back(line.back());
    return points;
}

std::optional<Circle> narrow_ring(const Line& ring, double limit)
{
    // No ring holds more area than its length times that radius.
    if (std::abs(signed_area(ring)) > limit * length_of(ring))
        return std::nullopt;

    // Squares are split, the most promising first, until none can hold a much better centre.
    struct Square {
        Circle circle;
        double half;

        /// No centre within the square can be further from the ring than this.
        double promise() const { return circle.radius + half * std::numbers::sqrt2; }
        bool operator<(const Square& other) const { return promise() < other.promise(); }
    };
    const auto square_at = [&](Point p, double half) {
        return Square{{p, distance_to_line(ring, p) * (ring_contains(ring, p) ? 1 : -1)}, half};
    };
    const double precision = limit / 50; // of the radius; along a ribbon of even width, the work grows with its inverse
    const Box box = bounds(ring);
    std::priority_queue<Square> squares;
    squares.push(square_at(box.centre(), std::max(box.width(), box.height()) / 2));
    Circle best = squares.top().circle;
    while (!squares.empty() && best.radius < limit && squares.top().promise() > best.radius + precision) {
        const auto [circle, half] = squares.top();
        squares.pop();
        for (const Point way : {Point{1, 1}, Point{1, -1}, Point{-1, 1}, Point{-1, -1}}) {
            const Square quarter = square_at(circle.centre + way * (half / 2), half / 2);
            squares.push(quarter);
            if (quarter.circle.radius > best.radius)
                best = quarter.circle;
        }
    }
    if (best.radius < limit)
        return best;
    return std::nullopt;
}

} // namespace leadline
