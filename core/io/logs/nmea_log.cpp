#include "core/io/logs/nmea_log.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"
#include "core/io/logs/nmea_track.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>

namespace leadline {
namespace {

/// What a sentence measures from, the most useful first.
enum class Level { surface, transducer, keel };

/// The depth sentences of one address.
struct Sounder {
    std::string address;
    std::vector<std::size_t> places; ///< of damaged ones too, which keep the pace
    std::vector<double> depths;      ///< NaN where there is none
    std::size_t soundings = 0;
    std::size_t with_draft = 0; ///< soundings that a DPT's offset has brought to the surface
    Range offsets;

    std::string_view kind() const { return std::string_view(address).substr(2); }
    Level level() const
    {
        if (kind() == "DBK")
            return Level::keel;
        return kind() == "DBS" || 2 * with_draft > soundings ? Level::surface : Level::transducer;
    }
};

/// DBT, DBS and DBK give feet, metres and fathoms, each before its letter, and any may be empty.
double depth_in_three_units(const Sentence& sentence)
{
    constexpr double metres_per_fathom = 6 * metres_per_foot;
    for (const auto& [field, unit] : {std::pair(3U, 1.0), {1U, metres_per_foot}, {5U, metres_per_fathom}})
        if (const double depth = sentence.number(field); depth > 0)
            return depth * unit;
    return no_value;
}

void add_ping(Sounder& sounder, const Sentence& sentence, std::size_t place)
{
    const bool has_offset = sentence.kind() == "DPT";
    double depth = has_offset ? sentence.number(1) : depth_in_three_units(sentence);
    if (sentence.damaged || !(depth > 0)) {
        depth = no_value;
    } else if (has_offset) {
        // A positive offset reaches up to the waterline. A negative one reaches down to the keel, and tells nothing
        // of the water's depth.
        const double offset = sentence.number(2);
        sounder.offsets.add(offset);
        sounder.with_draft += offset > 0;
        depth += std::fmax(offset, 0);
    }
    sounder.places.push_back(place);
    sounder.depths.push_back(depth);
    sounder.soundings += !std::isnan(depth);
}

/// The best comes first.
std::vector<Sounder> sounders_in(std::span<const Sentence> sentences)
{
    std::map<std::string_view, Sounder> by_address;
    for (std::size_t place = 0; place < sentences.size(); ++place)
        if (const Sentence& sentence = sentences[place]; sentence.kind().starts_with('D'))
            add_ping(by_address[sentence.address()], sentence, place);
    std::vector<Sounder> sounders;
    std::size_t most = 0;
    for (auto& [address, sounder] : by_address) {
        sounder.address = address;
        most = std::max(most, sounder.soundings);
        sounders.push_back(std::move(sounder));
    }
    if (most > 0)
        std::erase_if(sounders, [](const Sounder& sounder) { return sounder.soundings == 0; });
    // A better kind is worth up to half of the pings.
    std::ranges::stable_sort(sounders, {}, [&](const Sounder& sounder) {
        return std::tuple(2 * sounder.soundings < most, sounder.level(), most - sounder.soundings,
                          sounder.kind() != "DPT");
    });
    return sounders;
}

std::vector<std::string> addresses_of(std::span<const Sounder> sounders)
{
    std::vector<std::string> addresses;
    std::ranges::transform(sounders, std::back_inserter(addresses), &Sounder::address);
    return addresses;
}

/// Moves the one that `layer` names to the front.
void choose_sounder(std::vector<Sounder>& sounders, const std::string& layer)
{
    auto chosen =
        std::ranges::find(sounders, lower_case(layer), [](const Sounder& one) { return lower_case(one.kind()); });
    if (chosen == sounders.end())
        chosen = sounders.begin() + std::ptrdiff_t(choose_layer(addresses_of(sounders), layer, "kinds of depth"));
    std::rotate(sounders.begin(), chosen, chosen + 1);
}

std::string describe_depths(const Sounder& sounder)
{
    const Range& offsets = sounder.offsets;
    std::string text = "depths: " + sounder.address;
    if (sounder.level() == Level::keel)
        return text + ", below the keel";
    if (sounder.level() == Level::transducer) {
        text += ", below the transducer";
        return offsets.min < 0 ? fmt::format("{}, without its offset of {:g} m to the keel", text, offsets.min) : text;
    }
    text += ", below the surface";
    if (offsets.empty())
        return text;
    return offsets.span() == 0 ? fmt::format("{}, with its offset of {:g} m", text, offsets.max)
                               : fmt::format("{}, with its offsets of {:g} to {:g} m", text, offsets.min, offsets.max);
}

/// The times and depths of its soundings, in the order of time.
std::vector<std::pair<double, double>> profile_of(const Sounder& sounder, const NmeaTrack& track)
{
    const std::vector<double> times = track.times_of(sounder.places);
    std::vector<std::pair<double, double>> profile;
    for (std::size_t i = 0; i < times.size(); ++i)
        if (!std::isnan(sounder.depths[i]) && track.position_of(sounder.places[i], times[i]))
            profile.emplace_back(times[i], sounder.depths[i]);
    std::ranges::sort(profile);
    return profile;
}

/// Most logs tell of each ping in several sentences. Where the others say something else, the choice matters.
void doubt_choice_of_sounder(Source& source, std::span<const Sounder> sounders, const NmeaTrack& track)
{
    // Two echoes of one bed agree within this, in metres and as a share of the depth.
    constexpr double agreement = 0.5;
    constexpr double agreement_per_metre = 0.05;
    constexpr double share_worth_a_doubt = 0.1;
    const Sounder& chosen = sounders.front();
    const auto own = profile_of(chosen, track);
    for (const Sounder& other : sounders.subspan(1)) {
        const auto profile = profile_of(other, track);
        std::size_t alone = 0;
        std::size_t differing = 0;
        for (const auto& [time, depth] : profile) {
            const auto next = std::ranges::lower_bound(own, std::pair(time, -infinity));
            const bool near_next = next != own.end() && next->first - time <= longest_silence;
            alone += !near_next && (next == own.begin() || time - std::prev(next)->first > longest_silence);
            differing += near_next && std::abs(next->second - depth) > agreement + agreement_per_metre * depth;
        }
        std::string fault;
        if (double(alone) > share_worth_a_doubt * double(own.size()))
            fault = fmt::format("has {} from times when that has none", counted(alone, "depth"));
        else if (other.level() == chosen.level() && 2 * differing > profile.size())
            fault = "gives other depths";
        if (fault.empty())
            continue;
        source.doubt(Doubt::Kind::layer,
                     fmt::format("Its depths are read from {}, but {} {}.", chosen.address, other.address, fault),
                     fmt::format("Give --layer {} or --layer {}.", chosen.address, other.address));
        return;
    }
}

} // namespace

RawSource parse_nmea(std::string_view text, const std::string& layer, Progress& progress)
{
    constexpr std::array<std::string_view, 8> kinds{"DPT", "DBT", "DBS", "DBK", "GGA", "RMC", "GLL", "ZDA"};
    LogSoundings log("sentence", "line");
    const std::vector<Sentence> sentences = sentences_in(text, kinds, log, progress);
    std::vector<Sounder> sounders = sounders_in(sentences);
    if (sounders.empty())
        throw ReadError("It is an NMEA log without depths: it has no sentence DPT, DBT, DBS or DBK. Set the sounder "
                        "to send one of them.");
    if (!layer.empty())
        choose_sounder(sounders, layer);
    const Sounder& sounder = sounders.front();
    const NmeaTrack track(sentences);
    if (!track.has_fixes() && sounder.soundings > 0)
        throw ReadError("It is an NMEA log without positions: it has no sound and valid fix in a sentence GGA, RMC or "
                        "GLL.");

    const std::vector<double> times = track.times_of(sounder.places);
    std::size_t row = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
        const Sentence& sentence = sentences[sounder.places[i]];
        if (sentence.damaged)
            continue;
        row = std::max(row + 1, sentence.line);
        log.add(row, track.clock() == Clock::other ? no_value : times[i],
                track.position_of(sounder.places[i], times[i]), sounder.depths[i]);
    }

    Source& source = log.source();
    source.clock = track.clock();
    // Below the keel, as below the transducer, a draft is still to be added.
    source.depths_below = sounder.level() == Level::surface ? DepthsBelow::surface : DepthsBelow::transducer;
    source.assumptions = {"NMEA 0183 log", describe_depths(sounder)};
    if (sounders.size() > 1)
        source.assumptions.push_back("not read: " + listed_layers(addresses_of(std::span(sounders).subspan(1))));
    track.describe(source);
    if (sounder.with_draft > 0 && sounder.with_draft < sounder.soundings)
        source.doubt(Doubt::Kind::datum,
                     fmt::format("Only {} of its {} have an offset to the waterline. The others lie below the "
                                 "transducer, and are too shoal by that much.",
                                 with_commas(sounder.with_draft), counted(sounder.soundings, "depth")),
                     "Split the log where the setting was changed, or give --accept datum.");
    if (layer.empty() && sounders.size() > 1)
        doubt_choice_of_sounder(source, sounders, track);
    return log.finish();
}

} // namespace leadline
