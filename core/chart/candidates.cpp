#include "core/chart/candidates.h"

#include "core/chart/levels.h"
#include "core/chart/printed_depth.h"
#include "core/geometry/disjoint_sets.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"
#include "core/tin/fit.h"

#include <map>

namespace leadline {

namespace {

/// In millimetres. A figure is clear of a line at this distance.
constexpr double clear_of_lines = 0.15;

/// Gives each vertex in use the number of its water.
std::vector<Candidates::Water> waters_of(const Mesh& mesh, std::span<const Band> band, std::vector<Index>& water_at)
{
    DisjointSets groups(mesh.vertex_count());
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.inside(e) && band[mesh.from(e)] == band[mesh.to(e)])
            groups.join(mesh.from(e), mesh.to(e));
    std::vector<Candidates::Water> waters;
    water_at.assign(mesh.vertex_count(), no_index);
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (mesh.retired(v))
            continue;
        if (groups.group_of(v) == v) {
            water_at[v] = Index(waters.size());
            waters.emplace_back();
        }
        water_at[v] = water_at[groups.group_of(v)];
    }
    for (Index e = 0; e < mesh.edge_count(); ++e) {
        if (!mesh.inside(e))
            continue;
        const Index a = mesh.from(e);
        const Index b = mesh.to(e);
        if (band[a] != band[b]) {
            waters[water_at[band[a] < band[b] ? a : b]].bottom = false;
            waters[water_at[band[a] < band[b] ? b : a]].top = false;
        }
        if (mesh.on_boundary(e)) {
            double& least = waters[water_at[a]].least_on_boundary;
            least = std::min(least, mesh.depth[a]);
        }
    }
    return waters;
}

} // namespace

Candidates::Candidates(const Mesh& mesh, std::span<const double> levels, const Paper& paper, const FigureRoom& room,
                       double peak_reach)
    : mesh_(mesh), levels_(levels), paper_(paper), room_(room), water_of_(mesh.vertex_count(), no_index),
      on_boundary_(mesh.vertex_count())
{
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e))
            on_boundary_[mesh.from(e)] = true;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.is_checked(v) && depth(v) > paper.land_above)
            wet_.push_back(v);
    find_waters();
    find_patches();
    find_peaks(peak_reach);
}

PrintedSounding Candidates::printed(Index v) const
{
    return {mesh_.position[v], printed_depth(depth(v), levels_, paper_.units)};
}

bool Candidates::is_clear(Index v) const
{
    return room_.clearance(printed(v)) >= clear_of_lines;
}

bool Candidates::is_peak(Index v) const
{
    return std::ranges::binary_search(peaks_, v, [&](Index a, Index b) { return is_shoaler(a, b); }) && !on_boundary(v);
}

std::vector<Index> Candidates::least_depths() const
{
    std::vector<double> least(waters_.size(), infinity);
    for (const Index v : by_patch_)
        if (water(v).top)
            least[water_of_[v]] = std::min(least[water_of_[v]], printed(v).depth);
    std::map<Index, std::tuple<double, double, Index>> best;
    for (const Index v : by_patch_) {
        if (!water(v).top || printed(v).depth != least[water_of_[v]])
            continue;
        const auto place = best.try_emplace(water_of_[v], infinity, infinity, v).first;
        // On a flat top there may be millions, and only a shoaler one can beat one that is clear.
        if (std::tuple(-clear_of_lines, depth(v), v) < place->second)
            place->second =
                std::min(place->second, {-std::min(room_.clearance(printed(v)), clear_of_lines), depth(v), v});
    }
    std::vector<Index> found;
    found.reserve(best.size());
    for (const auto& [top, one] : best)
        found.push_back(std::get<2>(one));
    std::ranges::sort(found, [&](Index a, Index b) { return is_shoaler(a, b); });
    return found;
}

