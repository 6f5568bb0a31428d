#include "core/io/text/text_time.h"

#include "core/io/text/text_number.h"

#include <algorithm>
#include <chrono>

namespace leadline {

namespace {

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

std::optional<double> take_date(std::string_view& text)
{
    using namespace std::chrono;
    const int years = take_figures(text, 4);
    const int months = take_mark(text, "-/") ? take_figures(text, 2) : -1;
    const int days = take_mark(text, "-/") ? take_figures(text, 2) : -1;
    if (months < 0 || days < 0)
        return std::nullopt;
    const year_month_day date{year(years), month(unsigned(months)), day(unsigned(days))};
    if (!date.ok())
        return std::nullopt;
    return duration<double>(sys_days(date).time_since_epoch()).count();
}

std::optional<double> take_clock(std::string_view& text)
{
    const int hours = take_figures(text, 2);
    const int minutes = take_mark(text, ":") ? take_figures(text, 2) : -1;
    std::optional<double> seconds = 0;
    if (take_mark(text, ":")) {
        const std::string_view figures = text.substr(0, text.find_first_not_of("0123456789.,"));
        seconds = parse_number(figures, figures.find(',') == std::string_view::npos ? '.' : ',');
        text.remove_prefix(figures.size());
    }
    if (hours < 0 || hours > 24 || minutes < 0 || minutes > 59 || !seconds || !(*seconds < 61))
        return std::nullopt;
    return 3600 * hours + 60 * minutes + *seconds;
}

/// The seconds by which the clock is ahead of UTC; 0 if the text is empty.
std::optional<double> take_zone(std::string_view& text)
{
    if (text.empty() || take_mark(text, "Z"))
        return 0;
    const int sign = text.front() == '-' ? -1 : 1;
    const int hours = take_mark(text, "+-") ? take_figures(text, 2) : -1;
    take_mark(text, ":");
    if (hours < 0)
        return std::nullopt;
    return sign * (3600 * hours + 60 * std::max(0, take_figures(text, 2)));
}

} // namespace

std::optional<double> parse_time(std::string_view text)
{
    constexpr std::size_t year_figures = 4;
    std::optional<double> date = 0;
    if (text.find_first_not_of("0123456789") == year_figures) {
        date = take_date(text);
        if (!date || text.empty())
            return date;
        take_mark(text, "T ");
    }
    const std::optional<double> clock = take_clock(text);
    const std::optional<double> zone = take_zone(text);
    if (!clock || !zone || !text.empty())
        return std::nullopt;
    return *date + *clock - *zone;
}

} // namespace leadline
