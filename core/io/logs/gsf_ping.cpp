#include "core/io/logs/gsf_ping.h"

#include "core/io/byte_reader.h"
#include "core/io/logs/log_soundings.h"

namespace leadline {
namespace {

// The ids of subrecords.
constexpr std::size_t depth_array = 1;
constexpr std::size_t across_track_array = 2;
constexpr std::size_t along_track_array = 3;
constexpr std::size_t beam_flags_array = 16;
constexpr std::size_t vertical_error_array = 19;
constexpr std::size_t intensity_series_array = 21;
constexpr std::size_t scale_factors_id = 100;

/// Both kinds of ping start with the time and the position.
double time_of_ping(const ByteReader& ping)
{
    return ping.at<std::uint32_t>(0) + ping.at<std::uint32_t>(4) * 1e-9;
}

std::optional<Point> position_of_ping(const ByteReader& ping)
{
    return fix_at(ping.at<std::int32_t>(8) / 1e7, ping.at<std::int32_t>(12) / 1e7);
}

bool is_tide_corrector(std::int16_t centimetres)
{
    constexpr std::int16_t unknown = 9999;
    return centimetres != 0 && centimetres != unknown;
}

/// Turns metres to starboard and ahead into longitude and latitude.
class ShipFrame {
public:
    ShipFrame(Point ship, double heading) : ship_(ship), ahead_{std::sin(heading * degree), std::cos(heading * degree)}
    {
        // The radii of curvature of WGS 84.
        constexpr double equatorial_radius = 6'378'137;
        constexpr double eccentricity_squared = 0.00669437999014;
        const double sine = std::sin(ship.y * degree);
        const double w_squared = 1 - eccentricity_squared * sine * sine;
        prime_radius_ = equatorial_radius / std::sqrt(w_squared);
        meridian_radius_ = prime_radius_ * (1 - eccentricity_squared) / w_squared;
        sine_ = sine;
        cosine_ = std::cos(ship.y * degree);
    }

