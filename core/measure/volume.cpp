#include "core/measure/volume.h"

#include "core/base/assertion.h"
#include "core/base/round_number.h"
#include "core/chart/levels.h"
#include "core/measure/cost.h"
#include "core/measure/grid_volume.h"
#include "core/measure/overlay.h"
#include "core/platform/parallel.h"
#include "core/tin/plane.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <atomic>

// Each triangle of the seabed is cut along the polygons and then along the reference's triangles. Over each convex part
// both surfaces are planes, so the volume between them has a closed form.

namespace leadline {

namespace {

/// Areas are summed as whole numbers, of which the whole surface has this many: near all that 63 bits hold.
constexpr double units_in_all = 1e18;

/// How much the net volume changes with each vertex's depth: a third of the area round it, as far as that is measured.
class Influence {
public:
    explicit Influence(const Measured& measured)
        : measured_(measured), units_(measured.sigmas.size()),
          per_square_metre_(units_.empty() ? 0 : units_in_all / summarise(*measured.mesh).area)
    {
        LEADLINE_ASSERT(units_.empty() || units_.size() >= measured.mesh->vertex_count());
    }

    void add(Index t, Point centroid, double area)
    {
        if (units_.empty())
            return;
        // Whole numbers add up to the same in any order, so the threads cannot change the result.
        const auto shares = barycentric(*measured_.mesh, t, centroid);
        for (std::size_t k = 0; k < 3; ++k)
            units_[measured_.mesh->triangles[t].corner[k]].fetch_add(
                static_cast<std::int64_t>(std::clamp(shares[k], 0.0, 1.0) * area * per_square_metre_),
                std::memory_order_relaxed);
    }

    double variance() const
    {
        double sum = 0;
        for (std::size_t v = 0; v < units_.size(); ++v)
            sum += std::pow(double(units_[v]) / per_square_metre_ * measured_.sigmas[v], 2);
        return sum;
    }

private:
    const Measured& measured_;
    std::vector<std::atomic<std::int64_t>> units_;
    double per_square_metre_;
};

/// A triangle's plane, for offsets from an origin.
Plane plane_from(Point origin, const Mesh& mesh, Index t)
{
    Plane plane(mesh, t, mesh.depth);
    plane.origin = plane.origin - origin;
    return plane;
}

class Integrator {
public:
    Integrator(const Measured& seabed, const Reference& reference, std::span<const Polygon> within)
        : mesh_(*seabed.mesh), reference_(reference), own_(seabed), other_(reference.surface)
    {
        if (!within.empty())
            stencil_.emplace(polygons_ = mesh_of_polygons(within));
        if (reference.surface.mesh != nullptr)
            overlay_.emplace(*reference.surface.mesh);
    }

    Volume over(Index first, Index end)
    {
        Volume sum;
        std::array<Overlay::Workspace, 2> work;
        for (Index t = first; t < end; ++t) {
            if (!mesh_.triangles[t].inside)
                continue;
            const Piece whole = Piece::of_triangle(mesh_, t);
            if (stencil_)
                stencil_->cut(whole, work[0]);
            else
                work[0].parts.assign(1, {0, whole});
            const Plane bed = plane_from(whole.origin, mesh_, t);
            for (const auto& [polygon, piece] : work[0].parts) {
                if (!overlay_) {
                    add(piece, t, bed, no_index, sum);
                    continue;
                }
                overlay_->cut(piece, work[1]);
                for (const auto& [other, part] : work[1].parts)
                    add(part, t, bed, other, sum);
            }
        }
        return sum;
    }

    double variance() const { return own_.variance() + other_.variance(); }

private:
    void add(const Piece& piece, Index t, const Plane& bed, Index other, Volume& sum)
    {
        std::array<double, std::tuple_size_v<decltype(piece.corner)>> height; // of the seabed over the reference
        std::optional<Plane> reference;
        if (other != no_index)
            reference = plane_from(piece.origin, *reference_.surface.mesh, other);
        for (std::size_t i = 0; i < piece.size; ++i)
            height[i] = (reference ? reference->at(piece.corner[i]) : reference_.level) - bed.at(piece.corner[i]);
        Below cut;
        Below fill;
        double area = 0;
        Point moment;
        for (std::size_t i = 2; i < piece.size; ++i) {
            const double part =
                std::max(0.0, cross(piece.corner[i - 1] - piece.corner[0], piece.corner[i] - piece.corner[0]) / 2);
            cut.add(part, {height[0], height[i - 1], height[i]});
            fill.add(part, {-height[0], -height[i - 1], -height[i]});
            area += part;
            moment = moment + (piece.corner[0] + piece.corner[i - 1] + piece.corner[i]) * (part / 3);
        }
        if (area == 0)
            return;
        sum = {sum.cut + cut.volume, sum.fill + fill.volume, sum.area + area, sum.cut_area + cut.area};
        own_.add(t, piece.origin + moment * (1 / area), area);
        other_.add(other, piece.origin + moment * (1 / area), area);
    }

