#pragma once

#include "core/io/logs/fixes.h"
#include "core/io/logs/nmea_sentences.h"

namespace leadline {

/// Where the boat was, and when, at each place in an NMEA log. A place is that of a sentence in the list.
class NmeaTrack {
public:
    /// From the sentences GGA, RMC, GLL and ZDA.
    explicit NmeaTrack(std::span<const Sentence> sentences);

    /// Depth sentences have no time. Those of one sounder, whose places these are, are spread evenly from the time
    /// that was stated last up to the next. NaN before the first.
    std::vector<double> times_of(std::span<const std::size_t> places) const;

    std::optional<Point> position_of(std::size_t place, double time) const;

    bool has_fixes() const { return !fixes_.empty(); }
    /// Clock::other if the fixes state no time, and are only counted.
    Clock clock() const { return clock_; }
    /// Adds what was assumed, and the warnings.
    void describe(Source& source) const;

private:
    /// From this place on, the log has this time.
    struct Tick {
        std::size_t place;
        double time;
    };

    std::vector<Tick> ticks_;
    std::vector<Fix> fixes_;
    std::vector<std::size_t> fix_places_;
    std::vector<std::string_view> receivers_; ///< the addresses of the fixes
    Clock clock_ = Clock::other;
    std::size_t invalid_fixes_ = 0;
    std::size_t steps_back_ = 0;
};

} // namespace leadline
