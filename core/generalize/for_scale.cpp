#include "core/generalize/for_scale.h"

#include "core/chart/channels.h"
#include "core/chart/charted_extent.h"
#include "core/chart/contours.h"
#include "core/chart/printed_depth.h"
#include "core/generalize/impose.h"
#include "core/generalize/legible_shapes.h"
#include "core/geometry/offset.h"
#include "core/geometry/segment_index.h"
#include "core/tin/locate.h"
#include "core/tin/safety.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>

// Generalising changes the surface, not the lines, so that contours, areas and figures cannot disagree.
// legible_shapes() works out where each level's contour should run, impose() lifts the surface to match, and tidy()
// traces the result and mends what is left. All three only lift, which is why the result is safe.

namespace leadline {

namespace {

/// One or two are usual; a fan of very thin triangles takes more.
constexpr int most_tidying_passes = 12;

/// A cut may stray by a hundredth of a millimetre, which no print shows, to use a vertex that is there already.
double cutting_tolerance(const Paper& paper)
{
    constexpr double millimetres = 0.01;
    return std::max(paper.mm(millimetres), 2 * same_position);
}

/// Judges remedies against the limits, by the surface as it was at the start.
class Allowance {
public:
    Allowance(const Mesh& mesh, const ScaleOptions& options) : mesh_(mesh), options_(options)
    {
        if (options.max_lift > 0)
            original_ = mesh;
        std::map<double, std::vector<SegmentIndex::Entry>> segments;
        if (options.max_displacement > 0)
            for (const Contour& contour : draw_contours(mesh, options.levels))
                SegmentIndex::append(segments[contour.level], contour.points, 0);
        for (auto& [level, entries] : segments)
            contours_.emplace(level, std::move(entries));
    }

    bool unlimited() const { return options_.max_lift == 0 && options_.max_displacement == 0; }

