#include "core/generalize/fairways.h"

#include "core/base/median.h"
#include "core/chart/channels.h"
#include "core/generalize/impose.h"
#include "core/generalize/rings.h"
#include "core/survey/s44.h"

namespace leadline {

namespace {

/// No line comes nearer to the middle of a channel than this many millimetres, or than this share of its half width.
constexpr double channel_clearance = 0.4;
constexpr double channel_share = 0.6;

Line middles_of(std::span<const Fairway> fairways)
{
    Line middles(fairways.size());
    std::ranges::transform(fairways, middles.begin(), [](const Fairway& fairway) { return fairway.disc.centre; });
    return middles;
}

} // namespace

std::vector<Fairway> find_fairways(const Mesh& mesh, std::span<const double> levels, std::size_t first,
                                   std::span<const ShoalOutline> outlines, const Paper& paper, Progress& progress)
{
    const std::vector<Capsule> boundary = boundary_capsules(mesh);
    std::vector<Fairway> fairways;
    for (std::size_t level = first; level < levels.size(); ++level) {
        progress.report("Finding channels", double(level) / double(levels.size()));
        const auto is_deep = [&](std::span<const Point> points) {
            const std::vector<double> depths = depths_at(mesh, points);
            std::vector<std::uint8_t> deep(points.size());
            std::ranges::transform(depths, deep.begin(), [&](double depth) { return depth > levels[level]; });
            return deep;
        };
        for (const Channel& channel : find_channels(outlines[level].contour, boundary, is_deep, paper)) {
            // A gap between shoals that is hardly deeper than the level may be noise, and is no use at that depth.
            std::vector<double> depths = depths_at(mesh, centres_of(channel.discs));
            if (median(depths) < levels[level] + allowed_uncertainty(Order::exclusive, levels[level]))
                continue;
            for (const Circle& disc : channel.discs)
                fairways.push_back({disc, level});
        }
    }
    return fairways;
}

Fairways::Fairways(std::span<const Fairway> all, std::size_t level, const Paper& paper)
    : fairways_(std::ranges::lower_bound(all, level, {}, &Fairway::level), all.end()), level_(level), paper_(paper),
      middles_(middles_of(fairways_)), index_(middles_)
{
}

bool Fairways::blocked_by(const Box& figure) const
{
    std::vector<Index> nearby;
    index_.within(figure.centre(), figure.diagonal(), nearby);
    return std::ranges::any_of(nearby, [&](Index i) {
        const Point p = middles_[i];
        const Point nearest{std::clamp(p.x, figure.min.x, figure.max.x), std::clamp(p.y, figure.min.y, figure.max.y)};
        return distance(p, nearest) <
               paper_.mm(round_figure + channel_clearance + between_levels * double(fairways_[i].level - level_));
    });
}

std::vector<Circle> Fairways::clear_of(std::span<const Circle> pegs, std::span<const Line> shoaler) const
{
    std::vector<Circle> discs(fairways_.size());
    std::ranges::transform(fairways_, discs.begin(), &Fairway::disc);
    if (pegs.empty())
        return discs;
    const Line centres = centres_of(pegs);
    const PointIndex index(centres);
    const std::vector<std::uint8_t> covered = within_rings(shoaler, middles_);
    parallel_for(discs.size(), [&](std::size_t i) {
        const Circle& peg = pegs[index.nearest(discs[i].centre)];
        discs[i].radius =
            covered[i] != 0 ? 0 : std::min(discs[i].radius, distance(peg.centre, discs[i].centre) - peg.radius);
    });
    return discs;
}

double Fairways::kept_radius(std::size_t i) const
{
    return std::max(paper_.mm(channel_clearance), channel_share * fairways_[i].disc.radius) +
           paper_.mm(between_levels) * double(fairways_[i].level - level_);
}

} // namespace leadline
