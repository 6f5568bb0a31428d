#include "core/io/logs/lowrance_log.h"

#include "core/base/text.h"
#include "core/io/byte_reader.h"
#include "core/io/logs/fixes.h"
#include "core/io/logs/log_soundings.h"

#include <fmt/format.h>

#include <set>

// Lowrance publishes no description. The offsets are those of github.com/opensounder/sounder-log-formats.

namespace leadline {
namespace {

constexpr std::uint16_t sl2_format = 2;
constexpr std::size_t sl2_header_size = 8;
constexpr std::size_t frame_header_size = 144;

struct SonarFrame {
    std::size_t row;
    std::uint16_t channel;
    std::uint32_t ping_number;
    std::uint32_t created; ///< in the first frame, seconds since 1970 if the unit knew them
    float feet;
    float keel_feet;
    Point mercator;
    bool fresh_fix;
    double seconds; ///< since the unit, or the log, was started
};

SonarFrame frame_at(const ByteReader& file, std::size_t at, std::size_t row)
{
    constexpr unsigned position_valid = 0x10;
    return {.row = row,
            .channel = file.at<std::uint16_t>(at + 32),
            .ping_number = file.at<std::uint32_t>(at + 36),
            .created = file.at<std::uint32_t>(at + 60),
            .feet = file.at<float>(at + 64),
            .keel_feet = file.at<float>(at + 68),
            .mercator = {double(file.at<std::int32_t>(at + 108)), double(file.at<std::int32_t>(at + 112))},
            .fresh_fix = (file.at<std::uint16_t>(at + 132) & position_valid) != 0,
            .seconds = file.at<std::uint32_t>(at + 140) / 1000.0};
}

/// 0 unless a whole frame fits there.
std::size_t frame_length_at(std::string_view bytes, std::size_t at)
{
    if (bytes.size() - at < frame_header_size)
        return 0;
    const std::size_t length = ByteReader(bytes).at<std::uint16_t>(at + 28);
    return length >= frame_header_size && length <= bytes.size() - at ? length : 0;
}

/// A frame states its own place in the file. Where bytes were lost before it, the next still repeats its length.
bool proves_itself_a_frame(std::string_view bytes, std::size_t at)
{
    const ByteReader file(bytes);
    const std::size_t length = frame_length_at(bytes, at);
    if (length == 0 || file.at<std::uint32_t>(at) == std::uint32_t(at))
        return length > 0;
    const std::size_t next = at + length;
    return length == frame_header_size + file.at<std::uint16_t>(at + 34) &&
           (bytes.size() - next < frame_header_size || file.at<std::uint16_t>(next + 30) == length);
}

std::vector<SonarFrame> frames_in(std::string_view bytes, LogSoundings& log, Progress& progress)
{
    // Converters fill in little but the length.
    const bool has_proofs = proves_itself_a_frame(bytes, sl2_header_size);
    const std::size_t end = bytes.find_last_not_of('\0') + 1;
    std::vector<SonarFrame> frames;
    LogProgress reading(progress, bytes.size());
    std::size_t row = 0;
    std::size_t length = 0;
    for (std::size_t at = sl2_header_size; at < end;) {
        reading.reach(at);
        if (has_proofs ? proves_itself_a_frame(bytes, at) : frame_length_at(bytes, at) > 0) {
            frames.push_back(frame_at(ByteReader(bytes), at, ++row));
            length = frame_length_at(bytes, at);
            at += length;
            continue;
        }
        const std::size_t start = at;
        while (++at < end && !proves_itself_a_frame(bytes, at))
            reading.reach(at);
        const std::size_t lost = length == 0 ? 1 : std::max<std::size_t>(1, (at - start + length / 2) / length);
        log.add_damage(start, lost);
        row += lost;
    }
    return frames;
}

std::optional<Point> from_lowrance_mercator(Point p)
{
    constexpr double polar_radius = 6'356'752.3142;
    return fix_at(p.x / polar_radius / degree, std::atan(std::sinh(p.y / polar_radius)) / degree);
}

/// Some units ping on all channels at once, and give those frames one number. Others ping on each in its own time.
bool is_same_ping(const SonarFrame& frame, const SonarFrame& first)
{
    return frame.channel != first.channel && frame.ping_number == first.ping_number && frame.feet == first.feet &&
           frame.mercator == first.mercator;
}

} // namespace

bool looks_like_sl2(std::string_view top)
{
    return top.size() >= sl2_header_size + frame_header_size && ByteReader(top).at<std::uint16_t>(0) == sl2_format &&
           ByteReader(top).at<std::uint32_t>(sl2_header_size) == sl2_header_size &&
           ByteReader(top).at<std::uint16_t>(sl2_header_size + 28) >= frame_header_size;
}

RawSource parse_sl2(std::string_view bytes, Progress& progress)
{
    if (bytes.size() < sl2_header_size || ByteReader(bytes).at<std::uint16_t>(0) != sl2_format)
        throw ReadError("It does not start as a Lowrance .sl2 log does. If it is an .sl3 or .slg, export it as CSV "
                        "with the maker's software.");
    LogSoundings log("frame", "byte");
    const std::vector<SonarFrame> frames = frames_in(bytes, log, progress);
    if (frames.empty())
        return log.finish();

    // Other units put their milliseconds where the date belongs, and after 11 days those look like one.
    const SonarFrame& first = frames.front();
    const bool dated =
        is_date_of_a_log(first.created) && std::abs(first.created / 1000.0 - first.seconds) > longest_silence;
    const double start = dated ? first.created - first.seconds : 0;
    // Frames repeat the last position for as long as no other comes.
    const auto first_fix = std::ranges::find_if(frames, &SonarFrame::fresh_fix);
    double fixed_at = first_fix == frames.end() ? no_value : first_fix->seconds;
    std::set<std::uint16_t> channels;
    const SonarFrame* ping = nullptr;
    std::size_t pings = 0;
    for (const SonarFrame& frame : frames) {
        channels.insert(frame.channel);
        if (frame.fresh_fix)
            fixed_at = frame.seconds;
        if (ping != nullptr && is_same_ping(frame, *ping))
            continue;
        ping = &frame;
        ++pings;
        const bool stale = std::abs(frame.seconds - fixed_at) > longest_silence;
        log.add(frame.row, start + frame.seconds, stale ? std::nullopt : from_lowrance_mercator(frame.mercator),
                frame.feet > 0 ? frame.feet * metres_per_foot : no_value);
    }

    Source& source = log.source();
    source.clock = dated ? Clock::utc : Clock::other;
    source.assumptions = {fmt::format("Lowrance log of {} in {}, which are {}", counted(frames.size(), "frame"),
                                      counted(channels.size(), "channel"), counted(pings, "ping")),
                          dated ? "times: UTC" : "times: with no date, from a start of its own"};
    if (std::abs(first.keel_feet) > 0)
        source.assumptions.push_back(
            fmt::format("depths: as logged, beside a keel offset of {:.2f} m that is not added",
                        first.keel_feet * metres_per_foot));
    return log.finish();
}

} // namespace leadline
