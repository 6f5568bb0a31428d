#include "core/chart/selection.h"

#include "core/chart/channels.h"
#include "core/chart/figure_room.h"
#include "core/chart/levels.h"
#include "core/chart/printed_depth.h"
#include "core/chart/reading.h"
#include "core/geometry/disjoint_sets.h"
#include "core/geometry/point_index.h"
#include "core/geometry/tune.h"
#include "core/platform/parallel.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"

#include <map>

// Soundings are chosen greedily, the most important first, and each takes its room on the paper from all that follow.
// Going from shoal to deep makes every figure the shoalest of its neighbourhood, which is what a navigator takes it
// for. The triangle and edge tests then check that reading between the figures hides no shoaler sounding.

namespace leadline {

namespace {

// In millimetres.

/// A figure is clear of a line at this distance.
constexpr double clear_of_lines = 0.15;
/// The fill chooses among the shoalest soundings of squares of this side.
const double patch_side = tune("PAT", 1.5);

// In units of SelectionOptions::spacing.

constexpr double closest = 0.5;
/// The even fill, in the shoalest and in the deepest water of the survey.
const double shoal_spacing = tune("SS", 0.85);
const double deep_spacing = tune("DS", 1.5);
/// Between the figures of slopes that run out of the survey.
constexpr double slope_spacing = 2.5;
/// Rounds of figures where the chart would be misread, each closer than the one before.
constexpr std::array closer_rounds{0.8, 0.62, closest};

/// A chart is misread where the depth between its figures is off by this share of the step between the levels there.
const double misread_share = tune("MIS", 0.15);
/// The controlling depth of a channel is sought without this share at each end, where a blind one shoals to its level.
constexpr double channel_ends = 0.15;

/// A stretch of water within one depth area, as the mesh has it.
struct Water {
    bool top = true;    ///< nothing shoaler touches it
    bool bottom = true; ///< nor anything deeper
    double least_on_boundary = infinity;
};

/// Gives each vertex the number of its water.
std::vector<Water> waters_of(const Mesh& mesh, std::span<const Band> band, std::vector<Index>& water_of)
{
    DisjointSets groups(mesh.vertex_count());
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.inside(e) && band[mesh.from(e)] == band[mesh.to(e)])
            groups.join(mesh.from(e), mesh.to(e));
    std::vector<Water> waters;
    water_of.assign(mesh.vertex_count(), no_index);
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (!mesh.in_use(v))
            continue;
        if (groups.group_of(v) == v)
            waters.emplace_back();
        water_of[v] = groups.group_of(v) == v ? Index(waters.size() - 1) : water_of[groups.group_of(v)];
    }
    for (Index e = 0; e < mesh.edge_count(); ++e) {
        if (!mesh.inside(e))
            continue;
        const auto [shoal, deep] =
            std::minmax({mesh.from(e), mesh.to(e)}, [&](Index a, Index b) { return band[a] < band[b]; });
        if (band[shoal] != band[deep]) {
            waters[water_of[shoal]].bottom = false;
            waters[water_of[deep]].top = false;
        }
        if (double& least = waters[water_of[mesh.from(e)]].least_on_boundary; mesh.on_boundary(e))
            least = std::min(least, mesh.depth[mesh.from(e)]);
    }
    return waters;
}

/// The contours, and the shoreline.
std::vector<Line> lines_of(const Mesh& mesh, std::span<const Contour> contours)
{
    std::vector<Line> lines(contours.size());
    std::ranges::transform(contours, lines.begin(), &Contour::points);
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e) && mesh.role[mesh.from(e)] == Role::shoreline)
            lines.push_back({mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]});
    return lines;
}

class Selector {
public:
    Selector(const Mesh& mesh, std::span<const double> levels, std::span<const Contour> contours,
             const SelectionOptions& options)
        : mesh_(mesh), levels_(levels), contours_(contours), options_(options), paper_(options.paper),
          spacing_(paper_.mm(options.spacing)), room_(lines_of(mesh, contours), paper_, slope_spacing * spacing_),
          reading_(contours, paper_), water_of_(mesh.vertex_count(), no_index)
    {
        const std::vector<Band> band = bands_of(mesh.depth, levels);
        std::vector<Index> water_at;
        waters_ = waters_of(mesh, band, water_at);
        parallel_blocks(mesh.vertex_count(), 32768, [&](std::size_t begin, std::size_t end) {
            Index hint = 0;
            for (auto v = Index(begin); v < end; ++v) {
                if (!is_wet(v) || mesh.sounding[v].printing == Printing::dropped)
                    continue;
                // A figure that disagrees with the area round it, as where a deep has been filled, would mislead.
                const Band own = band_of(depth_over(mesh, v, hint), levels);
                if (band_of(printed(v).depth, levels) != own)
                    continue;
                if (!mesh.retired(v)) {
                    water_of_[v] = water_at[v];
                    continue;
                }
                // A band may cross a triangle without holding a corner of it.
                water_of_[v] = Index(waters_.size());
                for (const Index corner : mesh.triangles[hint].corner)
                    if (band[corner] == own && water_at[corner] != no_index)
                        water_of_[v] = water_at[corner];
            }
        });
        waters_.push_back({.top = false, .bottom = false});
        find_patches();
    }