    std::optional<Point> place(double across, double along) const
    {
        // Through the vertical's direction, since a swath of kilometres does not follow the ship's parallel.
        const Point offset = ahead_ * along + Point{ahead_.y, -ahead_.x} * across;
        const double east = offset.x / prime_radius_;
        const double north = offset.y / meridian_radius_;
        const double outward = cosine_ - north * sine_;
        return fix_at(std::remainder(ship_.x + std::atan2(east, outward) / degree, 360),
                      std::atan2(sine_ + north * cosine_, std::hypot(east, outward)) / degree);
    }

private:
    Point ship_;
    Point ahead_;
    double prime_radius_;
    double meridian_radius_;
    double sine_; ///< of the latitude
    double cosine_;
};

} // namespace

// Version 3 added the height, the separation and the GPS tide.
GsfSwathDecoder::GsfSwathDecoder(int major_version) : header_size_(major_version > 2 ? 56 : 42) {}

bool GsfSwathDecoder::take_scales(std::string_view subrecord)
{
    constexpr std::size_t entry_size = 12;
    const ByteReader table(subrecord, std::endian::big);
    if (subrecord.size() < 4 || table.at<std::uint32_t>(0) > (subrecord.size() - 4) / entry_size)
        return false;
    for (std::size_t i = 0, at = 4; i < table.at<std::uint32_t>(0); ++i, at += entry_size)
        if (const std::size_t id = table.at<std::uint8_t>(at); id < scales_.size())
            scales_[id] = {double(table.at<std::int32_t>(at + 4)), double(table.at<std::int32_t>(at + 8)),
                           (table.at<std::uint8_t>(at + 1) & 0x0FU) != 0};
    return true;
}

std::optional<GsfSwathDecoder::Arrays> GsfSwathDecoder::arrays_in(std::string_view record)
{
    const ByteReader ping(record, std::endian::big);
    Arrays arrays;
    // Up to three bytes pad the record.
    for (std::size_t at = header_size_; at + 4 < record.size();) {
        const std::size_t id = ping.at<std::uint8_t>(at);
        const std::size_t size = ping.at<std::uint32_t>(at) & 0xFF'FFFFU;
        at += 4;
        // Writers misstate the sizes of the intensities and of a sensor's own subrecord, which come last.
        const bool overruns = size > record.size() - at;
        if (!arrays[depth_array].empty() && (id == intensity_series_array || (id > scale_factors_id && overruns)))
            break;
        if (overruns)
            return std::nullopt;
        if (id == scale_factors_id && !take_scales(record.substr(at, size)))
            return std::nullopt;
        if (id < arrays.size() && arrays[id].empty())
            arrays[id] = record.substr(at, size);
        at += size;
    }
    return arrays;
}

/// The size of a field goes by that of its array, since writers often leave it out of the scale factors.
bool GsfSwathDecoder::fits(const Arrays& arrays, std::size_t id, std::size_t beams) const
{
    const std::size_t size = arrays[id].size();
    const bool whole_fields = size == beams || size == 2 * beams || size == 4 * beams;
    if (size > 0 && !whole_fields && scales_[id].compressed)
        throw ReadError("Its GSF arrays are compressed, which cannot be read. Export it without compression.");
    return whole_fields && scales_[id].multiplier > 0;
}

double GsfSwathDecoder::value_in(const Arrays& arrays, std::size_t id, std::size_t beams, std::size_t beam) const
{
    const std::size_t size = arrays[id].size() / beams;
    const std::string_view field = arrays[id].substr(beam * size, size);
    const bool is_signed = id == across_track_array || id == along_track_array;
    double stored = is_signed && static_cast<signed char>(field[0]) < 0 ? -1 : 0;
    for (const char byte : field)
        stored = 256 * stored + static_cast<unsigned char>(byte);
    return stored / scales_[id].multiplier - scales_[id].offset;
}

std::optional<GsfPing> GsfSwathDecoder::decode(std::string_view record)
{
    constexpr unsigned ignore = 1; // the lowest bit, of a ping's flags and a beam's
    constexpr unsigned gps_tide_applied = 1U << 13U;
    const std::optional<Arrays> found = record.size() < header_size_ ? std::nullopt : arrays_in(record);
    if (!found) {
        pass_over(record);
        return std::nullopt;
    }
    const Arrays& arrays = *found;
    const ByteReader header(record, std::endian::big);
    const std::size_t beams = header.at<std::uint16_t>(16);
    const unsigned ping_flags = header.at<std::uint16_t>(20);
    const double heading = header.at<std::uint16_t>(30) / 100.0;
    GsfPing ping{time_of_ping(header),
                 is_tide_corrector(header.at<std::int16_t>(24)) || (ping_flags & gps_tide_applied) != 0,
                 {}};
    if (arrays[depth_array].empty())
        return ping;

    const bool has_across = !arrays[across_track_array].empty();
    const bool has_along = !arrays[along_track_array].empty();
    const std::string_view flags = arrays[beam_flags_array];
    if (!fits(arrays, depth_array, beams) || (has_across ? !fits(arrays, across_track_array, beams) : beams > 1) ||
        (has_along && !fits(arrays, along_track_array, beams)) || (!flags.empty() && flags.size() != beams))
        return std::nullopt;
    const bool has_errors = fits(arrays, vertical_error_array, beams);
    const std::optional<Point> ship = position_of_ping(header);
    const ShipFrame frame(ship.value_or(Point{}), heading);
    ping.beams.resize(beams); // the depth array has shown that there are so many
    for (std::size_t i = 0; i < beams; ++i) {
        const auto value = [&](std::size_t id) { return value_in(arrays, id, beams, i); };
        GsfBeam& beam = ping.beams[i];
        beam.depth = value(depth_array);
        if (ship && (heading <= 360 || !has_across)) // 361 is no heading
            beam.position =
                frame.place(has_across ? value(across_track_array) : 0, has_along ? value(along_track_array) : 0);
        if (has_errors && value(vertical_error_array) > 0)
            beam.uncertainty = value(vertical_error_array);
        beam.flagged = ((ping_flags | (flags.empty() ? 0U : static_cast<unsigned char>(flags[i]))) & ignore) != 0;
    }
    return ping;
}

void GsfSwathDecoder::pass_over(std::string_view record)
{
    // Scale factors come first, so a ping that starts with its depths had none.
    if (record.size() <= header_size_ || static_cast<unsigned char>(record[header_size_]) != depth_array)
        scales_ = {};
}

std::optional<GsfPing> decode_single_beam_ping(std::string_view record)
{
    constexpr std::size_t depth_at = 30;
    if (record.size() < depth_at + 4)
        return std::nullopt;
    const ByteReader ping(record, std::endian::big);
    return GsfPing{time_of_ping(ping),
                   is_tide_corrector(ping.at<std::int16_t>(16)),
                   {{position_of_ping(ping), ping.at<std::int32_t>(depth_at) / 100.0}}};
}

} // namespace leadline
