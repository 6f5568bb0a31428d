#include "core/chart/selection.h"

#include "core/base/assertion.h"
#include "core/chart/levels.h"
#include "core/chart/printed_depth.h"
#include "core/geometry/hilbert.h"
#include "core/geometry/offset.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"
#include "core/tin/triangulator.h"

#include <numeric>
#include <unordered_map>

// Soundings are chosen greedily, the most important first, and each takes its room on the paper from all that follow.
// Going from shoal to deep makes every figure the shoalest of its neighbourhood, which is what a navigator takes it
// for. The triangle test then checks that reading between the figures hides no shoaler sounding.

namespace leadline {

namespace {

/// In millimetres. A cell of the grid that finds neighbouring figures must be wider than any of them.
constexpr double least_label_cell = 10;

/// For each vertex, the shoal that it is on top of, or no_index. A top is a group of vertices that hang together in one
/// band, with no shoaler water touching them; it is named by its first vertex.
std::vector<Index> shoal_tops(const Mesh& mesh, std::span<const Band> band)
{
    std::vector<Index> group(mesh.vertex_count());
    std::iota(group.begin(), group.end(), 0);
    const auto root = [&](Index v) {
        while (group[v] != v)
            v = group[v] = group[group[v]];
        return v;
    };
    std::vector<bool> below_shoaler(mesh.vertex_count());
    for (const Triangle& triangle : mesh.triangles) {
        for (std::size_t i = 0; i < 3 && triangle.inside; ++i) {
            const Index a = triangle.corner[i];
            const Index b = triangle.corner[(i + 1) % 3];
            if (band[a] != band[b]) {
                below_shoaler[band[a] > band[b] ? a : b] = true;
                continue;
            }
            const auto [low, high] = std::minmax({root(a), root(b)});
            group[high] = low;
        }
    }
    for (Index v = 0; v < group.size(); ++v) {
        group[v] = root(v);
        if (below_shoaler[v])
            below_shoaler[group[v]] = true;
    }
    for (Index& first : group)
        if (below_shoaler[first])
            first = no_index;
    return group;
}

class Selector {
public:
    Selector(const Mesh& mesh, std::span<const double> levels, const SelectionOptions& options)
        : mesh_(mesh), levels_(levels), options_(options),
          cell_(options.paper.mm(std::max(options.spacing, least_label_cell))), top_(mesh.vertex_count(), no_index),
          printable_(mesh.vertex_count())
    {
        const std::vector<Band> band = bands_of(mesh.depth, levels);
        const std::vector<Index> tops = shoal_tops(mesh, band);
        parallel_blocks(mesh.vertex_count(), 32768, [&](std::size_t begin, std::size_t end) {
            Index hint = 0;
            for (auto v = Index(begin); v < end; ++v) {
                if (!mesh.is_checked(v))
                    continue;
                // A figure that disagrees with the area round it, as where a deep has been filled, would mislead.
                const Band own = band_of(depth_over(mesh, v, hint), levels);
                printable_[v] = band_of(printed_depth(mesh.sounding[v].depth, levels), levels) == own &&
                                mesh.sounding[v].printing != Printing::dropped;
                for (const Index corner : mesh.triangles[hint].corner)
                    if (band[corner] == own && (mesh.retired(v) || corner == v))
                        top_[v] = tops[corner];
            }
        });
        for (Index v = 0; v < mesh.vertex_count(); ++v)
            if (printable_[v] != 0)
                shoal_first_.emplace_back(mesh.sounding[v].depth, v);
        std::ranges::sort(shoal_first_);
    }

    /// The user has asked for these, so they are printed even where they overlap.
    void take_pinned()
    {
        for (Index v = 0; v < mesh_.vertex_count(); ++v) {
            const Printing printing = mesh_.sounding[v].printing;
            if ((printing != Printing::pinned && printing != Printing::designated) || !mesh_.is_checked(v))
                continue;
            if (printable_[v] != 0)
                take(v);
            else
                selection.unprintable.push_back(mesh_.position[v]);
        }
    }

    void take_least_depths()
    {
        std::vector<bool> done(mesh_.vertex_count());
        for (const auto& [depth, v] : shoal_first_) {
            if (top_[v] == no_index || done[top_[v]])
                continue;
            done[top_[v]] = true;
            if (has_room(v, 0))
                take(v);
        }
    }

    /// An even spread of figures that stand clear of the contours.
    void fill(const Line& contour_points)
    {
        const PointIndex index(contour_points);
        std::vector<Index> nearby;
        for (const auto& [depth, v] : shoal_first_) {
            if (!has_room(v, options_.paper.mm(options_.spacing)))
                continue;
            const Box box = label_box(printed(v), options_.paper);
            index.within(box.centre(), box.diagonal() / 2, nearby);
            if (std::ranges::none_of(nearby, [&](Index i) { return box.contains(contour_points[i]); }))
                take(v);
        }
    }