    /// The user has asked for these, so they are printed even where they overlap.
    void take_pinned()
    {
        for (Index v = 0; v < mesh_.vertex_count(); ++v) {
            const Printing printing = mesh_.sounding[v].printing;
            if ((printing != Printing::pinned && printing != Printing::designated) || !mesh_.is_checked(v))
                continue;
            if (is_printable(v))
                take(v);
            else
                selection.unprintable.push_back(mesh_.position[v]);
        }
    }

    /// A least depth is printed even on a line. That of a slope that runs out of the survey is no danger, and is not.
    void take_least_depths()
    {
        std::vector<Index> tops = least_depths();
        const auto slopes = std::ranges::stable_partition(tops, [&](Index v) {
            return !mesh_.retired(v) && is_boundary_vertex(mesh_, v)
                       ? false
                       : waters_[water_of_[v]].least_on_boundary >= printed(v).depth;
        });
        for (const Index v : std::span(tops.begin(), slopes.begin()))
            if (room_.has_room(printed(v), 0))
                take(v);
        for (const Index v : slopes)
            if (is_clear(v) && room_.has_room(printed(v), 0) &&
                !room_.has_figure(mesh_.position[v], slope_spacing * spacing_, printed(v).depth))
                take(v);
    }

    void take_controlling_depths()
    {
        Line positions(patches_.size());
        std::ranges::transform(patches_, positions.begin(), &Patch::middle);
        const PointIndex index(positions);
        for (const double level : levels_)
            if (level >= 0 && !patches_.empty())
                for (const Channel& channel : channels_between(contours_, level, paper_))
                    take_controlling_depth(channel, level, index);
    }

    void take_greatest_depths()
    {
        std::vector<Index> deepest(waters_.size(), no_index);
        for (const Patch& patch : patches_)
            if (const Index v = patch.clear; v != no_index && waters_[water_of_[v]].bottom)
                deepest[water_of_[v]] = v; // the patches come shoal first
        for (const Index v : deepest)
            if (v != no_index && room_.has_room(printed(v), closest * spacing_))
                take(v);
    }

    /// An even spread, which widens with depth.
    void fill()
    {
        for (std::size_t i = 0; i < patches_.size(); ++i) {
            const double spacing = std::lerp(shoal_spacing, deep_spacing, double(i) / double(patches_.size()));
            if (const Index v = patches_[i].clear; v != no_index && room_.has_room(printed(v), spacing * spacing_))
                take(v);
        }
    }

    /// More figures where reading between those so far is furthest from the survey.
    void fill_where_misread(double spacing)
    {
        const Mesh net = reading_.with(selection.soundings);
        if (net.triangles.empty())
            return;
        std::vector<std::pair<double, Index>> worst_first;
        Index hint = 0;
        for (const Index i : along_the_ground_) {
            const Patch& patch = patches_[i];
            const auto read = patch.clear == no_index ? std::nullopt : depth_at(net, mesh_.position[patch.clear], hint);
            if (!read)
                continue;
            // A figure helps only as far as both its own depth and that of its patch differ from the reading.
            const double own = printed(patch.clear).depth - *read;
            const double all = patch.mean_depth - *read;
            if (const double off = std::min(std::abs(own), std::abs(all)); own * all > 0 && off > tolerance_at(*read))
                worst_first.emplace_back(-off, patch.clear);
        }
        std::ranges::sort(worst_first);
        for (const auto& [off, v] : worst_first)
            if (room_.has_room(printed(v), spacing * spacing_))
                take(v);
    }

