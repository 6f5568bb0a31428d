#include "core/io/logs/log_soundings.h"

#include "core/base/text.h"
#include "core/platform/memory.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

bool LogSoundings::add(std::size_t row, double time, std::optional<Point> position, double depth)
{
    if (depth == 0 || !std::isfinite(depth)) {
        ++without_bottom_;
        return false;
    }
    if (!position) {
        ++without_fix_;
        return false;
    }
    if (row >= no_index)
        throw ReadError("It has more pings than can be numbered. Split it.");
    // Position, depth, time and two more columns, which are about to double. Asking costs more than a small log does.
    constexpr double bytes_per_sounding = 2 * 40;
    constexpr std::size_t worth_asking = 1U << 20U;
    const std::size_t count = source_.depth.size();
    if (count >= worth_asking && count == source_.depth.capacity())
        require_memory(bytes_per_sounding * double(count), "Its soundings");
    source_.rows.note(count, row);
    source_.positions.push_back(*position);
    source_.depth.push_back(depth);
    source_.time.push_back(time);
    return true;
}

void LogSoundings::add_damage(std::size_t place, std::size_t pieces)
{
    if (pieces > 0)
        first_damage_ = damaged_ == 0 ? place : std::min(first_damage_, place);
    damaged_ += pieces;
}

std::string LogSoundings::damage() const
{
    return fmt::format("{} that {} damaged or cut short ({}{} {})", counted(damaged_, piece_),
                       damaged_ == 1 ? "is" : "are", damaged_ == 1 ? "" : "from ", place_, with_commas(first_damage_));
}

RawSource LogSoundings::finish()
{
    std::vector<std::string> left_out;
    if (without_fix_ > 0)
        left_out.push_back(counted(without_fix_, "ping") + " without a fix");
    if (without_bottom_ > 0)
        left_out.push_back(counted(without_bottom_, "ping") + " without a depth");
    if (source_.depth.empty()) {
        if (damaged_ > 0)
            left_out.push_back(damage());
        throw ReadError(fmt::format("The log holds no sounding{}{}.", left_out.empty() ? "" : ", only ",
                                    fmt::join(left_out, " and ")));
    }
    for (const std::string& pings : left_out)
        source_.warnings.push_back("skipped " + pings);
    if (damaged_ > 0)
        source_.doubt(Doubt::Kind::rows, fmt::format("It skipped {}.", damage()),
                      "Get a sound copy, or give --accept rows.");
    source_.skipped_rows = without_fix_ + without_bottom_ + damaged_;
    if (std::ranges::all_of(source_.time, [](double time) { return std::isnan(time); })) {
        source_.time.clear();
        source_.clock = Clock::other;
    }
    // With no CRS of its own, a --crs for the other files does not turn its degrees into metres.
    return {.source = std::move(source_),
            .crs = {},
            .axes = RawSource::Axes::longitude_and_latitude,
            .sign_by_format = Sign::depth,
            .unit = "m"};
}

std::optional<Point> fix_at(double longitude, double latitude)
{
    if (!(std::abs(longitude) <= 180 && std::abs(latitude) <= 90) || (longitude == 0 && latitude == 0))
        return std::nullopt;
    return Point{longitude, latitude};
}

bool is_date_of_a_log(double seconds)
{
    constexpr double year_2001 = 978'307'200;
    constexpr double year_2100 = 4'102'444'800;
    return seconds > year_2001 && seconds < year_2100;
}

void LogProgress::reach(std::size_t done)
{
    constexpr std::size_t stretch = 1U << 20U; // some milliseconds of work
    if (done < next_)
        return;
    progress_.report("Reading", double(done) / double(std::max<std::size_t>(total_, 1)));
    next_ = done + stretch;
}

} // namespace leadline