    /// Adds the worst sounding that fits in each failing triangle. Returns whether it has added any.
    bool test_triangles(Line corners, std::vector<double> depths)
    {
        LEADLINE_ASSERT(corners.size() == depths.size());
        for (const PrintedSounding& sounding : selection.soundings) {
            corners.push_back(sounding.position);
            depths.push_back(sounding.depth);
        }
        // The triangulation needs distinct points, in a spatial order.
        Line sorted;
        std::vector<double> sorted_depths;
        for (const Index i : hilbert_order(corners)) {
            if (sorted.empty() || sorted.back() != corners[i]) {
                sorted.push_back(corners[i]);
                sorted_depths.push_back(depths[i]);
            }
        }
        const Mesh net = delaunay_mesh(std::move(sorted), std::move(sorted_depths));
        selection.failing.clear();
        if (net.triangles.empty())
            return false;

        std::vector<Index> fails_in(mesh_.vertex_count(), no_index);
        parallel_blocks(fails_in.size(), 32768, [&](std::size_t begin, std::size_t end) {
            Index hint = 0;
            for (auto v = Index(begin); v < end; ++v) {
                if (!mesh_.is_checked(v) || !depth_at(net, mesh_.position[v], hint))
                    continue;
                const auto [a, b, c] = net.triangles[hint].corner;
                if (const double depth = mesh_.sounding[v].depth;
                    depth <
                    std::min({net.depth[a], net.depth[b], net.depth[c]}) - allowed_uncertainty(options_.order, depth))
                    fails_in[v] = hint;
            }
        });
        std::vector<Index> failing;
        for (Index v = 0; v < fails_in.size(); ++v)
            if (fails_in[v] != no_index)
                failing.push_back(v);
        std::ranges::stable_sort(failing, {}, [&](Index v) { return mesh_.sounding[v].depth; });

        // One figure redraws its triangle, and may answer for the other soundings there; the next round will tell.
        std::vector<bool> listed(net.triangles.size());
        std::vector<bool> mended(net.triangles.size());
        for (const Index v : failing) {
            if (!listed[fails_in[v]])
                selection.failing.push_back(mesh_.position[v]);
            listed[fails_in[v]] = true;
            if (mended[fails_in[v]] || printable_[v] == 0 || !has_room(v, 0))
                continue;
            mended[fails_in[v]] = true;
            take(v);
        }
        return std::ranges::count(mended, true) > 0;
    }

    Selection selection;

private:
    PrintedSounding printed(Index v) const
    {
        return {mesh_.position[v], printed_depth(mesh_.sounding[v].depth, levels_)};
    }

    std::uint64_t cell_at(Point p) const
    {
        const auto along = [&](double coordinate) {
            return static_cast<std::uint64_t>(std::llround(coordinate / cell_));
        };
        return along(p.x) << 32U ^ along(p.y);
    }

    bool has_room(Index v, double spacing) const
    {
        const Point p = mesh_.position[v];
        const auto found = near_.find(cell_at(p));
        if (found == near_.end())
            return true;
        const auto& others = found->second;
        if (std::ranges::any_of(others, [&](const Box& other) {
                return dot(other.centre() - p, other.centre() - p) < spacing * spacing;
            }))
            return false;
        const Box own = label_box(printed(v), options_.paper);
        return std::ranges::none_of(others, [&](const Box& other) { return other.overlaps(own); });
    }

    void take(Index v)
    {
        const Box box = label_box(selection.soundings.emplace_back(printed(v)), options_.paper);
        // Entering it in all nine cells leaves has_room(), which is asked far more often, only one to look at.
        for (const double x : {-cell_, 0.0, cell_})
            for (const double y : {-cell_, 0.0, cell_})
                near_[cell_at(mesh_.position[v] + Point{x, y})].push_back(box);
    }

    const Mesh& mesh_;
    std::span<const double> levels_;
    const SelectionOptions& options_;
    double cell_;
    std::vector<Index> top_; ///< of each sounding, the shoal whose top it is on
    std::vector<std::uint8_t> printable_;
    std::vector<std::pair<double, Index>> shoal_first_;
    std::unordered_map<std::uint64_t, std::vector<Box>> near_; ///< the labels in and round each cell
};

} // namespace

Box label_box(const PrintedSounding& sounding, const Paper& paper)
{
    constexpr double margin = 0.3; // millimetres of white round the figures
    const Point half{paper.mm(Figures(sounding.depth).width() / 2 + margin), paper.mm(Figures::height / 2 + margin)};
    return {sounding.position - half, sounding.position + half};
}

Selection select_soundings(const Mesh& mesh, std::span<const double> levels, std::span<const Contour> contours,
                           const SelectionOptions& options, Progress& progress)
{
    progress.report("Selecting soundings", 0);
    // In millimetres: less than a figure's height, so that no line can pass through one between two of its points.
    constexpr double contour_step = 1;
    Line contour_points;
    std::vector<double> contour_depths;
    for (const Contour& contour : contours) {
        std::ranges::copy(resampled(contour.points, options.paper.mm(contour_step)),
                          std::back_inserter(contour_points));
        contour_depths.resize(contour_points.size(), contour.level);
    }
    Selector selector(mesh, levels, options);
    selector.take_pinned();
    selector.take_least_depths();
    progress.report("Selecting soundings", 0.3);
    selector.fill(contour_points);
    // Each round but the last takes a sounding, and none can be taken twice, so this ends.
    while (selector.test_triangles(contour_points, contour_depths))
        progress.report("Selecting soundings", 0.7);
    return std::move(selector.selection);
}

} // namespace leadline
