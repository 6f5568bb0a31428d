#include "core/spline/comparison.h"

#include <optional>

namespace leadline {

namespace {

// The tests are in shares of the tolerance, which is the one figure that the user gives. Those of likeness only part
// the consistent from the doubtful: stricter ones would list more, but reject no more.

/// More than three to a quarter. Fewer have no scatter to speak of, and are judged one by one.
constexpr std::size_t fewest_to_quarter = 13;
/// In metres. Pairs at one position cannot be parted by quartering.
constexpr double least_quartered_box = 0.01;
/// This share of a consistent survey's residuals lies within the range of the accepted ones, widened a little.
constexpr double share_within_range = 0.8;
/// A mean difference of this many standard errors is hardly chance.
constexpr double significant_t = 3;

/// Nothing if the pairs disagree among themselves.
std::optional<Verdict> common_verdict(std::span<const Pair> pairs, double tolerance)
{
    Statistics own;
    Statistics accepted;
    Statistics pooled;
    Statistics differences;
    double most_slack = 0;
    for (const Pair& pair : pairs) {
        own.add(pair.own);
        accepted.add(pair.accepted);
        pooled.add(pair.own);
        pooled.add(pair.accepted);
        differences.add(pair.difference());
        most_slack = std::max(most_slack, pair.slack);
    }
    if (pairs.size() > 1 && std::abs(differences.mean) > tolerance + most_slack &&
        (differences.range.min > tolerance / 2 || differences.range.max < -tolerance / 2))
        return Verdict::conflicting;

    const auto count = [&](const auto& holds) { return double(std::ranges::count_if(pairs, holds)); };
    // One pair that is far off is a needle. More may be a patch that conflicts, which quartering will find.
    if (std::abs(differences.mean) > tolerance ||
        count([&](const Pair& pair) { return std::abs(pair.difference()) > tolerance; }) > 1)
        return std::nullopt;
    const bool alike =
        std::abs(differences.mean) <= tolerance / 2 && own.range.span() <= accepted.range.span() + 2 * tolerance &&
        count([&](const Pair& pair) {
            return pair.own > accepted.range.min - tolerance / 2 && pair.own < accepted.range.max + tolerance / 2;
        }) >= share_within_range * own.count &&
        pooled.deviation() <= std::max(own.deviation(), accepted.deviation()) + tolerance / 4;
    if (alike || std::abs(differences.t()) < significant_t)
        return Verdict::consistent;
    return Verdict::doubtful;
}

} // namespace

void Statistics::add(double value)
{
    // A running mean and sum of squared deviations, which cannot cancel as plain sums of squares do.
    range.add(value);
    const double step = value - mean;
    mean += step / ++count;
    squares_ += step * (value - mean);
}

void judge_pairs(std::span<Pair> pairs, const Box& box, double tolerance, std::span<const Pair> wider)
{
    if (pairs.empty())
        return;
    if (const auto verdict = common_verdict(pairs, tolerance)) {
        for (Pair& pair : pairs)
            pair.verdict = *verdict;
    } else if (pairs.size() >= fewest_to_quarter && box.diagonal() > least_quartered_box) {
        const Point middle = box.centre();
        const auto quarter_of = [&](const Pair& pair) {
            return (pair.position.x < middle.x ? 0 : 1) + (pair.position.y < middle.y ? 0 : 2);
        };
        std::ranges::stable_sort(pairs, {}, quarter_of);
        for (int quarter = 0; quarter < 4; ++quarter) {
            const Point corner{quarter % 2 == 0 ? box.min.x : box.max.x, quarter < 2 ? box.min.y : box.max.y};
            judge_pairs(std::ranges::equal_range(pairs, quarter, {}, quarter_of), Segment{middle, corner}.bounds(),
                        tolerance, pairs);
        }
    } else {
        // One sounding that is off on its own is a needle, and one within its slack proves nothing. The user judges.
        constexpr std::size_t fewest_to_tell = 4; // whether a pair is on its own; with fewer, the wider box is asked
        const std::span<const Pair> around = pairs.size() < fewest_to_tell && !wider.empty() ? wider : pairs;
        for (Pair& pair : pairs) {
            const auto alike = std::ranges::count_if(around, [&](const Pair& other) {
                return std::copysign(1, pair.difference()) * other.difference() > tolerance + other.slack;
            });
            if (std::abs(pair.difference()) <= tolerance)
                pair.verdict = Verdict::consistent;
            else if (alike > 1 && std::abs(pair.difference()) > tolerance + pair.slack)
                pair.verdict = Verdict::conflicting;
            else
                pair.verdict = Verdict::doubtful;
        }
    }
}

void judge_by_surroundings(std::span<Pair> pairs, double tolerance)
{
    for (Pair& pair : pairs) {
        if (std::abs(pair.surrounding) <= tolerance)
            continue;
        // On a bank, an error of position may hide the survey's error, or outweigh it. A sounding that is further off
        // to the other side than that explains may have found something, and keeps its verdict.
        const double toward = std::copysign(1, pair.surrounding) * pair.difference();
        const bool hidden = std::abs(pair.difference() - pair.surrounding) <= tolerance / 2 + pair.slack;
        const bool outweighed = -toward > tolerance && -toward <= tolerance + pair.slack;
        if (toward > tolerance / 2 || hidden || outweighed)
            pair.verdict = Verdict::conflicting;
    }
}

double usual_difference(std::vector<double> differences)
{
    constexpr std::size_t fewest = 20; // with fewer, one false echo would show as the survey's offset
    if (differences.size() < fewest)
        return no_value;
    // The shortest range that holds half of them is in the crowd; the mean of all near it then uses the whole crowd.
    std::ranges::sort(differences);
    const std::size_t half = differences.size() / 2;
    std::size_t best = 0;
    for (std::size_t i = 0; i + half < differences.size(); ++i)
        if (differences[i + half] - differences[i] < differences[best + half] - differences[best])
            best = i;
    // For normal errors that range is 1.35 deviations long, so twice it to either side takes in 99 % of them.
    Statistics crowd;
    for (const double difference : differences)
        if (std::abs(difference - differences[best + half / 2]) <= 2 * (differences[best + half] - differences[best]))
            crowd.add(difference);
    return crowd.mean;
}

} // namespace leadline
