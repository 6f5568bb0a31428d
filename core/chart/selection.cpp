#include "core/chart/selection.h"

#include "core/chart/candidates.h"
#include "core/chart/channels.h"
#include "core/chart/levels.h"
#include "core/chart/printed_depth.h"
#include "core/chart/reading.h"
#include "core/geometry/point_index.h"
#include "core/tin/locate.h"

// Soundings are chosen greedily, the most important first, and each takes its room on the paper from all that follow.
// Going from shoal to deep makes every figure the shoalest of its neighbourhood, which is what a navigator takes it
// for. The triangle and edge tests then check that reading between the figures hides no shoaler sounding.

namespace leadline {

namespace {

// In units of SelectionOptions::spacing. With its default they give a compiler's usual 6, 9 to 15, and 30 mm.

/// Between figures that are not needed for safety, at least.
constexpr double closest = 0.5;
/// The even fill, in the shoalest and in the deepest water of the survey.
constexpr double shoal_spacing = 0.75;
constexpr double deep_spacing = 1.25;
/// Between the figures of slopes that run out of the survey.
constexpr double slope_spacing = 2.5;
/// Rounds of figures where the chart would be misread, each closer than the one before.
constexpr std::array closer_rounds{0.8, 0.62, closest};

/// A chart is misread where the depth between its figures is off by this share of the step between the levels there.
constexpr double misread_share = 0.2;
/// The controlling depth of a channel is sought without this share at each end, where a blind one shoals to its level.
constexpr double channel_ends = 0.15;
/// In millimetres, between the sections in which the deepest water is sought. A thinner bar than two may be missed.
constexpr double section_step = 0.15;

/// The contours, and the edges of a shoreline.
std::vector<Contour> lines_of(const Mesh& mesh, std::span<const Contour> contours)
{
    std::vector<Contour> lines(contours.begin(), contours.end());
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e) && mesh.role[mesh.from(e)] == Role::shoreline)
            lines.push_back({mesh.depth[mesh.from(e)], {mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]}});
    return lines;
}

class Selector {
public:
    Selector(const Mesh& mesh, std::span<const double> levels, std::span<const Contour> lines,
             const SelectionOptions& options)
        : mesh_(mesh), levels_(levels), options_(options), paper_(options.paper), spacing_(paper_.mm(options.spacing)),
          room_(lines, paper_, slope_spacing * spacing_), reading_(lines, paper_),
          all_(mesh, levels, paper_, room_, closest * spacing_ / 2)
    {
        // Vertices are numbered along a space-filling curve, which keeps walks through a triangulation short.
        for (const Candidates::Patch& patch : all_.patches())
            along_the_ground_.push_back(&patch);
        std::ranges::sort(along_the_ground_, {}, [](const auto* patch) { return patch->soundings.front(); });
    }

    /// The user has asked for these, so they are printed even where they overlap.
    void take_pinned()
    {
        for (const Index v : all_.wet()) {
            const Printing printing = mesh_.sounding[v].printing;
            if (printing != Printing::pinned && printing != Printing::designated)
                continue;
            if (all_.is_printable(v))
                take(v);
            else
                selection.unprintable.push_back(mesh_.position[v]);
        }
    }

    /// A shoal's is printed even on a line. A slope that runs out of the survey is no shoal, and needs few figures.
    void take_least_depths()
    {
        std::vector<Index> tops = all_.least_depths();
        const auto slopes = std::ranges::stable_partition(tops, [&](Index v) {
            return !all_.on_boundary(v) && all_.water(v).least_on_boundary >= all_.printed(v).depth;
        });
        for (const Index v : std::span(tops.begin(), slopes.begin()))
            take_if_room(v, 0);
        for (const Index v : slopes)
            if (all_.is_clear(v) && !room_.has_figure(mesh_.position[v], slope_spacing * spacing_, all_.depth(v)))
                take_if_room(v, 0);
    }

    void take_controlling_depths(std::span<const Contour> contours)
    {
        Line tops;
        for (const Candidates::Patch& patch : all_.patches())
            tops.push_back(mesh_.position[patch.soundings.front()]);
        const PointIndex index(tops);
        const std::vector<Capsule> boundary = boundary_capsules(mesh_);
        for (const double level : levels_) {
            if (level < 0)
                continue;
            for (const Channel& channel : channels_between(contours, level, boundary, paper_))
                if (is_long_channel(channel.fairway, paper_))
                    take_if_room(controlling_depth(channel, level, index), closest / 2);
        }
    }