    /// Adds the worst sounding that fits in each failing triangle. Returns whether it has added any.
    bool test_triangles()
    {
        const Mesh net = reading_.with(selection.soundings);
        // One figure redraws its triangle, and may answer for the other soundings there; the next round will tell.
        std::vector<bool> listed(net.triangles.size());
        std::vector<bool> mended(net.triangles.size());
        selection.failing.clear();
        for (const auto& [v, t] : surprises_in(net, mesh_, wet_, options_)) {
            const double depth = mesh_.sounding[v].depth;
            // Between close lines the triangles are tiny, and a figure for each would make a chain.
            if (mended[t] || room_.has_figure(mesh_.position[v], tune("ANS", closest) * spacing_,
                                              depth + allowed_uncertainty(options_.order, depth)))
                continue;
            const bool worst = !listed[t];
            listed[t] = true;
            if (is_printable(v) && room_.has_room(printed(v), 0) && (is_clear(v) || (worst && is_peak(v)))) {
                mended[t] = true;
                take(v);
            } else if (worst) {
                selection.failing.push_back(mesh_.position[v]);
            }
        }
        return std::ranges::count(mended, true) > 0;
    }

    Selection selection;

private:
    /// The printable soundings within a small square of paper.
    struct Patch {
        std::span<const Index> soundings; ///< shoal first
        Point middle;
        double mean_depth = 0;
        Index clear = no_index; ///< the shoalest whose figure is clear of all lines
    };

    bool is_wet(Index v) const { return mesh_.is_checked(v) && mesh_.sounding[v].depth > paper_.land_above; }
    bool is_printable(Index v) const { return water_of_[v] != no_index; }
    bool is_clear(Index v) const { return room_.clearance(printed(v)) >= clear_of_lines; }

    PrintedSounding printed(Index v) const
    {
        return {mesh_.position[v], printed_depth(mesh_.sounding[v].depth, levels_, paper_.units)};
    }

    void take(Index v) { room_.take(selection.soundings.emplace_back(printed(v))); }

    /// Whether nothing shoaler lies within a figure's width or so.
    bool is_peak(Index v) const
    {
        const double reach = closest * spacing_ / 2;
        bool peak = true;
        mesh_.each_vertex_in(Box{mesh_.position[v], mesh_.position[v]}.grown(reach), [&](Index other) {
            peak = peak && (!mesh_.is_checked(other) || mesh_.sounding[other].depth >= mesh_.sounding[v].depth);
        });
        return peak && (mesh_.retired(v) || !is_boundary_vertex(mesh_, v));
    }

    double tolerance_at(double depth) const
    {
        if (levels_.size() < 2)
            return allowed_uncertainty(options_.order, depth) / 2;
        const std::size_t deeper = std::clamp<std::size_t>(band_of(depth, levels_), 1, levels_.size() - 1);
        return std::max(misread_share * (levels_[deeper] - levels_[deeper - 1]),
                        allowed_uncertainty(Order::exclusive, depth));
    }

    void find_patches()
    {
        std::vector<std::tuple<std::uint64_t, double, Index>> keyed;
        for (Index v = 0; v < mesh_.vertex_count(); ++v) {
            if (is_wet(v))
                wet_.push_back(v);
            if (is_printable(v))
                keyed.emplace_back(square_at(mesh_.position[v], paper_.mm(patch_side)), mesh_.sounding[v].depth, v);
        }
        std::ranges::sort(keyed);
        by_patch_.resize(keyed.size());
        for (std::size_t first = 0, i = 0; i < keyed.size(); ++i) {
            by_patch_[i] = std::get<2>(keyed[i]);
            if (i + 1 == keyed.size() || std::get<0>(keyed[i + 1]) != std::get<0>(keyed[i])) {
                patches_.push_back({std::span(by_patch_).subspan(first, i + 1 - first), {}});
                first = i + 1;
            }
        }
        parallel_blocks(patches_.size(), 256, [&](std::size_t begin, std::size_t end) {
            std::vector<Index> pieces;
            for (Patch& patch : std::span(patches_).subspan(begin, end - begin))
                describe(patch, pieces);
        });
        const auto leader = [&](const Patch& patch) {
            return patch.clear != no_index ? patch.clear : patch.soundings[0];
        };
        std::ranges::stable_sort(patches_, {}, [&](const Patch& patch) { return mesh_.sounding[leader(patch)].depth; });
        // Vertices are numbered along a space-filling curve.
        along_the_ground_.resize(patches_.size());
        std::iota(along_the_ground_.begin(), along_the_ground_.end(), 0);
        std::ranges::sort(along_the_ground_, {}, [&](Index i) { return leader(patches_[i]); });
    }

    void describe(Patch& patch, std::vector<Index>& pieces) const
    {
        Box box;
        for (const Index v : patch.soundings) {
            box.add(mesh_.position[v]);
            patch.mean_depth += mesh_.sounding[v].depth / double(patch.soundings.size());
        }
        patch.middle = box.centre();
        room_.lines_near(box, pieces);
        const auto clear = std::ranges::find_if(patch.soundings, [&](Index v) {
            return room_.clearance(printed(v), pieces, clear_of_lines) >= clear_of_lines;
        });
        if (clear != patch.soundings.end())
            patch.clear = *clear;
    }

