#include "core/io/logs/gsf_log.h"

#include "core/base/text.h"
#include "core/io/byte_reader.h"
#include "core/io/choose_layer.h"
#include "core/io/logs/gsf_ping.h"
#include "core/io/logs/log_soundings.h"
#include "core/io/text/text_number.h"

#include <fmt/format.h>

namespace leadline {
namespace {

constexpr std::string_view gsf_signature = "GSF-v";

// The types of records.
constexpr std::uint32_t swath_ping_type = 2;
constexpr std::uint32_t processing_parameters_type = 4;
constexpr std::uint32_t single_beam_ping_type = 10;

struct GsfRecord {
    std::uint32_t type; ///< with the number of its registry, so a private record has none of the standard's types
    std::string_view data;
    std::optional<std::uint32_t> checksum;
    std::size_t end;

    bool fails_checksum() const
    {
        if (!checksum)
            return false;
        std::uint32_t sum = 0;
        for (const char byte : data)
            sum += static_cast<unsigned char>(byte);
        return sum != *checksum;
    }
};

/// Nothing unless the bytes there could be a whole record.
std::optional<GsfRecord> gsf_record_at(std::string_view bytes, std::size_t at)
{
    constexpr std::uint32_t has_checksum = 1U << 31U;
    constexpr std::uint32_t first_reserved_bit = 1U << 22U;
    if (bytes.size() - at < 8)
        return std::nullopt;
    const ByteReader file(bytes, std::endian::big);
    const std::size_t size = file.at<std::uint32_t>(at);
    const auto id = file.at<std::uint32_t>(at + 4);
    const std::uint32_t type = id & ~has_checksum;
    const std::size_t start = at + (id == type ? 8 : 12);
    if (size == 0 || type == 0 || type >= first_reserved_bit || start + size > bytes.size())
        return std::nullopt;
    return GsfRecord{type, bytes.substr(start, size),
                     id == type ? std::nullopt : std::optional(file.at<std::uint32_t>(at + 8)), start + size};
}

/// Where reading can go on after damage: at a ping that another record follows.
bool is_ping_to_resume_at(std::string_view bytes, std::size_t at)
{
    const std::optional<GsfRecord> record = gsf_record_at(bytes, at);
    return record && (record->type == swath_ping_type || record->type == single_beam_ping_type) &&
           (record->end == bytes.size() || gsf_record_at(bytes, record->end));
}

/// The record holds texts such as "TIDE_COMPENSATED=YES", each after two bytes of length.
std::string processing_parameter(std::string_view record, std::string_view name)
{
    constexpr std::size_t first_text = 10; // after the time and the count
    for (std::size_t at = first_text; at + 2 <= record.size();) {
        const std::string_view text = record.substr(at + 2, ByteReader(record, std::endian::big).at<std::uint16_t>(at));
        if (text.starts_with(name) && text.substr(name.size()).starts_with('='))
            return valid_utf8(std::string(trimmed(text.substr(0, text.find('\0')).substr(name.size() + 1))));
        at += 2 + text.size();
    }
    return {};
}

/// Gathers the beams, and what the file says of them.
class GsfSoundings {
public:
    explicit GsfSoundings(bool with_flagged) : with_flagged_(with_flagged) {}

    LogSoundings log{"record", "byte"};

    void add(const GsfPing& ping)
    {
        ++pings_;
        has_tide_ = has_tide_ || ping.has_tide;
        has_swaths_ = has_swaths_ || ping.beams.size() > 1;
        for (std::size_t i = 0; i < ping.beams.size(); ++i) {
            const GsfBeam& beam = ping.beams[i];
            ++beams_;
            flagged_ += beam.flagged;
            if ((beam.flagged && !with_flagged_) || !log.add(beams_, ping.time, beam.position, beam.depth))
                continue;
            log.source().beam.push_back(float(i + 1));
            log.source().uncertainty.push_back(float(beam.uncertainty));
        }
    }

