#include "core/generalize/bank.h"

#include "core/generalize/blend.h"
#include "core/geometry/offset.h"
#include "core/tin/locate.h"

// Each station of a course gets a section from the ground behind it. A point takes the mean of the sections near it, by
// a weight that falls so steeply that the course is met, and yet leaves no crease where two stretches are equally near.
// Depths here count from the level, and are negative on the side that gains.

namespace leadline {
namespace {

// Lengths are in multiples of the bank's scale.

/// The apron's width. With this, an even slope becomes about twice as steep at most; a wider one takes more water.
constexpr double apron_width = 2;
/// How far behind the old contour the slope may start. At least, it has room to leave the ground smoothly.
constexpr Range back_slope{0.3, 2};
/// The bank fades out over these shares of the way from the old contour to the top, which spares a shoal's far side.
constexpr Range back_fade{0.6, 1.4};
/// The slope gains at most this many times its height at the old contour. So it dies out with the move.
constexpr double most_climb = 2;
/// Water this share of the way to the top still counts as swept, since the old contour is known only roughly.
constexpr double swept_margin = 0.3;
constexpr double bank_reach = std::max(apron_width, 1 + back_fade.max * back_slope.max);
/// Sections are averaged over about this length of course, or the seabed's roughness would run across the bank as ribs.
constexpr double section_blur = 0.5;
/// With edges this long the contour misses its course by about a hundredth of the move.
constexpr double bank_spacing = 0.25;
/// A long bank gets longer ones, up to its scale, rather than more than this many from end to end.
constexpr double most_edges_along_bank = 300;
/// Behind the course the bank rises by at least this share of its height. A level top would leave the contour adrift.
constexpr double least_camber = 0.15;
/// Stretches up to this many times as far as the nearest have a say. Beyond, their weight is under half a per cent.
constexpr double weighed_within = 2.5;
/// Nor have those that are this much further, which bounds the work beside a ragged course.
constexpr double weighed_beyond = 1;

struct Section {
    double moved = 0;
    double back = 0; ///< from the old contour to the top of the slope
    double rise = 0; ///< from the level to there
};

/// Averages values with their neighbours along a line, over about that many of them.
void blur_along(std::vector<Section>& sections, double stations, bool closed)
{
    constexpr double most_passes = 400;
    const std::size_t last = sections.size() - 1;
    for (auto pass = static_cast<int>(std::min(2 * stations * stations, most_passes)); pass >= 0; --pass) {
        const std::vector<Section> old = sections;
        for (std::size_t i = 0; i <= last; ++i) {
            const Section& before = old[i > 0 ? i - 1 : (closed ? last - 1 : 0)];
            const Section& after = old[i < last ? i + 1 : (closed ? 1 : last)];
            sections[i].back = (before.back + 2 * old[i].back + after.back) / 4;
            sections[i].rise = (before.rise + 2 * old[i].rise + after.rise) / 4;
        }
    }
}

/// A smooth maximum of two heights that are shares of the rise. It is the bank's where the ground is below the level,
/// and the ground's from the top on. It grows with both, so it leaves no moat between them.
double higher_of(double ground, double bank)
{
    if (ground >= 1 || bank >= 1)
        return std::max(ground, bank);
    return bank + (1 - bank) * std::pow(std::max(ground, 0.0), 1 / (1 - bank));
}

class Bank {
public:
    Bank(const Mesh& mesh, std::span<const Course> courses, double level, double scale, Gaining gaining)
        : level_(level), sign_(gaining == Gaining::shoal ? 1 : -1), scale_(scale), stretches_(survey(mesh, courses))
    {
    }

    double depth(Point p, double ground) const;
    double gap(Point p) const { return nearest(p) - bank_reach * scale_; }

private:
    std::vector<SegmentIndex::Entry> survey(const Mesh& mesh, std::span<const Course> courses);
    Section section_at(const Mesh& mesh, Point station, Point inward, double moved, Index& hint) const;
    /// Where the move dies out the bank narrows, more slowly than it gets lower, and so flattens.
    double width_for(double moved) const { return std::max(std::sqrt(moved * scale_), same_position); }
    double nearest(Point p) const
    {
        return stretches_.entries().empty() ? infinity
                                            : stretches_.entries()[stretches_.nearest(p)].segment.distance_to(p);
    }

