#include "core/chart/sparse_lines.h"

#include "core/chart/levels.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"

// A contour is thinned by replacing runs of its points with chords. That is allowed where the sliver between run and
// chord holds nothing that matters: no point of any line or of the boundary, and no sounding that belongs on the shoal
// side. Topology and safety then need no check of their own.

namespace leadline {

namespace {

/// What is closer to a chord than this, in metres, counts as on it.
constexpr double clear = 1e-7;
/// Where the chord that is wanted is blocked, up to this many longer ones are tried, of up to so many spacings. Longer
/// ones would cut corners that show.
constexpr std::size_t longer_chords = 12;
constexpr double longest_chord = 1.5;
/// Soundings are fetched this many spacings ahead. Further means fewer searches, and more soundings to test for each
/// chord.
constexpr double fetched_ahead = 12;
/// With its closing point. A ring of fewer would be a mere triangle, or have no area.
constexpr std::size_t fewest_in_ring = 5;

class LineThinner {
public:
    LineThinner(const Contour& contour, Index first, const Mesh& mesh, std::span<const Point> obstacles,
                const PointIndex& index, double spacing)
        : points_(contour.points), level_(contour.level), first_(first), mesh_(mesh), obstacles_(obstacles),
          index_(index), spacing_(spacing)
    {
    }

    Line thinned()
    {
        const std::size_t last = points_.size() - 1;
        std::vector<std::size_t> kept{0};
        while (kept.back() < last)
            kept.push_back(step_from(kept.back()));
        // The last step is whatever was left over.
        if (const std::size_t count = kept.size(); count > 2 &&
                                                   distance(points_[kept[count - 2]], points_.back()) < spacing_ &&
                                                   can_join(kept[count - 3], last))
            kept.erase(kept.end() - 2);
        if (points_.front() == points_.back() && kept.size() < fewest_in_ring)
            return points_;
        Line line(kept.size());
        std::ranges::transform(kept, line.begin(), [&](std::size_t i) { return points_[i]; });
        return line;
    }

private:
    std::size_t step_from(std::size_t from)
    {
        const auto reach = [&](std::size_t to) { return distance(points_[from], points_[to]); };
        std::size_t wanted = from + 1;
        while (wanted + 1 < points_.size() && reach(wanted) < spacing_)
            ++wanted;
        for (std::size_t to = wanted; to < std::min(points_.size(), wanted + longer_chords) &&
                                      (to == wanted || reach(to) < longest_chord * spacing_);
             ++to)
            if (can_join(from, to))
                return to;
        // Else a shorter one, backing off faster in a long run. The next point can always be joined.
        std::size_t to = wanted;
        while (!can_join(from, to))
            to -= 1 + (to - from) / 16;
        return to;
    }

    /// Whether nothing that matters lies between the line and the chord from one of its points to another.
    bool can_join(std::size_t from, std::size_t to)
    {
        if (to == from + 1)
            return true;
        const auto swept = std::span(points_).subspan(from, to - from + 1);
        const Segment chord{swept.front(), swept.back()};
        if (chord.a == chord.b)
            return false;
        const Box box = bounds(swept).grown(clear);
        const auto passes_over = [&](Point p) {
            return box.contains(p) && (ring_contains(swept, p) || chord.distance_to(p) < clear);
        };

        index_.within(box.centre(), box.diagonal() / 2, nearby_);
        for (const Index i : nearby_) {
            const bool own =
                (i >= first_ + from && i <= first_ + to) || obstacles_[i] == chord.a || obstacles_[i] == chord.b;
            if (!own && passes_over(obstacles_[i]))
                return false;
        }
        if (!fetched_.contains(box.min) || !fetched_.contains(box.max))
            fetch_soundings(box.grown(fetched_ahead * spacing_));
        return std::ranges::none_of(soundings_, [&](Point p) { return passes_over(p); });
    }

    void fetch_soundings(const Box& box)
    {
        fetched_ = box;
        soundings_.clear();
        mesh_.each_vertex_in(box, [&](Index v) {
            if (mesh_.is_checked(v) && mesh_.sounding[v].depth <= level_ + level_offset)
                soundings_.push_back(mesh_.position[v]);
        });
    }

    const Line& points_;
    double level_;
    Index first_; ///< of its own points among the obstacles
    const Mesh& mesh_;
    std::span<const Point> obstacles_;
    const PointIndex& index_;
    double spacing_;
    std::vector<Index> nearby_;
    Box fetched_;
    Line soundings_; ///< those there that belong on the shoal side
};

} // namespace

void drop_needless_vertices(std::vector<Contour>& contours, const Mesh& mesh, double spacing, Line fixed, double coast)
{
    // Lines cannot come to cross without one passing over a vertex of the other, so each is thinned on its own.
    Line obstacles = std::move(fixed);
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e))
            obstacles.push_back(mesh.position[mesh.from(e)]);
    std::vector<Index> first;
    for (const Contour& contour : contours) {
        first.push_back(Index(obstacles.size()));
        obstacles.insert(obstacles.end(), contour.points.begin(), contour.points.end());
    }
    const PointIndex index(obstacles);
    parallel_blocks(contours.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        if (contours[i].level > coast + level_offset)
            contours[i].points = LineThinner(contours[i], first[i], mesh, obstacles, index, spacing).thinned();
    });
}

} // namespace leadline
