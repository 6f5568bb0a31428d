#include "core/chart/lattice.h"
#include "core/geometry/segment_index.h"
#include "core/platform/parallel.h"

#include <optional>
#include <utility>

namespace leadline {
namespace {

/// Edges for one task, and tasks between two reports of progress: some tens of milliseconds of work.
constexpr std::size_t edges_per_task = 1024;
constexpr std::size_t edges_per_report = 64 * edges_per_task;
/// Edges that follow each other share one search of an index, which otherwise takes half the time.
constexpr std::size_t edges_per_search = 12;

/// Halves round up, so a pixel has its west and south sides, and of its corners only the one between them.
double nearest_whole(WideInteger numerator, WideInteger denominator)
{
    const WideInteger dividend = 2 * numerator + denominator;
    const WideInteger divisor = 2 * denominator;
    const WideInteger quotient = dividend / divisor;
    const bool rounded_up = dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
    return double(rounded_up ? quotient - 1 : quotient);
}

bool have_opposite_signs(WideInteger a, WideInteger b)
{
    return (a < 0 && b > 0) || (a > 0 && b < 0);
}

/// The pixel in which two segments cross. Where they only touch, they do so at an end, which is hot anyway.
std::optional<Point> crossing_pixel(const Segment& s, const Segment& t)
{
    const Point along = s.b - s.a;
    if (!have_opposite_signs(exact_cross(along, t.a - s.a), exact_cross(along, t.b - s.a)))
        return std::nullopt;
    const WideInteger start = exact_cross(t.b - t.a, s.a - t.a);
    const WideInteger end = exact_cross(t.b - t.a, s.b - t.a);
    if (!have_opposite_signs(start, end))
        return std::nullopt;
    return s.a + Point{nearest_whole(start * std::int64_t(along.x), start - end),
                       nearest_whole(start * std::int64_t(along.y), start - end)};
}

/// Whether a segment passes through a pixel other than those of its ends. The centre is within its bounds.
bool passes_pixel(const Segment& segment, Point centre)
{
    if (centre == segment.a || centre == segment.b)
        return false;
    // Both are distances across the line, times twice its length: of the centre, and from there to the farthest corner.
    const Point along = segment.b - segment.a;
    const WideInteger offset = 2 * exact_cross(along, centre - segment.a);
    const auto reach = WideInteger(std::int64_t(std::abs(along.x) + std::abs(along.y)));
    const bool through_own_corner = offset == exact_cross(along, {1, 1});
    return (-reach < offset && offset < reach) || through_own_corner;
}

/// Calls `visit(edge, nearby)` for some of the edges, with the entries of `index` whose bounds overlap the edge's.
template <class Visit>
void visit_with_neighbours(const std::vector<LatticeEdge>& edges, std::size_t begin, std::size_t end,
                           const SegmentIndex& index, const Visit& visit)
{
    std::vector<Index> near_run;
    std::vector<Index> nearby;
    for (std::size_t first = begin, last = begin; first < end; first = last) {
        Box run{edges[first].from, edges[first].from};
        do
            run.add(edges[last++].to);
        while (last < std::min(end, first + edges_per_search) && edges[last].from == edges[last - 1].to);
        index.find(run, near_run);
        for (std::size_t i = first; i < last; ++i) {
            const Box own = Segment{edges[i].from, edges[i].to}.bounds();
            nearby.clear();
            for (const Index entry : near_run)
                if (own.overlaps(index.entries()[entry].segment.bounds()))
                    nearby.push_back(entry);
            visit(i, nearby);
        }
    }
}

/// Does that for all edges, on several threads, and gathers in their order what `visit(edge, nearby, found)` finds.
template <class Found, class Visit>
std::vector<Found> gather_over_edges(const std::vector<LatticeEdge>& edges, const SegmentIndex& index,
                                     Progress& progress, const Visit& visit)
{
    std::vector<Found> all;
    for (std::size_t first = 0; first < edges.size(); first += edges_per_report) {
        progress.report("Rounding the lines", double(first) / double(edges.size()));
        std::vector<std::vector<Found>> by_task(edges_per_report / edges_per_task);
        const auto task = [&](std::size_t begin, std::size_t end) {
            std::vector<Found>& found = by_task[begin / edges_per_task];
            visit_with_neighbours(edges, first + begin, first + end, index,
                                  [&](std::size_t i, std::vector<Index>& nearby) { visit(i, nearby, found); });
        };
        parallel_blocks(std::min(edges_per_report, edges.size() - first), edges_per_task, task);
        for (const std::vector<Found>& found : by_task)
            all.insert(all.end(), found.begin(), found.end());
    }
    return all;
}

/// The ends and the crossings, as segments without length.
SegmentIndex hot_pixels(const std::vector<LatticeEdge>& edges, Progress& progress)
{
    std::vector<SegmentIndex::Entry> entries;
    entries.reserve(edges.size());
    for (const LatticeEdge& edge : edges)
        entries.push_back({{edge.from, edge.to}, 0});
    const SegmentIndex index(std::move(entries));

    std::vector<Point> pixels = gather_over_edges<Point>(
        edges, index, progress, [&](std::size_t i, const std::vector<Index>& nearby, std::vector<Point>& found) {
            const Segment& segment = index.entries()[i].segment;
            found.push_back(segment.a);
            if (i + 1 == edges.size() || edges[i + 1].from != segment.b)
                found.push_back(segment.b);
            for (const Index other : nearby)
                if (other > i)
                    if (const auto pixel = crossing_pixel(segment, index.entries()[other].segment))
                        found.push_back(*pixel);
        });
    std::ranges::sort(pixels, std::less{});
    pixels.erase(std::unique(pixels.begin(), pixels.end()), pixels.end());

    std::vector<SegmentIndex::Entry> hot;
    hot.reserve(pixels.size());
    for (const Point pixel : pixels)
        hot.push_back({{pixel, pixel}, 0});
    return SegmentIndex(std::move(hot));
}

} // namespace

std::vector<LatticeEdge> merged_edges(std::vector<LatticeEdge> edges)
{
    for (LatticeEdge& edge : edges)
        if (edge.to < edge.from)
            edge = {edge.to, edge.from, -edge.weight};
    std::ranges::sort(edges, [](const LatticeEdge& a, const LatticeEdge& b) {
        return a.from < b.from || (a.from == b.from && a.to < b.to);
    });
    std::size_t kept = 0;
    for (const LatticeEdge& edge : edges) {
        if (kept > 0 && edges[kept - 1].from == edge.from && edges[kept - 1].to == edge.to)
            edges[kept - 1].weight += edge.weight;
        else
            edges[kept++] = edge;
    }
    edges.resize(kept);
    std::erase_if(edges, [](const LatticeEdge& edge) { return edge.weight == 0 || edge.from == edge.to; });
    return edges;
}

std::vector<LatticeEdge> snap_rounded(const std::vector<LatticeEdge>& edges, Progress& progress)
{
    const SegmentIndex hot = hot_pixels(edges, progress);
    const auto centre = [&](Index pixel) { return hot.entries()[pixel].segment.a; };
    return merged_edges(gather_over_edges<LatticeEdge>(
        edges, hot, progress, [&](std::size_t i, std::vector<Index>& passed, std::vector<LatticeEdge>& pieces) {
            const Segment segment{edges[i].from, edges[i].to};
            std::erase_if(passed, [&](Index pixel) { return !passes_pixel(segment, centre(pixel)); });
            // A straight line never goes back along either axis, so this puts its pixels in order.
            std::ranges::sort(passed, {}, [&](Index pixel) {
                return std::abs(centre(pixel).x - segment.a.x) + std::abs(centre(pixel).y - segment.a.y);
            });
            Point last = segment.a;
            for (const Index pixel : passed)
                pieces.push_back({std::exchange(last, centre(pixel)), centre(pixel), edges[i].weight});
            pieces.push_back({last, segment.b, edges[i].weight});
        }));
}

} // namespace leadline
