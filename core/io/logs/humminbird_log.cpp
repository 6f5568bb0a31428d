#include "core/io/logs/humminbird_log.h"

#include "core/base/text.h"
#include "core/io/byte_reader.h"
#include "core/io/logs/log_soundings.h"

#include <fmt/format.h>

// Humminbird publishes no description. The facts are those of PING-Mapper's manual, "Humminbird File Structure".

namespace leadline {
namespace {

constexpr std::string_view ping_mark = "\xC0\xDE\xAB\x21";

struct SonPing {
    double seconds = no_value; ///< since the recording began
    Point mercator{no_value, no_value};
    double depth = no_value;
    std::size_t end = 0; ///< of its echoes
};

/// Each series of models has other fields, so they go by their tags. Nothing if the ping is not whole.
std::optional<SonPing> son_ping_at(std::string_view son, std::size_t start)
{
    constexpr std::size_t longest_header = 256;   // the Solix has 152 bytes
    constexpr std::uint8_t first_wide_tag = 0x80; // these have four bytes, and the others one
    constexpr std::uint8_t echo_count_tag = 0xA0;
    const ByteReader file(son, std::endian::big);
    SonPing ping;
    // There must be room for a tag, its value and the byte that ends the header.
    for (std::size_t at = start + ping_mark.size(); at < start + longest_header && at + 6 <= son.size();) {
        const auto tag = file.at<std::uint8_t>(at);
        const auto value = file.at<std::int32_t>(at + 1);
        if (tag == static_cast<std::uint8_t>(ping_mark.front())) // it has run into the next ping
            break;
        at += tag >= first_wide_tag ? 5 : 2;
        if (tag == 0x81)
            ping.seconds = value / 1000.0;
        else if (tag == 0x82)
            ping.mercator.x = value;
        else if (tag == 0x83)
            ping.mercator.y = value;
        else if (tag == 0x87)
            ping.depth = std::max(value, 0) / 10.0;
        if (tag != echo_count_tag)
            continue;
        ping.end = at + 1 + std::uint32_t(value);
        const bool complete = !std::isnan(ping.mercator.x + ping.mercator.y + ping.depth);
        if (!complete || son[at] != ping_mark.back() || ping.end > son.size())
            break;
        return ping;
    }
    return std::nullopt;
}

bool ends_at_a_mark(std::string_view son, const SonPing& ping)
{
    return ping.end == son.size() || son.substr(ping.end).starts_with(ping_mark);
}

/// It is Mercator on the sphere of Hayford's equator, with a latitude that is geocentric.
std::optional<Point> from_humminbird_mercator(Point p)
{
    constexpr double radius = 6'378'388;
    constexpr double axes_ratio_squared = 1.0067642927;
    return fix_at(p.x / radius / degree, std::atan(std::sinh(p.y / radius) * axes_ratio_squared) / degree);
}

/// In seconds since 1970. Only its size tells a .DAT's layout, and that of the Onix has no date.
std::optional<double> start_of_recording(std::string_view dat)
{
    constexpr std::size_t up_to_helix = 64;
    constexpr std::size_t solix = 96;
    constexpr std::size_t apex = 100;
    if (dat.size() != up_to_helix && dat.size() != solix && dat.size() != apex)
        return std::nullopt;
    const double start =
        ByteReader(dat, dat.size() == up_to_helix ? std::endian::big : std::endian::little).at<std::uint32_t>(20);
    return is_date_of_a_log(start) ? std::optional(start) : std::nullopt;
}

/// How many pings the index lists after the one in that row, if it agrees on where that one starts.
std::size_t pings_listed_after(std::string_view idx, std::size_t row, std::size_t start)
{
    constexpr std::size_t entry_size = 8; // a time and an offset
    const ByteReader entries(idx, std::endian::big);
    const auto offset = [&](std::size_t i) { return entries.at<std::uint32_t>(i * entry_size + 4); };
    const std::size_t count = idx.size() / entry_size;
    if (row == 0 || row > count || offset(row - 1) != start)
        return 0;
    std::size_t end = row;
    while (end < count && offset(end) > offset(end - 1))
        ++end;
    return end - row;
}

} // namespace

bool looks_like_son(std::string_view top)
{
    return top.starts_with(ping_mark);
}

RawSource parse_humminbird(std::string_view son, std::string_view idx, std::string_view dat, Progress& progress)
{
    LogSoundings log("ping", "byte");
    LogProgress reading(progress, son.size());
    const std::optional<double> began = start_of_recording(dat);
    std::size_t row = 0;
    std::size_t last_start = 0;
    std::size_t expected = 0; // where the next ping should start
    for (std::size_t at = son.find(ping_mark); at != std::string_view::npos; at = son.find(ping_mark, expected)) {
        reading.reach(at);
        if (at != expected) { // a ping has lost its mark
            log.add_damage(expected);
            ++row;
        }
        ++row;
        last_start = at;
        const std::optional<SonPing> ping = son_ping_at(son, at);
        const std::size_t next_mark = std::min(son.find(ping_mark, at + 1), son.size());
        // A wrong count of echoes must not swallow the pings that follow. By chance, echoes may hold a mark too.
        if (!ping || (next_mark < ping->end && !ends_at_a_mark(son, *ping) && son_ping_at(son, next_mark))) {
            log.add_damage(at);
            expected = next_mark;
            continue;
        }
        log.add(row, began.value_or(0) + ping->seconds, from_humminbird_mercator(ping->mercator), ping->depth);
        expected = ping->end;
    }
    const bool has_rest = son.find_first_not_of('\0', expected) != std::string_view::npos;
    log.add_damage(expected, std::max<std::size_t>(pings_listed_after(idx, row, last_start), has_rest ? 1 : 0));

    Source& source = log.source();
    source.clock = began ? Clock::utc : Clock::other;
    source.assumptions = {fmt::format("Humminbird recording of {}", counted(row, "ping")),
                          began ? "times: UTC" : "times: from its start, since no .DAT gives the date"};
    return log.finish();
}

} // namespace leadline
