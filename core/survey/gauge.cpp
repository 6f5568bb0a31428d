#include "core/survey/gauge.h"

#include "core/base/assertion.h"
#include "core/base/median.h"
#include "core/survey/time_zone.h"

#include <fmt/format.h>

namespace leadline {
namespace {

double median_step(const std::vector<double>& time)
{
    LEADLINE_ASSERT(time.size() >= 2);
    std::vector<double> steps;
    for (std::size_t i = 1; i < time.size(); ++i)
        steps.push_back(time[i] - time[i - 1]);
    return median(steps);
}

bool rises_and_falls_in_turn(const std::vector<double>& level)
{
    for (std::size_t i = 2; i < level.size(); ++i)
        if ((level[i] - level[i - 1]) * (level[i - 1] - level[i - 2]) >= 0)
            return false;
    return level.size() > 2;
}

} // namespace

// High and low water are about 6 hours apart, or 12 where there is one tide a day.
TideCurve::TideCurve(const Gauge& gauge)
    : gauge_(gauge), usual_step_(median_step(gauge.time)),
      of_extremes_(usual_step_ > 4 * seconds_in_hour && usual_step_ < 15 * seconds_in_hour &&
                   rises_and_falls_in_turn(gauge.level))
{
}

double TideCurve::level_at(double time) const
{
    const std::vector<double>& t = gauge_.time;
    const std::vector<double>& h = gauge_.level;
    if (!(time >= t.front() && time <= t.back()))
        return no_value;
    const std::size_t i = std::min(std::size_t(std::ranges::upper_bound(t, time) - t.begin()), t.size() - 1);
    const double step = t[i] - t[i - 1];
    // Across half an hour a straight line misses a tide of 4 m by under 2 cm.
    constexpr double harmless_gap = seconds_in_hour / 2;
    if (step > std::max(2.5 * usual_step_, harmless_gap) && time != t[i - 1] && time != t[i])
        return no_value;
    const double u = (time - t[i - 1]) / step;
    if (of_extremes_)
        return std::lerp(h[i - 1], h[i], (1 - std::cos(std::numbers::pi * u)) / 2);

    // Between hourly readings it would miss by 6 cm, and the cubic through four of them by 3 mm.
    const auto as_long = [&](std::size_t k) { return std::abs(t[k] - t[k - 1] - step) < step / 100; };
    const double straight = std::lerp(h[i - 1], h[i], u);
    if (step < harmless_gap || step > 3 * seconds_in_hour || i < 2 || i + 1 == t.size() || !as_long(i - 1) ||
        !as_long(i + 1))
        return straight;
    const double bend_before = h[i - 2] - 2 * h[i - 1] + h[i];
    const double bend_after = h[i - 1] - 2 * h[i] + h[i + 1];
    return straight - u * (1 - u) * ((2 - u) * bend_before + (1 + u) * bend_after) / 6;
}

std::string time_text(double time, Clock clock)
{
    if (std::isnan(time))
        return {};
    if (clock == Clock::other)
        return fmt::format("{}", time);
    const std::string text = iso_time(time) + (clock == Clock::utc || clock == Clock::utc_of_day ? "Z" : "");
    return has_dates(clock) ? text : text.substr(text.find('T') + 1);
}

} // namespace leadline