    void take_parameters(std::string_view record)
    {
        has_tide_ = has_tide_ || processing_parameter(record, "TIDE_COMPENSATED") == "YES";
        if (const std::string datum = processing_parameter(record, "TIDAL_DATUM"); !datum.starts_with("UNK"))
            datum_ = datum;
    }

    RawSource finish()
    {
        if (pings_ > 0 && beams_ == 0)
            throw ReadError("Its GSF pings have no depths yet. Process it with the sonar's software first.");
        if (beams_ > 0 && flagged_ == beams_ && !with_flagged_)
            throw OptionNeeded("layer", "Every beam in it is flagged to be ignored. Give --layer all to read them.");
        Source& source = log.source();
        if (!has_swaths_)
            source.beam.clear();
        if (std::ranges::all_of(source.uncertainty, [](float error) { return std::isnan(error); }))
            source.uncertainty.clear();
        source.clock = Clock::utc;
        // The format has the draft added to every depth.
        source.depths_below = has_tide_ ? DepthsBelow::datum : DepthsBelow::surface;
        source.datum = has_tide_ ? datum_ : "";
        source.assumptions = {fmt::format("GSF of {} with {}: {} accepted, {} flagged and {}", counted(pings_, "ping"),
                                          counted(beams_, "beam"), with_commas(beams_ - flagged_),
                                          with_commas(flagged_), with_flagged_ ? "read too" : "left out"),
                              has_tide_ ? "depths: below the datum, as its tide is applied"
                                        : "depths: below the surface, as no tide is applied",
                              "times: UTC"};
        RawSource raw = log.finish();
        raw.uncertainty_95 = true;
        return raw;
    }

private:
    bool with_flagged_;
    bool has_tide_ = false;
    bool has_swaths_ = false;
    std::string datum_;
    std::size_t pings_ = 0;
    std::size_t beams_ = 0;
    std::size_t flagged_ = 0;
};

} // namespace

bool looks_like_gsf(std::string_view top)
{
    // The version opens the first record, after its size, its type and perhaps a checksum.
    const std::size_t at = top.substr(0, 32).find(gsf_signature);
    return (at == 8 || at == 12) && top[0] == 0;
}

RawSource parse_gsf(std::string_view bytes, const std::string& layer, Progress& progress)
{
    if (!looks_like_gsf(bytes))
        throw ReadError("It does not start with the version of GSF, as such a file does. Get a fresh copy.");
    const std::string_view version = bytes.substr(bytes.find(gsf_signature) + gsf_signature.size(), 2);
    GsfSwathDecoder swaths(int(parse_number(version, '.').value_or(3)));
    GsfSoundings soundings(!layer.empty() && choose_layer({"accepted", "all"}, layer, "sets of beams") == 1);
    LogProgress reading(progress, bytes.size());
    const std::size_t end = bytes.find_last_not_of('\0') + 1;
    for (std::size_t at = 0; at < end;) {
        reading.reach(at);
        const std::optional<GsfRecord> record = gsf_record_at(bytes, at);
        if (!record) {
            soundings.log.add_damage(at);
            swaths.pass_over();
            while (++at < end && !is_ping_to_resume_at(bytes, at))
                reading.reach(at);
            continue;
        }
        const bool is_swath = record->type == swath_ping_type;
        if (record->fails_checksum()) {
            soundings.log.add_damage(at);
            if (is_swath)
                swaths.pass_over(record->data);
        } else if (is_swath || record->type == single_beam_ping_type) {
            if (const auto ping = is_swath ? swaths.decode(record->data) : decode_single_beam_ping(record->data))
                soundings.add(*ping);
            else
                soundings.log.add_damage(at);
        } else if (record->type == processing_parameters_type) {
            soundings.take_parameters(record->data);
        }
        at = record->end;
    }
    return soundings.finish();
}

} // namespace leadline
