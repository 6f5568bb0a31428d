#include "core/survey/corrections.h"

#include "core/base/text.h"
#include "core/survey/time_zone.h"
#include "core/survey/vertical_datum.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <utility>

namespace leadline {
namespace {

// What starts the assumptions that a correction adds.
constexpr std::string_view draft_note = "draft: ";
constexpr std::string_view tide_note = "tide: ";
constexpr std::string_view datum_note = "tide: depths are now below ";

Range range_of(std::span<const double> values)
{
    Range range;
    for (const double value : values)
        range.add(value);
    return range;
}

std::string period_text(std::span<const double> times, Clock clock)
{
    const Range range = range_of(times);
    return fmt::format("{} to {}", time_text(std::floor(range.min), clock), time_text(std::ceil(range.max), clock));
}

double midnight_before(double time)
{
    return std::floor(time / seconds_in_day) * seconds_in_day;
}

bool lacks_zone(Clock clock)
{
    return clock == Clock::local || clock == Clock::of_day;
}

/// A gauge, as one source sees it.
struct Station {
    const Gauge& gauge;
    TideCurve curve;
    std::optional<Point> position;
    double shift = 0; ///< from the source's times to the gauge's
};

/// Where only one of the two has dates, the other is taken to be of the only day that fits.
double day_shift(Source& source, const Station& station)
{
    const Gauge& gauge = station.gauge;
    if (has_dates(source.clock) == has_dates(gauge.clock))
        return 0;
    const Range sounded = range_of(source.time);
    if (has_dates(source.clock)) {
        source.doubt(Doubt::Kind::tide,
                     fmt::format("{} has no dates that can be told, and is taken to start on the survey's first day.",
                                 gauge.name),
                     "Give its day with --tide-date.");
        return -midnight_before(sounded.min);
    }
    const double middle = (sounded.min + sounded.max) / 2;
    const double first_day = midnight_before(gauge.time.front() - middle) + seconds_in_day;
    if (first_day + middle + seconds_in_day <= gauge.time.back())
        throw OptionNeeded("date", fmt::format("{}: It has only times of day, and {} covers several days. Give the day "
                                               "on which it starts with --date YYYY-MM-DD.",
                                               source.name, gauge.name));
    if (first_day + middle <= gauge.time.back())
        source.doubt(Doubt::Kind::tide,
                     fmt::format("It has only times of day, and is taken to be of {}, which {} covers.",
                                 iso_time(first_day).substr(0, 10), gauge.name),
                     "Give its day with --date.");
    return first_day;
}

std::vector<Station> stations_for(Source& source, const Gauges& gauges, const Crs& working)
{
    std::vector<Station> stations;
    for (const auto& gauge : gauges) {
        // Times that count from a start of their own can be matched only with their like.
        if ((source.clock == Clock::other) != (gauge->clock == Clock::other))
            continue;
        Station& station = stations.emplace_back(Station{*gauge, TideCurve(*gauge), gauge->position});
        if (station.position && gauge->in_degrees && working.known())
            reproject({&*station.position, 1}, Crs::wgs84(), working);
        else if (gauge->in_degrees)
            station.position.reset();
        station.shift = day_shift(source, station);
    }
    return stations;
}

/// What came of reducing one source.
struct Reduction {
    std::vector<std::size_t> uses; ///< for each station
    Range level;
    std::size_t covered = 0;
    std::size_t first_uncovered = no_index;
    std::size_t unweighted = 0; ///< soundings with several gauges, of which some have no position
    std::size_t lopsided = 0;   ///< soundings whose nearest gauge has no reading
};

/// It notes each one's level in `levels`, unless that is null.
Reduction reduce(Source& source, std::span<const Station> stations, std::vector<double>* levels = nullptr)
{
    Reduction done{std::vector<std::size_t>(stations.size()), {}};
    const bool placed = std::ranges::all_of(stations, [](const Station& one) { return one.position.has_value(); });
    source.for_each([&](std::size_t i) {
        double sum = 0;
        double weights = 0;
        double nearest_read = infinity;
        double nearest = infinity;
        for (std::size_t k = 0; k < stations.size(); ++k) {
            const double away = placed ? std::max(1e-3, distance(stations[k].position.value(), source.position(i))) : 1;
            nearest = std::min(nearest, away);
            if (const double level = stations[k].curve.level_at(source.time[i] + stations[k].shift);
                !std::isnan(level)) {
                sum += level / away;
                weights += 1 / away;
                nearest_read = std::min(nearest_read, away);
                ++done.uses[k];
            }
        }
        if (weights == 0) {
            done.first_uncovered = std::min(done.first_uncovered, i);
            return;
        }
        source.depth[i] -= sum / weights;
        if (levels != nullptr)
            (*levels)[i] = sum / weights;
        done.level.add(sum / weights);
        ++done.covered;
        done.unweighted += !placed && weights > 1 ? 1U : 0U;
        done.lopsided += nearest_read > nearest ? 1U : 0U;
    });
    return done;
}

void doubt_gauges(Source& source, std::span<const Station> stations, const Reduction& done)
{
    const auto doubt = [&](std::string message, const char* remedy) {
        source.doubt(Doubt::Kind::tide, std::move(message), remedy);
    };
    if (lacks_zone(source.clock))
        doubt("Its times state no zone, and are taken to be on the gauge's clock, or in UTC if that has a zone.",
              "Give --time-zone, such as UTC, +01:00 or Europe/Berlin.");
    if (source.depths_below == DepthsBelow::datum)
        doubt("It says that a tide has been taken off its depths already, and now another is.",
              "Leave out --tide, or give --accept tide.");
    for (std::size_t k = 0; k < stations.size(); ++k) {
        const Gauge& gauge = stations[k].gauge;
        if (done.uses[k] == 0)
            continue;
        source.assumptions.push_back(
            fmt::format("{}{} ({})", tide_note, gauge.name, fmt::join(gauge.assumptions, ", ")));
        if (source.datum.empty() && !gauge.datum.empty())
            source.assumptions.push_back(std::string(datum_note) + (source.datum = gauge.datum));
        else if (!gauge.datum.empty() && usual_datum_name(source.datum) != gauge.datum)
            doubt(fmt::format("{} counts from {}, and the rest from {}.", gauge.name, gauge.datum, source.datum),
                  "Bring them to one datum with --tide-datum.");
        for (const Doubt& own : gauge.doubts)
            source.doubt(Doubt::Kind::tide, gauge.name + ": " + own.message, own.remedy);
        if (lacks_zone(gauge.clock))
            doubt(fmt::format("The times of {} state no zone, and are taken to be on the survey's clock, or in UTC if "
                              "that has a zone.",
                              gauge.name),
                  "Give --tide-zone, such as UTC, +01:00 or Europe/Berlin.");
    }
    if (done.unweighted > 0)
        doubt("Several gauges cover it, and not all have a position, so their levels are averaged.",
              "Give each its position with --tide-at X,Y.");
    if (done.lopsided > 0)
        doubt(fmt::format("For {} the nearest gauge has no reading, so others were used.",
                          counted(done.lopsided, "sounding")),
              "Complete that gauge's readings, or give --accept tide.");
}

std::size_t take_off_tide(Source& source, const Gauges& gauges, const Crs& working)
{
    if (range_of(source.time).empty()) {
        // A grid, a chart or a survey with a datum of its own has been reduced by whoever made it.
        if (source.grid || source.cell_diagonal > 0 || source.compiled || !source.datum.empty())
            source.assumptions.push_back(fmt::format("{}none, as it has no times", tide_note));
        else
            source.doubt(Doubt::Kind::tide, "It has no times, so no tide was taken off its depths.",
                         "Name its column of times \"time\", or give --accept tide if it is reduced already.");
        return 0;
    }
    const std::vector<Station> stations = stations_for(source, gauges, working);
    const Reduction done = reduce(source, stations);
    if (done.covered > 0) {
        doubt_gauges(source, stations, done);
        source.assumptions.push_back(fmt::format("{}{:.2f} to {:.2f} m taken off {}", tide_note, done.level.min,
                                                 done.level.max, counted(done.covered, "depth")));
    }
    if (const std::size_t i = done.first_uncovered; i != no_index) {
        const auto all = std::size_t(std::ranges::count_if(source.depth, [](double z) { return !std::isnan(z); }));
        source.doubt(
            Doubt::Kind::tide,
            fmt::format("No gauge covers {} of its {}, the first in row {}{}. They keep the water level that "
                        "they were measured at, and so may be too deep.",
                        with_commas(all - done.covered), counted(all, "sounding"), source.rows.row_of(i),
                        std::isnan(source.time[i]) ? "" : " at " + time_text(source.time[i], source.clock)),
            "Add readings for that time with --tide, check --time-zone, or reject them and give --accept tide.");
    }
    return done.covered;
}

} // namespace

void restore_measured(Source& source)
{
    if (!source.measured.empty())
        source.depth = std::exchange(source.measured, {});
    if (std::ranges::any_of(source.assumptions, [](const std::string& text) { return text.starts_with(datum_note); }))
        source.datum.clear();
    std::erase_if(source.assumptions,
                  [](const std::string& text) { return text.starts_with(draft_note) || text.starts_with(tide_note); });
    std::erase_if(source.doubts, [&](const Doubt& doubt) {
        const bool of_correction = doubt.kind == Doubt::Kind::tide || doubt.kind == Doubt::Kind::draft;
        if (of_correction)
            std::erase(source.warnings, doubt.text());
        return of_correction;
    });
}

std::size_t correct_depths(Source& source, double draft, const Gauges& gauges, const Crs& working)
{
    if (draft != 0 || (!gauges.empty() && !source.time.empty()))
        source.measured = source.depth;
    if (draft != 0) {
        for (double& depth : source.depth)
            depth += draft;
        source.assumptions.push_back(fmt::format("{}{:g} m added to its depths", draft_note, draft));
        if (source.depths_below >= DepthsBelow::surface)
            source.doubt(Doubt::Kind::draft,
                         "It says that its depths count from the surface already, so the draft makes them too deep.",
                         "Leave out --draft, or give --accept draft.");
    }
    return gauges.empty() ? 0 : take_off_tide(source, gauges, working);
}

std::vector<double> water_levels_at(Source source, const Gauges& gauges, const Crs& working)
{
    if (range_of(source.time).empty())
        return {};
    std::vector<double> levels(source.depth.size(), no_value);
    reduce(source, stations_for(source, gauges, working), &levels);
    return levels;
}

std::string why_none_is_covered(std::span<const Source> sources, const Gauges& gauges)
{
    const auto timed = std::ranges::find_if(sources, [](const Source& one) { return !range_of(one.time).empty(); });
    if (timed == sources.end())
        return "A tide needs the time of each sounding, and the survey has none. Name its column \"time\", or take one "
               "water level off with --offsets.";
    const Gauge& gauge = *gauges.front();
    return fmt::format("No gauge covers any sounding: {} runs from {}, and {} from {}. Check the dates, --time-zone "
                       "and --tide-zone.",
                       timed->name, period_text(timed->time, timed->clock), gauge.name,
                       period_text(gauge.time, gauge.clock));
}

} // namespace leadline
