#include "core/base/assertion.h"
#include "core/chart/lattice.h"
#include "core/geometry/segment_index.h"

#include <utility>

namespace leadline {
namespace {

/// The winding number just west of p, from the edges that a ray from there to the west crosses.
int winding_west_of(Point p, const SegmentIndex& index, const std::vector<LatticeEdge>& edges)
{
    std::vector<Index> found;
    index.find({{-lattice_limit, p.y}, p}, found);
    int winding = 0;
    for (const Index i : found) {
        const auto& [from, to, weight] = edges[i];
        if ((from.y > p.y) == (to.y > p.y))
            continue;
        const WideInteger side = exact_cross(to - from, p - from);
        if (to.y < from.y && side > 0)
            winding += weight;
        else if (to.y > from.y && side < 0)
            winding -= weight;
    }
    return winding;
}

} // namespace

LatticeFaces::LatticeFaces(const std::vector<LatticeEdge>& edges, const std::function<int(int)>& label_of)
{
    LEADLINE_ASSERT(edges.size() < no_index / 2);
    struct End {
        Point at;
        Point direction;
        Index id; ///< twice its edge's, and one more for the far end
    };
    std::vector<End> ends;
    ends.reserve(2 * edges.size());
    for (const LatticeEdge& edge : edges) {
        ends.push_back({edge.from, edge.to - edge.from, Index(ends.size())});
        ends.push_back({edge.to, edge.from - edge.to, Index(ends.size())});
    }
    std::ranges::sort(ends, [](const End& a, const End& b) {
        return a.at < b.at || (a.at == b.at && turns_before(a.direction, b.direction));
    });
    std::vector<Index> spoke_of(ends.size());
    for (Index i = 0; i < ends.size(); ++i)
        spoke_of[ends[i].id] = i;

    spokes_.reserve(ends.size());
    for (const End& end : ends) {
        if (position_.empty() || position_.back() != end.at) {
            position_.push_back(end.at);
            first_.push_back(Index(spokes_.size()));
        }
        const int weight = edges[end.id / 2].weight;
        spokes_.push_back({Index(position_.size() - 1), spoke_of[end.id ^ 1U], end.id % 2 == 0 ? weight : -weight});
    }
    first_.push_back(Index(spokes_.size()));

    find_winding_numbers(edges);
    for (Spoke& spoke : spokes_)
        spoke.left = label_of(spoke.left);
}

/// One ray gives the winding number beside each connected set of edges. From there it is carried round each vertex,
/// and along each edge to the next.
void LatticeFaces::find_winding_numbers(const std::vector<LatticeEdge>& edges)
{
    std::vector<SegmentIndex::Entry> entries;
    entries.reserve(edges.size());
    for (const LatticeEdge& edge : edges)
        entries.push_back({{edge.from, edge.to}, 0});
    const SegmentIndex index(std::move(entries));

    std::vector<bool> reached(position_.size());
    std::vector<std::pair<Index, int>> pending; // a spoke, and the winding number on its left
    for (Index start = 0; start < position_.size(); ++start) {
        if (reached[start])
            continue;
        // The vertices are sorted, so this one is the westernmost of its set, and its first spoke has the west on its
        // right.
        reached[start] = true;
        pending.emplace_back(first_[start],
                             winding_west_of(position_[start], index, edges) + spokes_[first_[start]].weight);
        while (!pending.empty()) {
            const auto [known, known_winding] = pending.back();
            pending.pop_back();
            Index spoke = known;
            int winding = known_winding;
            do {
                spokes_[spoke].left = winding;
                winding -= spokes_[spoke].weight;
                const Index twin = spokes_[spoke].twin;
                if (!reached[spokes_[twin].vertex]) {
                    reached[spokes_[twin].vertex] = true;
                    pending.emplace_back(twin, winding);
                }
                spoke = clockwise(spoke);
            } while (spoke != known);
            LEADLINE_ASSERT(winding == known_winding); // or some outline is not closed
        }
    }
}

Index LatticeFaces::clockwise(Index spoke) const
{
    const Index vertex = spokes_[spoke].vertex;
    return spoke == first_[vertex] ? first_[vertex + 1] - 1 : spoke - 1;
}

Index LatticeFaces::next_border_clockwise(Index spoke) const
{
    do
        spoke = clockwise(spoke);
    while (!is_border(spoke));
    return spoke;
}

bool LatticeFaces::starts_at_corner(Index border) const
{
    const Index other = next_border_clockwise(border);
    const bool junction = next_border_clockwise(other) != border;
    return junction || exact_cross(to(border) - from(border), to(other) - from(border)) != 0;
}

std::vector<LatticeEdge> LatticeFaces::borders() const
{
    std::vector<LatticeEdge> edges;
    for (Index spoke = 0; spoke < spokes_.size(); ++spoke)
        if (left(spoke) > right(spoke))
            edges.push_back({from(spoke), to(spoke), left(spoke) - right(spoke)});
    return edges;
}

std::vector<LatticeFaces::LabelledLine> LatticeFaces::outlines() const
{
    std::vector<LabelledLine> rings;
    std::vector<bool> followed(spokes_.size());
    for (Index start = 0; start < spokes_.size(); ++start) {
        if (followed[start] || left(start) == 0 || !is_border(start))
            continue;
        Line ring;
        // The sharpest turn to the left stays in the same face.
        for (Index spoke = start; !followed[spoke]; spoke = next_border_clockwise(spokes_[spoke].twin)) {
            followed[spoke] = true;
            if (starts_at_corner(spoke))
                ring.push_back(from(spoke));
        }
        LEADLINE_ASSERT(ring.size() >= 3);
        ring.push_back(ring.front());
        rings.push_back({left(start), std::move(ring)});
    }
    return rings;
}

std::vector<LatticeFaces::LabelledLine> LatticeFaces::steps_up() const
{
    std::vector<Index> leaving(position_.size(), no_index);
    std::vector<bool> entered(position_.size());
    for (Index spoke = 0; spoke < spokes_.size(); ++spoke) {
        if (left(spoke) != 0 && left(spoke) < right(spoke)) {
            LEADLINE_ASSERT(leaving[spokes_[spoke].vertex] == no_index && right(spoke) == left(spoke) + 1);
            leaving[spokes_[spoke].vertex] = spoke;
            entered[spokes_[spokes_[spoke].twin].vertex] = true;
        }
    }
    std::vector<LabelledLine> lines;
    // Open lines must start at their ends. What is left after them is rings, each met at its westernmost corner.
    for (const bool ring : {false, true}) {
        for (Index start = 0; start < position_.size(); ++start) {
            if (leaving[start] == no_index || entered[start] != ring)
                continue;
            LabelledLine& line = lines.emplace_back(LabelledLine{left(leaving[start]), {}});
            Index vertex = start;
            while (leaving[vertex] != no_index) {
                const Index spoke = std::exchange(leaving[vertex], no_index);
                if (starts_at_corner(spoke))
                    line.points.push_back(position_[vertex]);
                vertex = spokes_[spokes_[spoke].twin].vertex;
            }
            line.points.push_back(position_[vertex]);
        }
    }
    return lines;
}

} // namespace leadline
