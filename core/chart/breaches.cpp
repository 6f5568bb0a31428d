#include "core/chart/breaches.h"

#include "core/chart/channels.h"
#include "core/chart/levels.h"
#include "core/geometry/offset.h"
#include "core/geometry/point_index.h"

#include <map>
#include <set>

namespace leadline {

namespace {

/// A width may fall short by this share, since lines are traced only so exactly.
/// Gaps get more, since they are measured between points of resampled lines.
constexpr double gap_leeway = 0.9;
/// Two stretches face each other if both look along the line between them, to within this cosine: 18°. A wider angle
/// would take the inside of every tight bend for a gap.
constexpr double facing = 0.95;
/// In millimetres. Corners and gaps are found at every step of a line, so only one is listed in a square of this size.
constexpr double listing_square = 4;
/// A ring with fewer points than this is measured as it was traced, since resampling would visibly shrink it.
constexpr std::size_t fewest_resampled = 31;
constexpr double leeway = 0.95;

class BreachList {
public:
    explicit BreachList(const Paper& paper) : paper_(paper) {}

    void add(const Breach& breach)
    {
        const Point cell = breach.position * (1 / paper_.mm(listing_square));
        if (breach.kind <= Breach::Kind::small_deep ||
            taken_.emplace(breach.kind, std::llround(cell.x), std::llround(cell.y)).second)
            all.push_back(breach);
    }

    void look_at_corners(const Line& even, double level)
    {
        for (std::size_t i = 2; i < even.size(); ++i) {
            const Point in = even[i - 1] - even[i - 2];
            const Point out = even[i] - even[i - 1];
            if (const double turn = std::abs(std::atan2(cross(in, out), dot(in, out))) / degree;
                turn > Paper::sharpest_turn)
                add({Breach::Kind::corner, even[i - 1], level, turn});
        }
    }

    /// A gap is where two stretches of one level face each other across deep water.
    void look_at_gaps(std::span<const Line> lines, double level)
    {
        Line points;
        Line outward;
        for (const Line& line : lines) {
            for (std::size_t i = 1; i < line.size(); ++i) {
                const Point along = line[i] - line[i - 1];
                points.push_back(between(line[i - 1], line[i], 0.5));
                outward.push_back(Point{-along.y, along.x} * (1 / length(along)));
            }
        }
        const PointIndex index(points);
        std::vector<Index> nearby;
        for (std::size_t i = 0; i < points.size(); ++i) {
            index.within(points[i], paper_.mm(gap_leeway * paper_.least_gap), nearby);
            for (const Index j : nearby) {
                const Point across = points[j] - points[i];
                if (const double gap = length(across);
                    dot(across, outward[i]) > facing * gap && dot(across, outward[j]) < -facing * gap)
                    add({Breach::Kind::narrow_gap, points[i] + across * 0.5, level, gap / paper_.mm(1)});
            }
        }
    }

    std::vector<Breach> all;

private:
    const Paper& paper_;
    std::set<std::tuple<Breach::Kind, long long, long long>> taken_;
};

} // namespace

const char* Breach::name() const
{
    constexpr std::array names{"small shoal", "small deep",    "narrow gap",
                               "corner",      "triangle test", "pinned but unprintable"};
    return names[static_cast<std::size_t>(kind)];
}

std::vector<Breach> find_breaches(std::span<const Contour> contours, const Paper& paper)
{
    BreachList list(paper);
    std::map<double, std::vector<Line>> by_level;
    for (const Contour& contour : contours) {
        if (contour.level <= paper.land_above + level_offset)
            continue;
        const bool shoal = signed_area(contour.points) < 0;
        const Line even = resampled(contour.points, paper.mm(Paper::step));
        const double least_width = shoal ? paper.least_shoal : paper.least_deep;
        std::optional<Circle> circle;
        if (contour.closed() && (shoal || !is_long_channel(contour.points, paper)))
            circle = narrow_ring(even.size() >= fewest_resampled ? even : contour.points,
                                 paper.mm(leeway * least_width / 2));
        // A ring that is too small is all corners, and is listed once.
        if (circle)
            list.add({shoal ? Breach::Kind::small_shoal : Breach::Kind::small_deep, circle->centre, contour.level,
                      std::max(0.0, 2 * circle->radius / paper.mm(1))});
        else
            list.look_at_corners(even, contour.level);
        by_level[contour.level].push_back(even);
    }
    for (const auto& [level, lines] : by_level)
        list.look_at_gaps(lines, level);
    // A channel outranks the rules on sizes, and its end is as tight as it is narrow.
    ShownChannels channels(contours, paper);
    std::erase_if(list.all, [&](const Breach& breach) {
        return breach.kind != Breach::Kind::small_deep && channels.pass(breach.position, breach.level);
    });
    std::ranges::stable_sort(list.all, {}, &Breach::kind);
    return std::move(list.all);
}

} // namespace leadline
