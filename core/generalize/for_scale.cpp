#include "core/generalize/for_scale.h"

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

namespace leadline {

namespace {

/// One or two are usual; a fan of very thin triangles takes more.
constexpr int most_tidying_passes = 12;

double cutting_tolerance(const Paper& paper)
{
    return std::max(paper.mm(0.01), 2 * same_position);
}

/// Judges remedies against the limits, by the surface as it was at the start.
class Allowance {
public:
    Allowance(const Mesh& mesh, const ScaleOptions& options) : mesh_(mesh), options_(options)
    {
        if (options.max_lift > 0)
            original_ = mesh;
        std::map<double, std::vector<SegmentIndex::Entry>> segments;
        for (const Contour& contour :
             options.max_displacement > 0 ? draw_contours(mesh, options.levels) : std::vector<Contour>{})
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

/// A shoal's least depth may print as the next shoaler level, and must then stand within that level's contour.
void lift_printed_tops(Surface& surface, const ScaleOptions& options, const Allowance& allows)
{
    const Mesh& mesh = surface.mesh();
    const std::vector<double>& levels = options.levels;
    constexpr double narrowest_band = 0.45; // between closer levels, every other shoal would gain a ring
    Index hint = 0;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        const double depth = mesh.sounding[v].depth;
        const Band band = band_of(depth, levels);
        if (!mesh.is_checked(v) || band == 0 || band == levels.size() ||
            levels[band] - levels[band - 1U] < narrowest_band ||
            printed_depth(depth, levels) > levels[band - 1U] + level_offset)
            continue;
        const double over = depth_over(mesh, v, hint);
        if (band_of(over, levels) != band || !options.region.contains(mesh.position[v]))
            continue;
        const auto& corners = mesh.triangles[hint].corner;
        const Index top = mesh.retired(v) ? std::ranges::min(corners, {}, [&](Index c) { return mesh.depth[c]; }) : v;
        bool is_top = true;
        connected_vertices(mesh, top, [&](Index other) {
            is_top =
                is_top && (mesh.retired(v) ? std::min(mesh.sounding[other].limit(),
                                                      band_of(mesh.depth[other], levels) < band ? -infinity : infinity)
                                           : mesh.depth[other]) >= std::min(depth, over);
            return is_top && band_of(mesh.depth[other], levels) == band;
        });
        const std::span<const Index> patch =
            mesh.retired(v) ? std::span<const Index>(corners) : std::span<const Index>(&top, 1);
        if (is_top && allows(levels[band], patch))
            lift_to(surface, patch, levels[band - 1U]);
    }
}

/// Mends what the discs leave at the boundary: dimples, and specks too close to it to be told from it.
/// Returns whether it has enlarged any, which can leave more to mend.
bool tidy(Surface& surface, const ScaleOptions& options, const Allowance& allows)
{
    const Mesh& mesh = surface.mesh();
    const Paper& paper = options.paper;
    const Tracing tracing = trace_contours(BandedMesh(mesh, options.levels));
    std::map<double, std::vector<Stamp>> specks; // by level
    for (std::size_t i = 0; i < tracing.contours.size(); ++i) {
        const auto& [level, points] = tracing.contours[i];
        const bool closed = tracing.contours[i].closed();
        if (!options.region.contains(points.front()))
            continue;
        if (closed && signed_area(points) < 0) {
            if (const auto circle = narrow_ring(points, paper.mm(0.475 * paper.least_shoal));
                circle && allows.unlimited())
                add_stamps({&points, 1}, paper.mm(paper.least_shoal / 2 + 0.2) - std::max(0.0, circle->radius),
                           specks[level]);
            continue;
        }
        if (closed ? !narrow_ring(points, paper.mm(paper.least_deep / 2))
                   : bounds(points).diagonal() > paper.mm(paper.least_deep / 2))
            continue;
        const auto is_deep = [&, at = level](Index v) { return mesh.depth[v] - level_offset > at; };
        const Index start = mesh.from(tracing.routes[i].entry);
        if (!is_deep(start))
            continue;
        const std::vector<Index> deep =
            connected_vertices(mesh, start, is_deep, closed ? infinity : paper.mm(paper.least_deep));
        if (allows(level, deep))
            lift_to(surface, deep, level);
    }
    // All grow at once, or one that had just joined a large shoal would take that along.
    for (const auto& [level, stamps] : specks) {
        const Shape shape{level, rings_round(stamps, 0, paper.mm(0.1))};
        impose(surface, {&shape, 1}, {cutting_tolerance(paper)});
    }
    return !specks.empty();
}

} // namespace

void generalise(Surface& surface, const ScaleOptions& options, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const MeshSummary summary = summarise(mesh);
    require_sensible_scale(options.paper.scale, summary.extent);
    const std::vector<double>& levels = options.levels;
    if (!levels.empty() && std::ranges::none_of(levels, [&](double level) {
            return level >= summary.depth.min && level < summary.depth.max;
        }))
        throw UsageError(fmt::format("None of the levels lies between the surface's depths of {:.2f} and {:.2f} m. "
                                     "Levels are depths in metres, positive down.",
                                     summary.depth.min, summary.depth.max));

    repair_safety(surface, options.region.bounds(), progress);
    const Allowance allows(mesh, options);
    lift_printed_tops(surface, options, allows);
    ImposeOptions imposing{cutting_tolerance(options.paper), options.region};
    if (!allows.unlimited())
        imposing.allows = std::ref(allows);
    impose(surface, legible_shapes(mesh, levels, options.paper, progress), imposing, progress);
    for (int pass = 0; pass < most_tidying_passes && tidy(surface, options, allows); ++pass)
        progress.report("Tidying", double(pass) / most_tidying_passes);
    repair_safety(surface, options.region.bounds(), progress); // for rounding
}

} // namespace leadline