    double level_;
    double sign_;
    double scale_;
    std::vector<Section> sections_;
    SegmentIndex stretches_; ///< each is owned by the section at its start
};

Section Bank::section_at(const Mesh& mesh, Point station, Point inward, double moved, Index& hint) const
{
    const double height = std::max(0.0, sign_ * (depth_at(mesh, station, hint).value_or(level_) - level_));
    Section section{moved, back_slope.min * scale_, 0};
    const double longest = std::max(back_slope.min * scale_, back_slope.max * width_for(moved));
    constexpr int steps = 16;
    for (int i = 0; i <= steps; ++i) {
        const double back = longest * i / steps;
        const auto ground = depth_at(mesh, station + inward * (moved + back), hint);
        const double rise = sign_ * (level_ - ground.value_or(level_));
        // The far side of a narrow shoal stays as it is.
        if (back > section.back && -rise > std::max(section.rise, least_camber * height))
            break;
        if (rise > section.rise)
            section = {moved, std::max(back, section.back), rise};
    }
    section.rise = std::max(section.rise, least_camber * height);
    return section;
}

std::vector<SegmentIndex::Entry> Bank::survey(const Mesh& mesh, std::span<const Course> courses)
{
    std::vector<SegmentIndex::Entry> stretches;
    Index hint = 0;
    for (const auto& [points, moved] : courses) {
        const double size = length_of(points);
        if (!(size > 0))
            continue;
        std::vector<Section> sections;
        for (std::size_t i = 0; i < points.size(); ++i) {
            constexpr std::size_t either_side = 2; // stations that give the course's direction
            const Point along =
                points[std::min(i + either_side, points.size() - 1)] - points[i - std::min(i, either_side)];
            const Point inward = Point{-along.y, along.x} * (1 / std::max(length(along), same_position));
            sections.push_back(section_at(mesh, points[i], inward, moved[i], hint));
            if (i > 0 && points[i - 1] != points[i])
                stretches.push_back({{points[i - 1], points[i]}, Index(sections_.size() + i - 1)});
        }
        blur_along(sections, section_blur * scale_ * double(points.size()) / size, points.front() == points.back());
        sections_.insert(sections_.end(), sections.begin(), sections.end());
    }
    return stretches;
}

double Bank::depth(Point p, double ground) const
{
    const double closest = std::max(nearest(p), same_position);
    if (closest >= bank_reach * scale_)
        return ground;
    thread_local std::vector<Index> found;
    const double radius = std::min(weighed_within * closest, closest + weighed_beyond * scale_);
    stretches_.find(Box{p, p}.grown(radius), found);
    const auto cubed = [](double x) { return x * x * x; };
    const double least_weight = cubed(closest * closest / (radius * radius));
    double weights = 0;
    double ahead = 0; // of the course
    double away = 0;  // from it, which is more beyond its ends
    Section mean;
    for (const Index i : found) {
        const auto& [segment, owner] = stretches_.entries()[i];
        const double fraction = segment.nearest_fraction(p);
        const double gap = std::max(distance(p, between(segment.a, segment.b, fraction)), same_position);
        if (gap >= radius)
            continue;
        const double size = distance(segment.a, segment.b);
        const double weight = size * (cubed(closest * closest / (gap * gap)) - least_weight);
        weights += weight;
        ahead += weight * cross(p - segment.a, segment.b - segment.a) / size;
        away += weight * gap;
        for (const auto value : {&Section::moved, &Section::back, &Section::rise})
            mean.*value += weight * std::lerp(sections_[owner].*value, sections_[owner + 1].*value, fraction);
    }
    ahead /= weights;
    away /= weights;
    const auto [moved, back, rise] = Section{mean.moved / weights, mean.back / weights, mean.rise / weights};
    const double run = moved + back;

    const double width = width_for(moved);
    const double below = sign_ * (ground - level_);
    if (ahead > 0) {
        // This is the largest fillet that never brings ground across the level.
        const double slope = rise * ahead / run;
        const double share = fade_out(away / (apron_width * width));
        return ground - sign_ * share * rounded_excess(below - slope, slope);
    }
    // Water is lifted to the level only near where the contour has swept, and all ground from there up the slope.
    const double swept = fade_out((away - moved) / std::min(width, back) - swept_margin);
    const double share = fade_out(((away - moved) / back - back_fade.min) / back_fade.span());
    double heightened = 0;
    if (const double most = std::min(1.0, most_climb * moved / run); most > 0 && rise > 0) {
        const double height = std::max(0.0, -below / rise);
        heightened = rise * (higher_of(height, most * std::tanh(-ahead / run / most)) - height);
    }
    return ground - sign_ * (swept * std::max(0.0, below) + share * heightened);
}

} // namespace

Mould bank_along(const Mesh& mesh, std::span<const Course> courses, double level, double scale, Gaining gaining)
{
    const auto bank = std::make_shared<const Bank>(mesh, courses, level, scale, gaining);
    Mould mould{[bank](Point p, double ground) { return bank->depth(p, ground); },
                [bank](Point p) { return bank->gap(p); },
                {}};
    double size = 0;
    for (const Course& course : courses) {
        mould.seeds.insert(mould.seeds.end(), course.points.begin(), course.points.end());
        size += length_of(course.points);
    }
    mould.spacing = std::clamp(size / most_edges_along_bank, bank_spacing * scale, scale);
    return mould;
}

} // namespace leadline
