#include "core/measure/crossings.h"

#include "core/base/median.h"
#include "core/base/quantile.h"
#include "core/geometry/segment_index.h"

namespace leadline {
namespace {

/// The stretch of a line from one sounding to a later one.
struct Leg {
    Index track;
    std::array<double, 2> depth;
    double sailed; ///< metres from the start of its file
};

/// NaN for a source without beams.
double middle_beam_of(const Source& source)
{
    std::vector<double> beams(source.beam.begin(), source.beam.end());
    std::erase_if(beams, [](double beam) { return std::isnan(beam); });
    return beams.empty() ? no_value : median(beams);
}

/// The accepted soundings of a line, but for those of a boat that lies still and would cross itself at every fix.
std::vector<Index> waypoints_of(const Source& source, const Track& track, const Statuses& statuses, double beam)
{
    constexpr double least_leg = 1; // metres
    std::vector<Index> kept;
    for (Index i = track.first; i < track.end; ++i)
        if (!is_rejected(statuses.of({track.source, i})) && (std::isnan(beam) || source.beam[i] == beam) &&
            (kept.empty() || distance(source.positions[i], source.positions[kept.back()]) >= least_leg))
            kept.push_back(i);
    return kept;
}

void add_legs(const Source& source, std::span<const Index> waypoints, Index track, double& sailed,
              std::vector<SegmentIndex::Entry>& segments, std::vector<Leg>& legs)
{
    std::vector<double> lengths;
    for (std::size_t k = 1; k < waypoints.size(); ++k)
        lengths.push_back(distance(source.positions[waypoints[k - 1]], source.positions[waypoints[k]]));
    // Across a stretch without soundings, the depth at a crossing would be a guess.
    constexpr double longest_in_usual = 5;
    const double longest = longest_in_usual * quantile(lengths, 0.5);
    for (std::size_t k = 1; k < waypoints.size(); ++k) {
        const Index from = waypoints[k - 1];
        const Index to = waypoints[k];
        if (lengths[k - 1] <= longest) {
            segments.push_back({{source.positions[from], source.positions[to]}, Index(legs.size())});
            legs.push_back({track, {source.depth[from], source.depth[to]}, sailed});
        }
        sailed += lengths[k - 1];
    }
}

/// How far along each they meet. Only the start of a segment counts as on it, so a line is crossed once at a sounding.
std::optional<std::array<double, 2>> meeting_of(const Segment& one, const Segment& other)
{
    // Lines that run together weave across each other at random.
    const double least_sine = std::sin(10 * degree);
    const Point a = one.b - one.a;
    const Point b = other.b - other.a;
    if (std::abs(cross(a, b)) < least_sine * length(a) * length(b))
        return std::nullopt;
    const std::array shares{cross(other.a - one.a, b) / cross(a, b), cross(other.a - one.a, a) / cross(a, b)};
    if (std::ranges::min(shares) < 0 || std::ranges::max(shares) >= 1)
        return std::nullopt;
    return shares;
}

} // namespace

std::vector<Crossing> find_crossings(const Survey& survey, std::span<const Track> tracks, const Statuses& statuses,
                                     Progress& progress)
{
    std::vector<SegmentIndex::Entry> segments;
    std::vector<Leg> legs;
    double beam = no_value;
    double sailed = 0;
    for (Index t = 0; t < tracks.size(); ++t) {
        const Source& source = survey.sources[tracks[t].source];
        if (t == 0 || tracks[t].source != tracks[t - 1].source)
            beam = middle_beam_of(source);
        add_legs(source, waypoints_of(source, tracks[t], statuses, beam), t, sailed, segments, legs);
    }
    const SegmentIndex index(std::move(segments));

    // A tight loop meets itself within seconds, and says nothing of the survey's accuracy.
    constexpr double least_loop = 30; // metres
    std::vector<Crossing> crossings;
    std::vector<Index> near;
    for (std::size_t done = 0; const auto& [segment, own] : index.entries()) {
        if (done++ % 4096 == 0)
            progress.report("Finding crossings", double(done) / double(legs.size()));
        index.find(segment.bounds(), near);
        std::ranges::sort(near);
        for (const Index found : near) {
            const auto& [crossed, other] = index.entries()[found];
            const Leg& first = legs[own];
            const Leg& second = legs[other];
            const bool in_one_loop =
                tracks[first.track].source == tracks[second.track].source && second.sailed - first.sailed < least_loop;
            if (const auto shares = other > own && !in_one_loop ? meeting_of(segment, crossed) : std::nullopt)
                crossings.push_back({between(segment.a, segment.b, (*shares)[0]),
                                     {first.track, second.track},
                                     {std::lerp(first.depth[0], first.depth[1], (*shares)[0]),
                                      std::lerp(second.depth[0], second.depth[1], (*shares)[1])}});
        }
    }
    return crossings;
}

std::optional<Order> Agreement::order() const
{
    const auto* met = std::ranges::find_if(share_within, [](double share) { return share >= 0.95; });
    return met == share_within.end() ? std::nullopt : std::optional(static_cast<Order>(met - share_within.begin()));
}

Agreement agreement_of(std::span<const Crossing> crossings)
{
    Agreement agreement{crossings.size()};
    std::vector<double> sizes;
    std::array<double, 4> within{};
    for (const Crossing& crossing : crossings) {
        const double size = sizes.emplace_back(std::abs(crossing.difference()));
        agreement.mean += crossing.difference();
        agreement.rms += size * size;
        agreement.largest = std::max(agreement.largest, size);
        // Both soundings have an error, so their difference may be larger by the root of two.
        const double depth = (crossing.depth[0] + crossing.depth[1]) / 2;
        for (std::size_t k = 0; k < within.size(); ++k)
            within[k] += size <= std::numbers::sqrt2 * allowed_uncertainty(static_cast<Order>(k), depth) ? 1 : 0;
    }
    const double count = std::max(1.0, double(crossings.size()));
    agreement.mean /= count;
    agreement.rms = std::sqrt(agreement.rms / count);
    agreement.uncertainty = quantile(std::move(sizes), 0.95) / std::numbers::sqrt2;
    std::ranges::transform(within, agreement.share_within.begin(), [&](double some) { return some / count; });
    return agreement;
}

} // namespace leadline