    void take_greatest_depths()
    {
        for (const Index v : all_.greatest_depths())
            take_if_room(v, closest);
    }

    /// An even spread, which widens with depth. Figures hang over the survey's edge only where it is narrow.
    void fill()
    {
        const auto& patches = all_.patches();
        for (const bool at_edge : {false, true})
            for (std::size_t i = 0; i < patches.size(); ++i)
                if (patches[i].at_edge == at_edge)
                    take_if_room(patches[i].clear,
                                 std::lerp(shoal_spacing, deep_spacing, double(i) / double(patches.size())));
    }

    /// More figures where reading between those so far is furthest from the survey.
    void fill_where_misread(double spacing)
    {
        const Mesh net = reading_.with(selection.soundings);
        if (net.triangles.empty())
            return;
        std::vector<std::pair<double, Index>> worst_first;
        Index hint = 0;
        for (const Candidates::Patch* patch : along_the_ground_) {
            const Index v = patch->at_edge ? no_index : patch->clear;
            const auto read = v == no_index ? std::nullopt : depth_at(net, mesh_.position[v], hint);
            if (!read)
                continue;
            // A figure helps only as far as both its own depth and that of its patch differ from the reading.
            const double own = all_.printed(v).depth - *read;
            const double whole = patch->mean_depth - *read;
            if (const double off = std::min(std::abs(own), std::abs(whole));
                own * whole > 0 && off > tolerance_at(*read))
                worst_first.emplace_back(-off, v);
        }
        std::ranges::sort(worst_first);
        for (const auto& [off, v] : worst_first)
            take_if_room(v, spacing);
    }

    /// Each round but the last takes a sounding, and one gives way only to a shoaler one, so this ends.
    void make_safe_to_read(Progress& progress)
    {
        // Most is mended in quick rounds, which look only at the shoalest sounding of each patch.
        std::vector<Index> shoalest(along_the_ground_.size());
        std::ranges::transform(along_the_ground_, shoalest.begin(), [](const auto* p) { return p->soundings.front(); });
        while (test_triangles(shoalest) || uncover_peaks() || test_triangles(all_.wet()))
            progress.report("Selecting soundings", 0.7);
    }

    Selection selection;

private:
    void take(Index v)
    {
        taken_.push_back(v);
        room_.take(selection.soundings.emplace_back(all_.printed(v)));
    }

    /// Accepts no_index. The `spacing` is in units of the options'.
    bool take_if_room(Index v, double spacing)
    {
        if (v == no_index)
            return false;
        const PrintedSounding figure = all_.printed(v);
        // The spacings are for two digits. Longer figures move apart, and leave as much white.
        const double wider = std::max(0.0, Figures(figure.depth, paper_.units).width() / Figures(10).width() - 1);
        if (!room_.has_room(figure, spacing * (spacing_ + wider * closest * spacing_)))
            return false;
        take(v);
        return true;
    }

    /// The shoalest place on the way through, for a boat that takes the deepest water in the middle; or no_index.
    Index controlling_depth(const Channel& channel, double level, const PointIndex& patches) const
    {
        const double reach = paper_.mm(Paper::channel_width / 2);
        const double step = paper_.mm(section_step);
        const Line way = resampled(channel.fairway, step);
        const auto skipped = static_cast<std::size_t>(channel_ends * double(way.size()));
        Index controlling = no_index;
        std::vector<Index> nearby;
        for (std::size_t at = skipped + 1; at + skipped + 1 < way.size(); ++at) {
            const Point p = way[at];
            const Point along = way[at + 1] - way[at - 1];
            const auto in_section = [&](Point q) {
                return distance(q, p) < reach && std::abs(dot(q - p, along)) <= step * length(along);
            };
            patches.within(p, reach + paper_.mm(std::numbers::sqrt2 * Candidates::patch_side), nearby);
            Index deepest = no_index;
            for (const Index i : nearby)
                for (const Index v : all_.patches()[i].soundings)
                    if (in_section(mesh_.position[v]) && (deepest == no_index || all_.is_shoaler(deepest, v)))
                        deepest = v;
            if (deepest != no_index && all_.printed(deepest).depth > level &&
                (controlling == no_index || all_.is_shoaler(deepest, controlling)))
                controlling = deepest;
        }
        return controlling;
    }

    double tolerance_at(double depth) const
    {
        double step = 0;
        if (levels_.size() > 1) {
            const std::size_t deeper = std::clamp<std::size_t>(band_of(depth, levels_), 1, levels_.size() - 1);
            step = levels_[deeper] - levels_[deeper - 1];
        }
        return std::max(misread_share * step, allowed_uncertainty(Order::exclusive, depth));
    }