std::vector<Index> Candidates::greatest_depths() const
{
    std::vector<Index> deepest(waters_.size(), no_index);
    for (const Patch& patch : patches_)
        if (patch.clear != no_index && water(patch.clear).bottom)
            deepest[water_of_[patch.clear]] = patch.clear;
    std::erase(deepest, no_index);
    std::ranges::sort(deepest, [&](Index a, Index b) { return is_shoaler(a, b); });
    return deepest;
}

void Candidates::find_waters()
{
    const std::vector<Band> band = bands_of(mesh_.depth, levels_);
    std::vector<Index> water_at;
    waters_ = waters_of(mesh_, band, water_at);
    // A band may cross a triangle without holding a corner of it.
    const auto between_corners = Index(waters_.size());
    waters_.push_back({.top = false, .bottom = false});
    parallel_blocks(wet_.size(), 32768, [&](std::size_t begin, std::size_t end) {
        Index hint = 0;
        for (const Index v : std::span(wet_).subspan(begin, end - begin)) {
            // A figure that disagrees with the area round it, as where a deep has been filled, would mislead.
            const Band own = band_of(depth_over(mesh_, v, hint), levels_);
            if (band_of(printed(v).depth, levels_) != own || mesh_.sounding[v].printing == Printing::dropped)
                continue;
            water_of_[v] = between_corners;
            for (const Index corner : mesh_.triangles[hint].corner)
                if (band[corner] == own && (mesh_.retired(v) || corner == v))
                    water_of_[v] = water_at[corner];
        }
    });
}

void Candidates::find_patches()
{
    std::vector<std::tuple<std::uint64_t, double, Index>> keyed;
    for (const Index v : wet_)
        if (is_printable(v))
            keyed.emplace_back(square_at(mesh_.position[v], paper_.mm(patch_side)), depth(v), v);
    std::ranges::sort(keyed);
    by_patch_.resize(keyed.size());
    for (std::size_t first = 0, i = 0; i < keyed.size(); ++i) {
        by_patch_[i] = std::get<2>(keyed[i]);
        if (i + 1 < keyed.size() && std::get<0>(keyed[i + 1]) == std::get<0>(keyed[i]))
            continue;
        patches_.push_back({std::span(by_patch_).subspan(first, i + 1 - first)});
        first = i + 1;
    }
    parallel_blocks(patches_.size(), 256, [&](std::size_t begin, std::size_t end) {
        std::vector<Index> pieces;
        for (Patch& patch : std::span(patches_).subspan(begin, end - begin))
            describe(patch, pieces);
    });
    std::ranges::stable_sort(patches_, {}, [&](const Patch& patch) {
        return depth(patch.clear != no_index ? patch.clear : patch.soundings.front());
    });
}

void Candidates::describe(Patch& patch, std::vector<Index>& pieces) const
{
    Box box;
    for (const Index v : patch.soundings) {
        box.add(mesh_.position[v]);
        patch.at_edge = patch.at_edge || on_boundary(v);
        patch.mean_depth += depth(v) / double(patch.soundings.size());
    }
    room_.lines_near(box, pieces);
    const auto clear = std::ranges::find_if(patch.soundings, [&](Index v) {
        return room_.clearance(printed(v), pieces, clear_of_lines) >= clear_of_lines;
    });
    if (clear != patch.soundings.end())
        patch.clear = *clear;
}

void Candidates::find_peaks(double reach)
{
    Line tops(patches_.size());
    std::ranges::transform(patches_, tops.begin(),
                           [&](const Patch& patch) { return mesh_.position[patch.soundings[0]]; });
    const PointIndex index(tops);
    peaks_.resize(patches_.size());
    parallel_for(patches_.size(), [&](std::size_t i) {
        thread_local std::vector<Index> nearby;
        const Index v = patches_[i].soundings[0];
        index.within(tops[i], reach, nearby);
        const bool topped =
            std::ranges::any_of(nearby, [&](Index j) { return is_shoaler(patches_[j].soundings[0], v); });
        peaks_[i] = topped ? no_index : v;
    });
    std::erase(peaks_, no_index);
    std::ranges::sort(peaks_, [&](Index a, Index b) { return is_shoaler(a, b); });
}

} // namespace leadline
