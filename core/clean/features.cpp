#include "core/clean/features.h"

#include "core/base/median.h"

namespace leadline {
namespace {

/// In metres. Hardly a wreck or rock stands taller, nor is a scour or a dredger's cut deeper. Beyond that, a patch of
/// blunders is likelier, and its corners are to be listed.
constexpr double tallest_feature = 30;
constexpr double deepest_pit = 5;
/// A neighbour bears a sounding out if it stands off the bed by this share of the same offset, and by this many times
/// the noise. Flanks are lower than the top, but a blunder must not be borne out by the pebble under it.
constexpr double share_of_flank = 0.2;
constexpr double deviations_of_flank = 3;
/// This many soundings that hang together are a feature of any shape. Needles cluster in twos, threes and fours.
constexpr std::size_t soundings_of_feature = 6;
/// Three hits make a target. They must span an area, since a fish gives as many along one track, and stand no taller
/// than a boulder can.
constexpr std::size_t soundings_of_boulder = 3;
constexpr double least_breadth_to_length = 0.3;
constexpr double most_height_to_width = 1.5;
/// In metres. A lower step is no hull.
constexpr double least_hull = 1;
/// In heights of its hull. What rises further from a deck is a blunder that happens to lie there.
constexpr double tallest_mast = 5;

/// The sounding, and the neighbours that bear it out and hang together with it.
Line body_of(std::span<const Nearby> around, const LocalBed& bed, double offset)
{
    const double least = std::max(share_of_flank * std::abs(offset), deviations_of_flank * bed.noise);
    Line raised;
    for (const Nearby& n : around)
        if (bed.off_by(n) * std::copysign(1, offset) > least)
            raised.push_back(n.offset);
    const double touching = 1.01 * length(around[std::min(close_count, around.size()) - 1].offset);
    Line body{{0, 0}};
    for (std::size_t i = 0; i < body.size() && body.size() < soundings_of_feature; ++i) {
        const auto beside = std::ranges::partition(raised, [&](Point p) { return distance(p, body[i]) > touching; });
        body.insert(body.end(), beside.begin(), beside.end());
        raised.erase(beside.begin(), beside.end());
    }
    return body;
}

/// `height` and `spacing` are in the body's own unit.
bool is_boulder(const Line& body, double height, double spacing)
{
    double longest = 0;
    double breadth = 0;
    for (const Point a : body) {
        for (const Point b : body) {
            longest = std::max(longest, distance(a, b));
            if (cross(a, b) != 0)
                breadth = std::max(breadth, thickness(body.front(), a, b));
        }
    }
    return body.size() >= soundings_of_boulder && breadth >= least_breadth_to_length * longest &&
           height <= most_height_to_width * (longest + spacing);
}

/// Whether the ground under a shoal sounding is itself a deck: it drops on opposite sides, which no slope or cliff
/// does, and drops sheer, which no dune does.
bool is_mast(std::span<const Nearby> around, const LocalBed& deck, double height)
{
    Line foot;
    std::vector<double> drops;
    for (const Nearby& n : around) {
        if (deck.off_by(n) >= least_hull) {
            foot.push_back(n.offset);
            drops.push_back(deck.off_by(n));
        }
    }
    constexpr std::size_t neighbours_for_one_at_foot = 6; // deep needles that lie all round are far fewer
    if (neighbours_for_one_at_foot * foot.size() < around.size())
        return false;
    // However a line is drawn through the sounding, some of the foot lies on each side.
    constexpr int bearings = 32;      // one of them is near enough to square to any cliff
    constexpr int fewest_on_side = 5; // more than a cluster of deep needles has
    for (int i = 0; i < bearings; ++i) {
        const Point outward{std::cos(360 * degree * i / bearings), std::sin(360 * degree * i / bearings)};
        if (std::ranges::count_if(foot, [&](Point p) { return dot(p, outward) > 0; }) < fewest_on_side)
            return false;
    }
    const double hull = median(drops);
    const auto below = [&](double share) {
        return std::ranges::count_if(around, [&](const Nearby& n) { return deck.off_by(n) > share * hull; });
    };
    // Sheer: few soundings lie on the middle half of the way down, against those at the foot.
    return height <= tallest_mast * hull && 3 * (below(0.25) - below(0.75)) < below(0.75);
}

} // namespace

bool belongs_to_feature(std::span<const Nearby> around, double offset, double metres_per_step)
{
    if (std::abs(offset) > tallest_feature)
        return false;
    const LocalBed bed = local_bed(around.first(std::min(wide_count, around.size())));
    // In a nook of a hull the close neighbours are the ones that are off, and the sounding is on the bed.
    if (-bed.deeper / offset < sharing)
        return true;
    const Line body = body_of(around, bed, offset);
    if (body.size() >= soundings_of_feature)
        return offset < deepest_pit;
    const double spacing = length(around[most_companions].offset);
    return offset < 0 && (is_boulder(body, -offset / metres_per_step, spacing) || is_mast(around, bed, -offset));
}

} // namespace leadline