    /// Adds the worst sounding that fits in each failing triangle. Returns whether it has added any.
    bool test_triangles(std::span<const Index> suspects)
    {
        const Mesh net = reading_.with(selection.soundings);
        // One figure redraws its triangle, and may answer for the other soundings there; the next round will tell.
        std::vector<bool> listed(net.triangles.size());
        std::vector<bool> mended(net.triangles.size());
        selection.failing.clear();
        for (const auto& [v, t] : surprises_in(net, mesh_, suspects, options_)) {
            // Between close lines the triangles are tiny, and a figure for each would make a chain.
            const double like = all_.depth(v) + allowed_uncertainty(options_.order, all_.depth(v));
            if (mended[t] || room_.has_figure(mesh_.position[v], closest * spacing_, like))
                continue;
            const bool worst = !listed[t];
            listed[t] = true;
            // Only a peak that would be misread by much is worth breaking a line for.
            const double read = depth_in(net, t, mesh_.position[v]);
            const bool stands_out = worst && all_.is_peak(v) && read - all_.depth(v) > 2 * tolerance_at(all_.depth(v));
            mended[t] = all_.is_printable(v) && (stands_out || all_.is_clear(v)) && take_if_room(v, 0);
            if (worst && !mended[t])
                selection.failing.push_back(mesh_.position[v]);
        }
        return std::ranges::count(mended, true) > 0;
    }

    /// A figure is taken to speak for the water round it, whatever the triangles say. So a peak that is hidden behind
    /// the nearest figure is printed too, or in its place. Returns whether there was any.
    bool uncover_peaks()
    {
        const std::vector<Index> figures = taken_;
        if (figures.empty())
            return false;
        Line positions(figures.size());
        std::ranges::transform(figures, positions.begin(), [&](Index v) { return mesh_.position[v]; });
        const PointIndex index(positions);
        bool any = false;
        for (const Index v : all_.peaks())
            if (const Index figure = figures[index.nearest(mesh_.position[v])];
                hides(figure, v) && (take_if_room(v, 0) || replace(figure, v)))
                any = true;
        return any;
    }

    bool hides(Index figure, Index peak) const
    {
        const bool on_top = all_.water(peak).top;
        const auto like = [&](Order order) {
            return all_.depth(peak) + allowed_uncertainty(std::min(options_.order, order), all_.depth(peak));
        };
        if (&all_.water(figure) != &all_.water(peak) ||
            all_.printed(figure).depth <= like(on_top ? Order::special : Order::one) ||
            distance(mesh_.position[figure], mesh_.position[peak]) > slope_spacing * spacing_ ||
            room_.has_figure(mesh_.position[peak], shoal_spacing * spacing_, like(Order::special)))
            return false;
        // Beside a line, the line tells of it.
        return on_top || all_.is_clear(peak);
    }

    /// Does so if the shoaler one then has room, and the user has not asked for the figure.
    bool replace(Index figure, Index shoaler)
    {
        const auto place = std::ranges::find(taken_, figure) - taken_.begin();
        if (place == std::ssize(taken_) || mesh_.sounding[figure].printing != Printing::automatic)
            return false;
        room_.give_up(all_.printed(figure));
        if (!take_if_room(shoaler, 0)) {
            room_.take(all_.printed(figure));
            return false;
        }
        selection.soundings.erase(selection.soundings.begin() + place);
        taken_.erase(taken_.begin() + place);
        return true;
    }

    const Mesh& mesh_;
    std::span<const double> levels_;
    const SelectionOptions& options_;
    const Paper& paper_;
    double spacing_; ///< in metres
    FigureRoom room_;
    Reading reading_;
    Candidates all_;
    std::vector<const Candidates::Patch*> along_the_ground_;
    std::vector<Index> taken_; ///< in the order of the selection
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
    Selector selector(mesh, levels, lines_of(mesh, contours), options);
    selector.take_pinned();
    selector.take_least_depths();
    progress.report("Selecting soundings", 0.3);
    selector.take_controlling_depths(contours);
    selector.take_greatest_depths();
    selector.fill();
    for (const double spacing : closer_rounds) {
        progress.report("Selecting soundings", 0.5);
        selector.fill_where_misread(spacing);
    }
    selector.make_safe_to_read(progress);
    return std::move(selector.selection);
}

} // namespace leadline
