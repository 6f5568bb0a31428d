#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// The water level above the datum at one place, over some time.
struct Gauge {
    std::string name;
    std::vector<double> time;  ///< rising; two at least
    std::vector<double> level; ///< in metres
    Clock clock = Clock::other;
    std::optional<Point> position{};
    bool in_degrees = false; ///< its position is a longitude and a latitude, and not in the working CRS
    std::string datum{};     ///< as its file names it
    std::vector<std::string> assumptions{};
    std::vector<Doubt> doubts{};
};

/// Interpolates a gauge in time. The gauge must outlive it.
class TideCurve {
public:
    explicit TideCurve(const Gauge& gauge);

    /// NaN before the first reading, after the last, and where readings are missing.
    double level_at(double time) const;

    /// Whether the readings are only the high and low waters, as in a tide table.
    bool is_of_extremes() const { return of_extremes_; }
    double usual_step() const { return usual_step_; }

private:
    const Gauge& gauge_;
    double usual_step_;
    bool of_extremes_;
};

/// A time as people write it: a date with Z if its zone is known, a time of day, or else a number. Empty for NaN.
std::string time_text(double time, Clock clock);

constexpr bool has_dates(Clock clock)
{
    return clock == Clock::local || clock == Clock::utc;
}

} // namespace leadline