    const Mesh& mesh_;
    const Reference& reference_;
    Influence own_;
    Influence other_;
    Mesh polygons_;
    std::optional<Overlay> stencil_;
    std::optional<Overlay> overlay_;
};

std::string no_overlap_text(const Reference& reference, std::span<const Polygon> within)
{
    if (reference.surface.mesh == nullptr)
        return "The polygon does not overlap the survey.";
    if (within.empty())
        return "The two surveys do not overlap.";
    return "The two surveys do not overlap within the polygon.";
}

} // namespace

Volume measure_volume(const Measured& seabed, const Reference& reference, std::span<const Polygon> within,
                      Progress& progress)
{
    // Blocks of a fixed size, summed in order, give the same sums whatever the number of threads.
    constexpr Index block = 4096;
    constexpr Index stage = 64 * block;
    Integrator integrator(seabed, reference, within);
    const Index count = seabed.mesh->triangle_count();
    std::vector<Volume> parts(count / block + 1);
    for (Index first = 0; first < count; first += stage) {
        progress.report("Measuring", double(first) / count);
        parallel_blocks(std::min(stage, count - first), block, [&](std::size_t begin, std::size_t end) {
            parts[(first + begin) / block] = integrator.over(first + Index(begin), first + Index(end));
        });
    }
    Volume sum;
    for (const Volume& part : parts)
        sum = {sum.cut + part.cut, sum.fill + part.fill, sum.area + part.area, sum.cut_area + part.cut_area};
    if (!(sum.area > same_position * same_position))
        throw UsageError(no_overlap_text(reference, within) + " Check that they are in the same place, and --crs.");
    if (!seabed.sigmas.empty() || !reference.surface.sigmas.empty())
        sum.net_sigma = std::sqrt(integrator.variance());
    return sum;
}

std::vector<std::pair<std::string, Volume>> measure_volumes(const Measured& seabed, const Reference& reference,
                                                            std::span<const Polygon> within,
                                                            std::span<const double> cell_sizes, Progress& progress)
{
    std::vector<std::pair<std::string, Volume>> volumes{{"TIN", measure_volume(seabed, reference, within, progress)}};
    for (std::size_t i = 0; i < within.size() && within.size() > 1; ++i) {
        Volume& volume = volumes.emplace_back(fmt::format("polygon {}", i + 1), Volume{}).second;
        try {
            volume = measure_volume(seabed, reference, within.subspan(i, 1), progress);
        } catch (const UsageError&) { // it lies outside, and its area of 0 says so
        }
    }
    std::vector<std::pair<std::string, Volume>> of_soundings;
    for (const double size : cell_sizes) {
        GridVolumes grid = grid_volumes(seabed, reference, within, size, progress);
        grid.of_tin.net_sigma = std::hypot(volumes.front().second.net_sigma, grid.of_tin.net_sigma);
        volumes.emplace_back(fmt::format("{:g} m grid", size), grid.of_tin);
        of_soundings.emplace_back(fmt::format("{:g} m mean grid", size), grid.of_soundings);
    }
    volumes.insert(volumes.end(), of_soundings.begin(), of_soundings.end());
    return volumes;
}

std::vector<Stage> depth_area_volume(const Mesh& mesh, double interval)
{
    Range depth = summarise(mesh).depth;
    if (depth.max > 0)
        depth.min = std::min(depth.min, 0.0);
    constexpr double fewest_rows = 15; // rounding the interval down gives more
    constexpr double finest = 0.001;
    if (!(interval > 0))
        interval = round_number_below(std::max(depth.span() / fewest_rows, finest));
    // The range is widened to take in one level at or above the shoalest depth, and one at or below the deepest.
    std::vector<double> levels = choose_levels({{}, interval}, {depth.min - 0.999 * interval, depth.max + interval});
    std::vector<Stage> stages;
    for (std::size_t i = 0; const Below& below : water_below(mesh, levels))
        stages.push_back({levels[i++], below.area, below.volume});
    return stages;
}

} // namespace leadline
