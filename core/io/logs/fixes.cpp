#include "core/io/logs/fixes.h"

#include "core/io/logs/log_soundings.h"

namespace leadline {
namespace {

/// In degrees, the short way round.
Point leg_between(const Fix& from, const Fix& to)
{
    return {std::remainder(to.position.x - from.position.x, 360), to.position.y - from.position.y};
}

bool is_bridged(const Fix& from, const Fix& to)
{
    // Phones give no new fix until they have moved some metres, which at anchor takes minutes.
    constexpr double lying_still = 10.0 / 111'000; // 10 m, in degrees of latitude
    constexpr double longest_rest = 600;
    const Point leg = leg_between(from, to);
    const double run = std::hypot(leg.x * std::cos(from.position.y * degree), leg.y);
    const double gap = to.time - from.time;
    return gap > 0 && gap <= (run < lying_still ? longest_rest : longest_silence);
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

} // namespace leadline
