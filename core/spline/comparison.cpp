#include "core/spline/comparison.h"

#include <optional>

namespace leadline {

namespace {

constexpr std::size_t fewest_to_quarter = 13;

/// Nothing if the pairs do not speak with one voice.
std::optional<Verdict> common_verdict(std::span<const Pair> pairs, double tolerance)
{
    Statistics own;
    Statistics accepted;
    Statistics pooled;
    Statistics differences;
    for (const Pair& pair : pairs) {
        own.add(pair.own);
        accepted.add(pair.accepted);
        pooled.add(pair.own);
        pooled.add(pair.accepted);
        differences.add(pair.difference());
    }
    if (pairs.size() > 1 && std::abs(differences.mean) > tolerance &&
        (differences.range.min > tolerance / 2 || differences.range.max < -tolerance / 2))
        return Verdict::conflicting;

    const auto count = [&](const auto& holds) { return double(std::ranges::count_if(pairs, holds)); };
    if (std::abs(differences.mean) > tolerance ||
        count([&](const Pair& pair) { return std::abs(pair.difference()) > tolerance; }) > 1)
        return std::nullopt;
    const bool alike =
        std::abs(differences.mean) <= tolerance / 2 && own.range.span() <= accepted.range.span() + 2 * tolerance &&
        count([&](const Pair& pair) {
            return pair.own > accepted.range.min - tolerance / 2 && pair.own < accepted.range.max + tolerance / 2;
        }) >= 0.8 * own.count &&
        pooled.deviation() <= std::max(own.deviation(), accepted.deviation()) + tolerance / 4;
    return alike || std::abs(differences.t()) < 3 ? Verdict::consistent : Verdict::doubtful;
}

} // namespace

void Statistics::add(double value)
{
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
    } else if (pairs.size() >= fewest_to_quarter && box.diagonal() > 0.01) {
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
        // One sounding that is off on its own is a needle, and for the user to judge.
        for (Pair& pair : pairs) {
            const auto alike =
                std::ranges::count_if(pairs.size() < 4 && !wider.empty() ? wider : pairs, [&](const Pair& other) {
                    return std::copysign(1, pair.difference()) * other.difference() > tolerance;
                });
            pair.verdict = std::abs(pair.difference()) <= tolerance ? Verdict::consistent
                           : alike > 1                              ? Verdict::conflicting
                                                                    : Verdict::doubtful;
        }
    }
}

double usual_difference(std::vector<double> differences)
{
    if (differences.size() < 20)
        return no_value;
    // The shortest range that holds half of them is in the crowd; the mean of all near it then uses the whole crowd.
    std::ranges::sort(differences);
    const std::size_t half = differences.size() / 2;
    std::size_t best = 0;
    for (std::size_t i = 0; i + half < differences.size(); ++i)
        best = differences[i + half] - differences[i] < differences[best + half] - differences[best] ? i : best;
    Statistics crowd;
    for (const double difference : differences)
        if (std::abs(difference - differences[best + half / 2]) <= 2 * (differences[best + half] - differences[best]))
            crowd.add(difference);
    return crowd.mean;
}

} // namespace leadline
