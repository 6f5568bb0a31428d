#include "core/io/logs/fixes.h"

#include "core/io/logs/log_soundings.h"

namespace leadline {
namespace {

/// In degrees, the short way round.
Point leg_between(const Fix& from, const Fix& to)
{
    return {std::remainder(to.position.x - from.position.x, 360), to.position.y - from.position.y};
}

/// In degrees of latitude.
constexpr double ten_metres = 10.0 / 111'000;

double run_between(const Fix& from, const Fix& to)
{
    const Point leg = leg_between(from, to);
    return std::hypot(leg.x * std::cos(from.position.y * degree), leg.y);
}

bool is_bridged(const Fix& from, const Fix& to)
{
    // Phones give no new fix until they have moved some metres, which at anchor takes minutes.
    constexpr double longest_rest = 600;
    const double gap = to.time - from.time;
    return gap > 0 && gap <= (run_between(from, to) < ten_metres ? longest_rest : longest_silence);
}

std::optional<Point> along_leg(const Fix& from, const Fix& to, double time)
{
    const Point p = from.position + leg_between(from, to) * ((time - from.time) / (to.time - from.time));
    return fix_at(std::remainder(p.x, 360), p.y);
}

} // namespace

std::optional<Point> position_at(std::span<const Fix> fixes, std::size_t next, double time, double overrun)
{
    const bool has_next = next < fixes.size();
    if (has_next && time == fixes[next].time)
        return fixes[next].position;
    if (next == 0 || !(time >= fixes[next - 1].time))
        return std::nullopt;
    const Fix& last = fixes[next - 1];
    if (time == last.time)
        return last.position;
    if (has_next && time < fixes[next].time && is_bridged(last, fixes[next]))
        return along_leg(last, fixes[next], time);
    if (time - last.time < overrun && next > 1 && is_bridged(fixes[next - 2], last))
        return along_leg(fixes[next - 2], last, time);
    return std::nullopt;
}

std::optional<Point> position_beyond(std::span<const Fix> fixes, double time)
{
    if (fixes.size() < 2 || (time >= fixes.front().time && time <= fixes.back().time))
        return std::nullopt;
    const auto leg = time < fixes.front().time ? fixes.first(2) : fixes.last(2);
    const double beyond = std::max(leg[0].time - time, time - leg[1].time);
    if (!is_bridged(leg[0], leg[1]) || !(beyond <= longest_silence) ||
        run_between(leg[0], leg[1]) * beyond > ten_metres * (leg[1].time - leg[0].time))
        return std::nullopt;
    return along_leg(leg[0], leg[1], time);
}

} // namespace leadline
