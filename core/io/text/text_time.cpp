#include "core/io/text/text_time.h"

#include "core/base/text.h"
#include "core/io/text/text_number.h"
#include "core/survey/gauge.h"
#include "core/survey/time_zone.h"
#include "leadline/errors.h"

#include <algorithm>
#include <chrono>

namespace leadline {

namespace {

constexpr std::string_view figures = "0123456789";

bool is_figure(char c)
{
    return c >= '0' && c <= '9';
}

/// Takes one of the `marks` from the front of the text.
bool take_mark(std::string_view& text, std::string_view marks)
{
    const bool found = !text.empty() && marks.find(text.front()) != std::string_view::npos;
    text.remove_prefix(found ? 1 : 0);
    return found;
}

/// Takes up to that many figures; -1 if there is none.
int take_figures(std::string_view& text, int most)
{
    int number = -1;
    for (; most > 0 && !text.empty() && is_figure(text.front()); --most, text.remove_prefix(1))
        number = 10 * std::max(number, 0) + (text.front() - '0');
    return number;
}

/// From 1; -1 if the text starts with none.
int take_month_name(std::string_view& text)
{
    constexpr std::string_view names = "jan feb mar apr may jun jul aug sep oct nov dec ";
    const std::size_t found =
        text.size() < 3 ? std::string_view::npos : names.find(lower_case(text.substr(0, 3)) + ' ');
    if (found == std::string_view::npos)
        return -1;
    text.remove_prefix(3);
    return int(found / 4) + 1;
}

/// The three numbers of a date as they stand.
struct DateParts {
    std::array<int, 3> number;
    bool year_first;
    bool day_first; ///< by its points, or by the month's name
};

std::optional<DateParts> take_date_parts(std::string_view& text)
{
    const std::size_t first_length = text.find_first_not_of(figures);
    if (first_length == 0 || first_length == 3 || first_length > 4 ||
        std::string_view("-/. ").find(text[first_length]) == std::string_view::npos)
        return std::nullopt;
    const std::string_view mark = text.substr(first_length, 1);
    DateParts parts{{take_figures(text, 4), -1, -1}, first_length == 4, mark == "."};
    text.remove_prefix(1);
    parts.number[1] = take_month_name(text);
    parts.day_first = parts.day_first || parts.number[1] > 0;
    if (parts.number[1] < 0 && mark != " ")
        parts.number[1] = take_figures(text, 2);
    parts.number[2] = take_mark(text, mark) ? take_figures(text, parts.year_first ? 2 : 4) : -1;
    return std::ranges::min(parts.number) < 0 ? std::nullopt : std::optional(parts);
}

/// NaN for a date that is to be left out.
std::optional<double> take_date(std::string_view& text, DayOrder order)
{
    using namespace std::chrono;
    const std::optional<DateParts> parts = take_date_parts(text);
    if (!parts)
        return std::nullopt;
    auto [years, months, days] = parts->number;
    if (!parts->year_first) {
        std::swap(years, days);
        constexpr int first_year = 70; // of those that are written with two figures
        if (years < 100)
            years += years < first_year ? 2000 : 1900;
        if (!parts->day_first && order == DayOrder::month_first)
            std::swap(months, days);
        else if (!parts->day_first && order != DayOrder::day_first)
            return order == DayOrder::one_day ? std::optional(no_value) : std::nullopt;
    }
    const year_month_day date{year(years), month(unsigned(months)), day(unsigned(days))};
    if (!date.ok())
        return std::nullopt;
    return duration<double>(sys_days(date).time_since_epoch()).count();
}

std::optional<double> take_clock(std::string_view& text)
{
    int hours = take_figures(text, 2);
    const int minutes = take_mark(text, ":") ? take_figures(text, 2) : -1;
    std::optional<double> seconds = 0;
    if (take_mark(text, ":")) {
        const std::string_view number = text.substr(0, text.find_first_not_of("0123456789.,"));
        seconds = parse_number(number, number.find(',') == std::string_view::npos ? '.' : ',');
        text.remove_prefix(number.size());
    }
    if (hours < 0 || hours > 24 || minutes < 0 || minutes > 59 || !seconds || !(*seconds < 61))
        return std::nullopt;
    text = trimmed(text);
    if (const std::string half = text.empty() ? "" : lower_case(text.substr(0, 2)); half == "am" || half == "pm") {
        hours = hours % 12 + (half == "pm" ? 12 : 0);
        text = trimmed(text.substr(2));
    }
    return 3600 * hours + 60 * minutes + *seconds;
}

} // namespace

std::optional<double> parse_time(std::string_view text)
{
    const std::optional<Moment> moment = parse_moment(text, DayOrder::unknown);
    return moment ? std::optional(moment->seconds) : std::nullopt;
}

std::optional<Moment> parse_moment(std::string_view text, DayOrder order)
{
    std::string_view rest = text;
    const std::optional<double> date = take_date(rest, order);
    const bool dated = date && !std::isnan(*date);
    const double midnight = dated ? *date : 0;
    if (date && rest.empty())
        return Moment{midnight, dated ? Clock::local : Clock::of_day, false};
    if (date && take_mark(rest, "T ,_"))
        text = trimmed(rest);
    const std::optional<double> clock = take_clock(text);
    if (!clock)
        return std::nullopt;
    if (text.empty())
        return Moment{midnight + *clock, dated ? Clock::local : Clock::of_day, true};
    const std::optional<double> zone = fixed_zone(text);
    if (!zone)
        return std::nullopt;
    return Moment{midnight + *clock - *zone, dated ? Clock::utc : Clock::utc_of_day, true};
}

DayOrder day_order_in(std::string_view text)
{
    std::array<Range, 2> seen;
    for (std::size_t at = text.find_first_of(figures); at != std::string_view::npos;
         at = text.find_first_of(figures, text.find_first_not_of("0123456789/-.:", at))) {
        std::string_view rest = text.substr(at);
        if (const auto parts = take_date_parts(rest); parts && !parts->year_first && !parts->day_first) {
            seen[0].add(parts->number[0]);
            seen[1].add(parts->number[1]);
        }
    }
    constexpr double months = 12;
    if (seen[0].empty() || (seen[0].max > months && seen[1].max > months))
        return DayOrder::unknown;
    if (seen[0].max > months || seen[1].max > months)
        return seen[0].max > months ? DayOrder::day_first : DayOrder::month_first;
    if (seen[0].span() == 0 && seen[1].span() == 0)
        return seen[0].min == seen[1].min ? DayOrder::day_first : DayOrder::one_day;
    if (seen[0].span() == 0 || seen[1].span() == 0)
        return seen[1].span() == 0 ? DayOrder::day_first : DayOrder::month_first;
    return DayOrder::unknown;
}

std::optional<double> zone_named_in(std::string_view text)
{
    constexpr std::string_view between_words = " \t,;()[]_=\"";
    for (std::size_t at = text.find_first_not_of(between_words); at != std::string_view::npos;
         at = text.find_first_not_of(between_words, at)) {
        std::string word(text.substr(at, text.find_first_of(between_words, at) - at));
        at += word.size();
        // The hours may stand apart, as in "GMT +1".
        if (const std::string_view rest = text.substr(at); rest.starts_with(" +") || rest.starts_with(" -"))
            if (const std::string longer = word + std::string(rest.substr(1, rest.find_first_of(between_words, 1) - 1));
                fixed_zone(longer))
                word = longer;
        if (word.ends_with('.') || word.ends_with(':'))
            word.pop_back();
        // A lone Z is an axis, and "est" a word.
        const bool meant =
            word.size() > 2 && (word != lower_case(word) || word.starts_with("utc") || word.starts_with("gmt"));
        if (const std::optional<double> zone = meant ? fixed_zone(word) : std::nullopt)
            return zone;
    }
    return std::nullopt;
}

Clock settle_numeric_times(std::span<double> times)
{
    Range range;
    for (const double time : times)
        range.add(time);
    constexpr Range from_1990_to_2100{6.3e8, 4.1e9};
    for (const double unit : {1.0, 1000.0}) {
        if (!range.empty() && range.min >= unit * from_1990_to_2100.min && range.max <= unit * from_1990_to_2100.max) {
            for (double& time : times)
                time /= unit;
            return Clock::utc;
        }
    }
    return Clock::other;
}

void take_stated_zone(std::span<double> times, Clock& clock, std::optional<double> zone)
{
    if (!zone || (clock != Clock::local && clock != Clock::of_day))
        return;
    for (double& time : times)
        time -= *zone;
    clock = clock == Clock::local ? Clock::utc : Clock::utc_of_day;
}

void settle_clock(std::span<double> times, Clock& clock, const std::string& date, const std::string& zone)
{
    if (clock == Clock::of_day || clock == Clock::utc_of_day) {
        // A clock that falls back by over half a day has passed midnight.
        double days = 0;
        double last = no_value;
        for (double& time : times) {
            days += time + days < last - seconds_in_day / 2 ? seconds_in_day : 0;
            time += days;
            last = std::isnan(time) ? last : time;
        }
    }
    if (!date.empty()) {
        const std::optional<Moment> day = parse_moment(date, DayOrder::unknown);
        if (!day || day->has_time_of_day)
            throw OptionNeeded("date", "\"" + date + "\" is no date. Write it as YYYY-MM-DD.");
        // Plain numbers are then seconds from that midnight.
        const auto is_late = [](double time) { return time > 2 * seconds_in_day; };
        if (!has_dates(clock) && !times.empty() && (clock != Clock::other || std::ranges::none_of(times, is_late))) {
            for (double& time : times)
                time += day->seconds;
            clock = clock == Clock::utc_of_day ? Clock::utc : Clock::local;
        }
    }
    if (zone.empty())
        return;
    take_stated_zone(times, clock, fixed_zone(zone));
    // The zone of a place needs a date. Its name is checked in any case.
    convert_to_utc(clock == Clock::local ? times : std::span<double>{}, zone);
    if (clock == Clock::local)
        clock = Clock::utc;
}

} // namespace leadline
