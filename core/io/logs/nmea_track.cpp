#include "core/io/logs/nmea_track.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"

#include <fmt/format.h>

#include <chrono>
#include <map>

namespace leadline {
namespace {

constexpr double seconds_in_day = 86'400;

/// What one sentence says of the time and the position.
struct Report {
    std::size_t place = 0;
    std::string_view address;
    double time = no_value; ///< of day, until the days are added
    double date = no_value; ///< its midnight, in seconds since 1970
    std::optional<Point> position{};
};

/// From hhmmss.ss.
double time_of_day(double written)
{
    const double hours = std::floor(written / 10'000);
    const double minutes = std::fmod(std::floor(written / 100), 100);
    const double seconds = std::fmod(written, 100);
    return written >= 0 && hours < 24 && minutes < 60 && seconds < 61 ? 3600 * hours + 60 * minutes + seconds
                                                                      : no_value;
}

double midnight_of(double days, double months, double years)
{
    using namespace std::chrono;
    if (!(days >= 1 && days <= 31 && months >= 1 && months <= 12 && years >= 0 && years < 2200))
        return no_value;
    constexpr double first_year_of_gps = 80;
    if (years < 100)
        years += years < first_year_of_gps ? 2000 : 1900;
    const year_month_day date{year(int(years)), month(unsigned(months)), day(unsigned(days))};
    return date.ok() ? duration<double>(sys_days(date).time_since_epoch()).count() : no_value;
}

/// From ddmm.mm, and the hemisphere in the next field.
double angle_in(const Sentence& sentence, std::size_t field, std::string_view positive, std::string_view negative)
{
    const double written = sentence.number(field);
    const double minutes = std::fmod(written, 100);
    const std::string_view side = sentence.field(field + 1);
    // Rounding makes some talkers write 60.000 minutes.
    if (!(written >= 0 && minutes <= 60) || (side != positive && side != negative))
        return no_value;
    return (std::floor(written / 100) + minutes / 60) * (side == positive ? 1 : -1);
}

std::optional<Point> position_in(const Sentence& sentence, std::size_t field)
{
    return fix_at(angle_in(sentence, field + 2, "E", "W"), angle_in(sentence, field, "N", "S"));
}

/// The modes that are no measurement: none, estimated, manual and simulated.
bool is_valid_fix(std::string_view status, std::string_view mode)
{
    return status != "V" && mode.find_first_of("NEMS") == std::string_view::npos;
}

/// Nothing for a fix that is not valid, since a receiver without one makes up the time too.
std::optional<Report> report_in(const Sentence& sentence, std::size_t place)
{
    Report report{place, sentence.address(), time_of_day(sentence.number(sentence.kind() == "GLL" ? 5 : 1))};
    if (sentence.kind() == "ZDA") {
        report.date = midnight_of(sentence.number(2), sentence.number(3), sentence.number(4));
        return report;
    }
    if (sentence.kind() == "GGA") {
        // Qualities 6 to 8 are the same three modes. Some receivers write 9 for SBAS.
        const double quality = sentence.number(6);
        if (quality >= 1 && (quality < 6 || quality > 8))
            report.position = position_in(sentence, 2);
    } else if (sentence.kind() == "GLL") {
        if (is_valid_fix(sentence.field(6), sentence.field(7)))
            report.position = position_in(sentence, 1);
    } else if (is_valid_fix(sentence.field(2), sentence.field(12))) {
        report.position = position_in(sentence, 3);
        const double date = sentence.number(9);
        report.date =
            midnight_of(std::floor(date / 10'000), std::fmod(std::floor(date / 100), 100), std::fmod(date, 100));
    }
    return report.position ? std::optional(report) : std::nullopt;
}

double seconds_apart(double time_of_day, double other)
{
    return std::abs(std::remainder(time_of_day - other, seconds_in_day));
}

/// Instruments repeat a fix late and with fewer decimals, and a second receiver has its aerial elsewhere. So one
/// address keeps its positions until it falls silent, or a better kind of sentence turns up.
void follow_one_receiver(std::vector<Report>& reports)
{
    constexpr double silent_for = 2; // seconds: two fixes missed, at the usual rate
    const auto rank = [](const Report& report) {
        return std::string_view("GGA RMC GLL").find(report.address.substr(2));
    };
    Report* last = nullptr;
    std::map<std::string_view, double> waiting_since;
    for (Report& report : reports) {
        if (!report.position)
            continue;
        const bool better = last == nullptr || rank(report) < rank(*last);
        const bool follows =
            better || report.address == last->address ||
            seconds_apart(report.time, waiting_since.try_emplace(report.address, report.time).first->second) >=
                silent_for;
        const bool repeats = last != nullptr && report.time == last->time;
        if (!follows || (repeats && !better)) {
            report.position.reset();
            continue;
        }
        if (repeats)
            last->position.reset();
        last = &report;
        waiting_since.clear();
    }
}

/// Calls `visit(report, before, after)` for each report that is no fix, with the times of the fixes round it, or NaN.
template <class Visit>
void for_each_between_fixes(std::vector<Report>& reports, const Visit& visit)
{
    double before = no_value;
    for (auto report = reports.begin(); report != reports.end();) {
        const auto fix =
            std::find_if(report, reports.end(), [](const Report& one) { return one.position.has_value(); });
        const double after = fix == reports.end() ? no_value : fix->time;
        for (; report != fix; ++report)
            visit(*report, before, after);
        if (report != reports.end())
            ++report;
        before = after;
    }
}

/// An instrument's own clock may be set to local time, or not at all.
void drop_other_clocks(std::vector<Report>& reports)
{
    for_each_between_fixes(reports, [](Report& report, double before, double after) {
        if (!(seconds_apart(report.time, before) <= longest_silence ||
              seconds_apart(report.time, after) <= longest_silence))
            report.time = no_value;
    });
    std::erase_if(reports, [](const Report& report) { return std::isnan(report.time); });
}

/// Counts the times from 1970, or from the first midnight if there is no date. Says whether there is one.
bool add_days(std::vector<Report>& reports)
{
    bool dated = false;
    for (std::size_t i = 0; i < reports.size(); ++i) {
        const double of_day = reports[i].time;
        double& time = reports[i].time;
        if (i > 0) {
            const double before = reports[i - 1].time;
            double step = std::remainder(of_day - before, seconds_in_day);
            // A long step back that stays within the day is a pause of over 12 hours.
            if (step < -longest_silence && of_day > std::fmod(before, seconds_in_day))
                step += seconds_in_day;
            time = of_day + seconds_in_day * std::round((before + step - of_day) / seconds_in_day);
        }
        if (std::isnan(reports[i].date))
            continue;
        // The date holds too for what came just before it, and the first date for all before it.
        const double shift = seconds_in_day * std::round((reports[i].date + of_day - time) / seconds_in_day);
        for (std::size_t j = i; shift != 0; --j) {
            const bool runs_on = j > 0 && std::isnan(reports[j - 1].date) &&
                                 (!dated || std::abs(reports[j].time - reports[j - 1].time) <= longest_silence);
            reports[j].time += shift;
            if (!runs_on)
                break;
        }
        dated = true;
    }
    return dated;
}

/// The first edition's GLL has no time. Its fixes are taken to come at an even rate.
void count_fixes_as_seconds(std::vector<Report>& reports)
{
    std::erase_if(reports, [](const Report& report) { return !report.position; });
    for (std::size_t i = 0; i < reports.size(); ++i) {
        reports[i].time = std::fmod(double(i), seconds_in_day);
        reports[i].date = no_value;
    }
}

} // namespace

NmeaTrack::NmeaTrack(std::span<const Sentence> sentences)
{
    std::vector<Report> reports;
    for (std::size_t place = 0; place < sentences.size(); ++place) {
        if (sentences[place].damaged || sentences[place].kind().starts_with('D'))
            continue;
        if (const std::optional<Report> report = report_in(sentences[place], place))
            reports.push_back(*report);
        else
            ++invalid_fixes_;
    }
    const bool timed =
        std::ranges::any_of(reports, [](const Report& report) { return report.position && !std::isnan(report.time); });
    if (!timed)
        count_fixes_as_seconds(reports);
    std::erase_if(reports, [](const Report& report) { return std::isnan(report.time); });
    follow_one_receiver(reports);
    drop_other_clocks(reports);
    const bool dated = add_days(reports);
    if (timed)
        clock_ = dated ? Clock::utc : Clock::utc_of_day;
    // The fixes' own clock rules, since the positions go by it.
    for_each_between_fixes(reports, [](Report& report, double before, double after) {
        if (!(after < before))
            report.time = std::fmin(std::fmax(report.time, before), after);
    });

    for (const Report& report : reports) {
        if (ticks_.empty() || report.time != ticks_.back().time)
            ticks_.push_back({report.place, report.time});
        if (!report.position)
            continue;
        steps_back_ += !fixes_.empty() && report.time < fixes_.back().time - longest_silence;
        fixes_.push_back({report.time, *report.position});
        fix_places_.push_back(report.place);
        if (std::ranges::count(receivers_, report.address) == 0)
            receivers_.push_back(report.address);
    }
}

std::vector<double> NmeaTrack::times_of(std::span<const std::size_t> places) const
{
    std::vector<double> times;
    double interval = 1; // between pings, as it last was; most sounders send one a second
    for (auto first = places.begin(); first != places.end();) {
        const auto next = std::ranges::upper_bound(ticks_, *first, {}, &Tick::place);
        const auto end = next == ticks_.end() ? places.end() : std::lower_bound(first, places.end(), next->place);
        const auto count = static_cast<std::size_t>(end - first);
        const double start = next == ticks_.begin() ? no_value : std::prev(next)->time;
        const double span = next == ticks_.end() ? no_value : next->time - start;
        // Over a long gap the logger may have been off, so the pings keep their pace.
        if (span > 0 && (span <= longest_silence || span < interval * double(count)))
            interval = span / double(count);
        for (std::size_t i = 0; i < count; ++i)
            times.push_back(start + interval * double(i));
        first = end;
    }
    return times;
}

std::optional<Point> NmeaTrack::position_of(std::size_t place, double time) const
{
    constexpr double overrun = 0.99; // seconds: up to when the next fix was due
    auto next = static_cast<std::size_t>(std::ranges::upper_bound(fix_places_, place) - fix_places_.begin());
    // A ZDA may have announced the time of the fix that follows.
    if (next < fixes_.size() && time > fixes_[next].time && time - fixes_[next].time <= longest_silence)
        ++next;
    return position_at(fixes_, next, time, overrun);
}

void NmeaTrack::describe(Source& source) const
{
    source.assumptions.push_back(
        fmt::format("positions: between {} of {}", counted(fixes_.size(), "fix", "fixes"),
                    listed_layers(std::vector<std::string>(receivers_.begin(), receivers_.end()))));
    source.assumptions.emplace_back(clock_ == Clock::utc          ? "times: UTC"
                                    : clock_ == Clock::utc_of_day ? "times: UTC, with no date"
                                                                  : "times: none");
    if (invalid_fixes_ > 0)
        source.warnings.push_back(fmt::format("left out {}", counted(invalid_fixes_, "invalid fix", "invalid fixes")));
    if (steps_back_ > 0 && clock_ == Clock::utc_of_day)
        source.warnings.push_back(fmt::format("its time steps back at {}, where the day is taken to stay the same",
                                              counted(steps_back_, "place")));
}

} // namespace leadline