    /// The least depth of each top, the shoalest first. Of those that print alike, it is the one with the
    /// most room.
    std::vector<Index> least_depths() const
    {
        std::vector<double> least(waters_.size(), infinity);
        for (const Index v : by_patch_)
            if (waters_[water_of_[v]].top)
                least[water_of_[v]] = std::min(least[water_of_[v]], mesh_.sounding[v].depth);
        std::map<Index, std::tuple<double, double, Index>> best;
        for (const Index v : by_patch_) {
            const Index water = water_of_[v];
            if (least[water] == infinity || printed(v).depth != printed_depth(least[water], levels_, paper_.units))
                continue;
            const std::tuple own{-std::min(room_.clearance(printed(v)), clear_of_lines), mesh_.sounding[v].depth, v};
            auto& held = best.try_emplace(water, own).first->second;
            held = std::min(held, own);
        }
        std::vector<Index> found;
        found.reserve(best.size());
        for (const auto& [water, one] : best)
            found.push_back(std::get<2>(one));
        std::ranges::stable_sort(found, {}, [&](Index v) { return mesh_.sounding[v].depth; });
        return found;
    }

    /// The shoalest place on the way through, where a boat takes the deepest water in the middle.
    void take_controlling_depth(const Channel& channel, double level, const PointIndex& patches)
    {
        if (length_of(channel.fairway) < paper_.mm(Paper::channel_length) * tune("CL", 0.8))
            return;
        const double reach = paper_.mm(Paper::channel_width / 2);
        const Line way = resampled(channel.fairway, reach);
        const auto skipped = static_cast<std::size_t>(channel_ends * double(way.size()));
        Index controlling = no_index;
        std::vector<Index> nearby;
        for (const Point p : std::span(way).subspan(skipped, way.size() - 2 * skipped)) {
            patches.within(p, reach + paper_.mm(patch_side), nearby);
            Index deepest = no_index;
            for (const Index i : nearby)
                for (const Index v : patches_[i].soundings)
                    if (distance(mesh_.position[v], p) < reach && printed(v).depth > level &&
                        (deepest == no_index || is_shoaler(deepest, v)))
                        deepest = v;
            if (deepest != no_index && (controlling == no_index || is_shoaler(deepest, controlling)))
                controlling = deepest;
        }
        if (controlling != no_index && room_.has_room(printed(controlling), closest * spacing_ / 2))
            take(controlling);
    }

    bool is_shoaler(Index a, Index b) const
    {
        return std::pair(mesh_.sounding[a].depth, a) < std::pair(mesh_.sounding[b].depth, b);
    }

    const Mesh& mesh_;
    std::span<const double> levels_;
    std::span<const Contour> contours_;
    const SelectionOptions& options_;
    const Paper& paper_;
    double spacing_; ///< in metres
    FigureRoom room_;
    Reading reading_;
    std::vector<Water> waters_;
    std::vector<Index> water_of_; ///< of each sounding that is printable
    std::vector<Index> wet_;      ///< the soundings that the figures answer for
    std::vector<Index> by_patch_;
    std::vector<Patch> patches_; ///< shoal first
    std::vector<Index> along_the_ground_;
};

} // namespace

Box label_box(const PrintedSounding& sounding, const Paper& paper)
{
    constexpr double margin = 0.3; // millimetres of white round the figures
    const Point half{paper.mm(Figures(sounding.depth, paper.units).width() / 2 + margin),
                     paper.mm(Figures::height / 2 + margin)};
    return {sounding.position - half, sounding.position + half};
}

Selection select_soundings(const Mesh& mesh, std::span<const double> levels, std::span<const Contour> contours,
                           const SelectionOptions& options, Progress& progress)
{
    progress.report("Selecting soundings", 0);
    Selector selector(mesh, levels, contours, options);
    const auto say = [&](const char* w) {
        if (tune("SAY", 0) > 0)
            fprintf(stderr, "%s %zu\n", w, selector.selection.soundings.size());
    };
    selector.take_pinned();
    selector.take_least_depths();
    say("least");
    progress.report("Selecting soundings", 0.3);
    selector.take_controlling_depths();
    say("control");
    selector.take_greatest_depths();
    say("deep");
    selector.fill();
    say("fill");
    for (const double spacing : closer_rounds) {
        progress.report("Selecting soundings", 0.5);
        selector.fill_where_misread(spacing);
    }
    say("misread");
    // Each round but the last takes a sounding, and none can be taken twice, so this ends.
    while (selector.test_triangles())
        progress.report("Selecting soundings", 0.7);
    say("triangles");
    return std::move(selector.selection);
}

} // namespace leadline
