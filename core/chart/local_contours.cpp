#include "core/chart/local_contours.h"

#include "core/base/assertion.h"
#include "core/chart/banded_mesh.h"
#include "core/chart/levels.h"
#include "core/tin/locate.h"
#include "leadline/errors.h"

#include <unordered_set>

namespace leadline {

namespace {

/// In one chunk: over a hundred to each triangle, which no screen can show.
constexpr std::size_t most_points = 2'000'000;

/// Follows contours without first sorting the whole mesh into bands.
class Walker {
public:
    Walker(const Mesh& mesh, std::span<const double> levels) : mesh_(mesh), levels_(levels) {}

    Band band(Index v) const { return band_of(mesh_.depth[v], levels_); }
    bool is_deep(Index v, Band level) const { return mesh_.depth[v] - level_offset > levels_[level]; }
    Point crossing(Index e, Band level) const
    {
        return crossing_on(mesh_, e, band(mesh_.from(e)), band(mesh_.to(e)), levels_, level);
    }
    /// The other crossed edge of e's triangle.
    Index across(Index e, Band level) const
    {
        return is_deep(mesh_.opposite(e), level) == is_deep(mesh_.from(e), level) ? next_edge(e) : previous_edge(e);
    }

    /// Calls `visit(entry, level)` for each contour that enters a triangle, with the shoal on its right.
    template <class Visit>
    void each_entry(Index t, const Visit& visit) const
    {
        const auto [a, b, c] = mesh_.triangles[t].corner;
        const std::array bands{band(a), band(b), band(c)};
        for (Index k = 0; k < 3 && mesh_.triangles[t].inside; ++k)
            for (Band level = bands[(k + 1) % 3]; level < bands[k]; ++level)
                visit(3 * t + k, level);
    }

    /// Whether this is the first visit to the triangle at that level.
    bool visit(Index e, Band level) { return visited_.insert(std::uint64_t{triangle_of(e)} << 16U | level).second; }

private:
    const Mesh& mesh_;
    std::span<const double> levels_;
    std::unordered_set<std::uint64_t> visited_;
};

} // namespace

ChunkContours trace_chunk(const Mesh& mesh, const Chunk& chunk, std::span<const double> levels)
{
    LEADLINE_ASSERT(chunk.first <= chunk.end && chunk.end <= mesh.triangle_count());
    ChunkContours contours{chunk.summary.extent, 0, {}};
    const auto within = [&](Index e) {
        return mesh.inside(e) && triangle_of(e) >= chunk.first && triangle_of(e) < chunk.end;
    };
    const Band first_level = band_of(chunk.summary.depth.min, levels);
    const Band end_level = band_of(chunk.summary.depth.max, levels);
    if (first_level >= end_level)
        return contours;

    const Walker walker(mesh, levels);
    std::vector<std::pair<Index, Band>> entries;
    for (Index t = chunk.first; t < chunk.end; ++t)
        walker.each_entry(t, [&](Index e, Band level) { entries.emplace_back(e, level); });
    if (entries.size() > most_points)
        throw UsageError("These levels give too many contours to show. Choose fewer.");
    // Open stretches must start at the chunk's edge; whatever is left after them is a ring.
    std::stable_partition(entries.begin(), entries.end(),
                          [&](const auto& entry) { return !within(mesh.twin(entry.first)); });
    std::vector<bool> visited(std::size_t{chunk.end - chunk.first} * Band(end_level - first_level));
    for (const auto& [entry, level] : entries) {
        const auto place = [&, at = level](Index e) {
            return std::size_t{Band(at - first_level)} * (chunk.end - chunk.first) + triangle_of(e) - chunk.first;
        };
        if (visited[place(entry)])
            continue;
        Line points{walker.crossing(entry, level)};
        for (Index e = entry; within(e) && !visited[place(e)];) {
            visited[place(e)] = true;
            const Index exit = walker.across(e, level);
            points.push_back(walker.crossing(exit, level));
            e = mesh.twin(exit);
        }
        contours.points += points.size();
        contours.stretches.push_back({levels[level], std::move(points)});
    }
    return contours;
}

std::size_t count_contours_through(const Mesh& mesh, std::span<const Index> triangles, std::span<const double> levels)
{
    Walker walker(mesh, levels);
    std::size_t count = 0;
    for (const Index t : triangles) {
        walker.each_entry(t, [&](Index entry, Band level) {
            if (!walker.visit(entry, level))
                return;
            ++count;
            // Marking the whole line, in both directions, keeps it from being counted again.
            for (const Index start : {entry, walker.across(entry, level)})
                for (Index e = mesh.twin(start); mesh.inside(e) && walker.visit(e, level);)
                    e = mesh.twin(walker.across(e, level));
        });
    }
    return count;
}

Line contour_near(const Mesh& mesh, double level, Point p, double radius)
{
    const Walker walker(mesh, {&level, 1});
    // The search spreads from p, but only over edges that are nearer than the best stretch so far.
    std::vector<Index> triangles{locate(mesh, p).triangle()};
    std::unordered_set<Index> seen{triangles[0]};
    Index nearest = no_index;
    double least = radius;
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        const Index t = triangles[i];
        walker.each_entry(t, [&](Index e, Band /*level*/) {
            if (const double gap =
                    Segment{walker.crossing(e, 0), walker.crossing(walker.across(e, 0), 0)}.distance_to(p);
                gap < least) {
                least = gap;
                nearest = e;
            }
        });
        for (Index e = 3 * t; e < 3 * t + 3; ++e)
            if (mesh.twin(e) != no_index &&
                Segment{mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]}.distance_to(p) < least &&
                seen.insert(triangle_of(mesh.twin(e))).second)
                triangles.push_back(triangle_of(mesh.twin(e)));
    }
    if (nearest == no_index)
        return {};

    const auto follow = [&](Index exit) {
        Line points{walker.crossing(exit, 0)};
        for (Index e = mesh.twin(exit);
             mesh.inside(e) && triangle_of(e) != triangle_of(nearest) && distance(points.back(), p) < 2 * radius;
             e = mesh.twin(exit))
            points.push_back(walker.crossing(exit = walker.across(e, 0), 0));
        return points;
    };
    Line line = follow(nearest);
    std::ranges::reverse(line);
    const Line ahead = follow(walker.across(nearest, 0));
    // A ring has come all the way round, to the other crossing of the first triangle.
    if (line.front() == ahead.front())
        line.push_back(line.front());
    else
        line.insert(line.end(), ahead.begin(), ahead.end());
    return line;
}

} // namespace leadline