    bool operator()(double level, std::span<const Index> patch) const
    {
        const auto contour = contours_.find(level);
        return std::ranges::all_of(patch, [&](Index v) {
            const Point p = mesh_.position[v];
            if (options_.max_lift > 0 &&
                depth_at(original_, p, hint_).value_or(mesh_.depth[v]) - level > options_.max_lift)
                return false;
            return options_.max_displacement == 0 ||
                   (contour != contours_.end() &&
                    contour->second.entries()[contour->second.nearest(p)].segment.distance_to(p) <=
                        options_.paper.mm(options_.max_displacement));
        });
    }

private:
    const Mesh& mesh_;
    const ScaleOptions& options_;
    Mesh original_;
    std::map<double, SegmentIndex> contours_;
    mutable Index hint_ = 0;
};

/// Whether no water that hangs together with `top` in its band is shoaler than `depth`. A sounding that is no vertex is
/// compared with the other soundings, since the vertices round it may have been lifted above it.
bool is_least_depth(const Mesh& mesh, Index top, double depth, bool by_soundings, std::span<const double> levels,
                    Band band)
{
    const auto rival_depth = [&](Index v) {
        if (!by_soundings)
            return mesh.depth[v];
        return band_of(mesh.depth[v], levels) < band ? -infinity : mesh.sounding[v].limit();
    };
    bool least = true;
    connected_vertices(mesh, top, [&](Index other) {
        least = least && rival_depth(other) >= depth;
        return least && band_of(mesh.depth[other], levels) == band;
    });
    return least;
}

/// A shoal's least depth may print as the next shoaler level, and must then stand within that level's contour.
void lift_printed_tops(Surface& surface, const ScaleOptions& options, const Allowance& allows)
{
    const Mesh& mesh = surface.mesh();
    const std::vector<double>& levels = options.levels;
    // Between levels under half a metre apart, every other shoal would gain a ring. The rest is room for rounding.
    constexpr double narrowest_band = 0.45;
    Index hint = 0;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        const double depth = mesh.sounding[v].depth;
        const Band band = band_of(depth, levels);
        if (!mesh.is_checked(v) || band == 0 || band == levels.size() ||
            levels[band] - levels[band - 1U] < narrowest_band ||
            levels[band - 1U] <= options.paper.land_above + level_offset ||
            printed_depth(depth, levels, options.paper.units) > levels[band - 1U] + level_offset)
            continue;
        const double over = depth_over(mesh, v, hint);
        if (band_of(over, levels) != band || !options.region.contains(mesh.position[v]))
            continue;
        // Under a sounding that is no vertex, only the whole triangle is sure to bring it within the contour.
        std::span<const Index> patch(&v, 1);
        if (mesh.retired(v))
            patch = mesh.triangles[hint].corner;
        const Index top = std::ranges::min(patch, {}, [&](Index c) { return mesh.depth[c]; });
        const bool is_top = is_least_depth(mesh, top, std::min(depth, over), mesh.retired(v), levels, band);
        if (is_top && allows(levels[band], patch))
            lift_to(surface, patch, levels[band - 1U]);
    }
}

/// Mends what is left at the boundary: small deeps, and small shoals too close to it to be told from it.
/// Returns whether it has enlarged any, which can leave more to mend.
bool tidy(Surface& surface, const ScaleOptions& options, const Allowance& allows)
{
    const Mesh& mesh = surface.mesh();
    const Paper& paper = options.paper;
    const Tracing tracing = trace_contours(BandedMesh(mesh, options.levels));
    // In millimetres. A shoal is mended if it is under 95 % of its least width, as find_breaches() would list it. It
    // grows a little beyond that width, so that the next pass does not find it again.
    constexpr double leeway = 0.95;
    const double least_radius = leeway * paper.least_shoal / 2;
    constexpr double overshoot = 0.2;
    constexpr double tracing_step = 0.1;                 // a finer lattice is rounder, and slower
    std::map<double, std::vector<Capsule>> small_shoals; // by level
    ShownChannels channels(tracing.contours, paper);
    for (std::size_t i = 0; i < tracing.contours.size(); ++i) {
        const auto& [level, points] = tracing.contours[i];
        const bool closed = tracing.contours[i].closed();
        if (!options.region.contains(points.front()) || level <= paper.land_above + level_offset)
            continue;
        if (closed && signed_area(points) < 0) {
            if (const auto circle = narrow_ring(points, paper.mm(least_radius));
                circle && allows.unlimited() && !channels.border_on(tracing.contours[i]))
                add_capsules({&points, 1}, paper.mm(paper.least_shoal / 2 + overshoot) - std::max(0.0, circle->radius),
                             small_shoals[level]);
            continue;
        }
        // What is left is a ring round a deep, or an open line, which counts as one if it is short.
        if (closed && (!narrow_ring(points, paper.mm(leeway * paper.least_deep / 2)) || is_long_channel(points, paper)))
            continue;
        if (!closed && bounds(points).diagonal() > paper.mm(paper.least_deep / 2))
            continue;
        const auto is_deep = [&, at = level](Index v) { return mesh.depth[v] - level_offset > at; };
        const Index start = mesh.from(tracing.routes[i].entry);
        if (!is_deep(start))
            continue;
        // A short open line may as well cut a shoal off open water, which must not be filled.
        const std::vector<Index> deep =
            connected_vertices(mesh, start, is_deep, closed ? infinity : paper.mm(paper.least_deep));
        if (allows(level, deep))
            lift_to(surface, deep, level);
    }
    // All grow at once, or one that had just joined a large shoal would take that along.
    for (const auto& [level, capsules] : small_shoals) {
        const Shape shape{level, rings_round(capsules, 0, paper.mm(tracing_step))};
        impose(surface, {&shape, 1}, {.tolerance = cutting_tolerance(paper), .keeps_hollows = true});
    }
    return !small_shoals.empty();
}

} // namespace

void generalise(Surface& surface, const ScaleOptions& options, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const MeshSummary summary = summarise(mesh);
    require_sensible_scale(options.paper.scale, charted_extent(mesh));
    const std::vector<double>& levels = options.levels;
    if (!levels.empty() && std::ranges::none_of(levels, [&](double level) {
            return level >= summary.depth.min && level < summary.depth.max;
        }))
        throw UsageError(fmt::format("None of the levels lies between the surface's depths of {:.2f} and {:.2f} m. "
                                     "Levels are depths in metres, positive down.",
                                     summary.depth.min, summary.depth.max));

    // Lifting keeps a safe surface safe, but does not make it so.
    repair_safety(surface, options.region.bounds(), progress);
    const Allowance allows(mesh, options);
    lift_printed_tops(surface, options, allows);
    ImposeOptions imposing{
        .tolerance = cutting_tolerance(options.paper), .region = options.region, .keeps_hollows = true};
    if (!allows.unlimited())
        imposing.allows = std::ref(allows);
    impose(surface, legible_shapes(mesh, levels, options.paper, progress), imposing, progress);
    for (int pass = 0; pass < most_tidying_passes && tidy(surface, options, allows); ++pass)
        progress.report("Tidying", double(pass) / most_tidying_passes);
    repair_safety(surface, options.region.bounds(), progress); // for rounding
}

} // namespace leadline
