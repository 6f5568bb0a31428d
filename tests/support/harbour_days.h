#pragma once

#include "core/geometry/geometry.h"

#include <QByteArray>

#include <functional>

// A made-up tidal survey: one day of lines to the east and west, and one to the north and south, over 300 m square.

namespace leadline::test {

/// 2025-06-14, 00:00 UTC.
inline constexpr double harbour_midnight = 1'749'859'200;

double harbour_bed(Point p);
/// A tide of 3 m, with a shallow-water overtide.
double harbour_tide(double time);

struct HarbourDay {
    int day = 0; ///< 0 or 1
    /// What the sounder reads above the bed's depth, at a place, a time and on a line.
    std::function<double(Point, double, int)> extra = [](Point, double, int) { return 0.0; };
    double clock_ahead = 0; ///< seconds
    const char* zone = "Z"; ///< as the times end

    /// As CSV with times. It starts at 09:00 UTC, and takes under an hour and a half.
    QByteArray text() const;
};

/// Readings every so many minutes over both days, under a header.
QByteArray gauge_text(const std::function<double(double)>& level, int minutes, const char* header = "time,level_m\n");

} // namespace leadline::test
