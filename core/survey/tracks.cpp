#include "core/survey/tracks.h"

#include "core/base/median.h"

namespace leadline {
namespace {

/// The median distance between rows that are so far apart, without those at one position; 0 if all are.
double usual_step(const Line& positions, std::size_t rows)
{
    constexpr std::size_t enough = 5000;
    std::vector<double> steps;
    for (std::size_t i = rows; i < positions.size(); i += (positions.size() / enough) | 1U)
        if (positions[i] != positions[i - rows])
            steps.push_back(distance(positions[i], positions[i - rows]));
    return steps.empty() ? 0 : median(steps);
}

/// A boat gets further in eight soundings than in one. In a shuffled or sorted file both distances are alike.
bool is_in_sailing_order(const Line& positions)
{
    return usual_step(positions, 8) > 2 * usual_step(positions, 1);
}

/// In seconds: the sounder was off for longer than this between two lines. Infinite if the file has no clock.
double longest_pause_in(const Source& source)
{
    constexpr double least = 60;
    constexpr double in_usual_steps = 20;
    constexpr std::size_t enough = 5000;
    std::vector<double> steps;
    for (std::size_t i = 1; i < source.time.size() && source.clock != Clock::other;
         i += 1 + source.time.size() / enough)
        if (const double step = std::abs(source.time[i] - source.time[i - 1]); step > 0)
            steps.push_back(step);
    return steps.empty() ? infinity : std::max(least, in_usual_steps * median(steps));
}

/// Where each line of a file that names none starts.
std::vector<Index> starts_by_course(const Source& source)
{
    const Line& positions = source.positions;
    const double longest_pause = longest_pause_in(source);
    // In usual steps. A sounder that loses the bottom for a few pings is still on its line.
    constexpr double longest_gap = 100;
    // The boat has turned back once it has retreated from its furthest point by this share of the line, and by more
    // than a fix jitters.
    constexpr double retreat_share = 0.1;
    constexpr double least_retreat = 5;
    constexpr double least_retreat_metres = 10;

    const double step = usual_step(positions, 1);
    const double jitter = std::max(least_retreat * step, least_retreat_metres);
    std::vector<Index> starts{0};
    Index furthest = 0;
    double reach = 0;
    for (Index i = 1; i < positions.size(); ++i) {
        const double from_start = distance(positions[i], positions[starts.back()]);
        const bool gap = distance(positions[i], positions[i - 1]) > longest_gap * step ||
                         (longest_pause < infinity && std::abs(source.time[i] - source.time[i - 1]) > longest_pause);
        if (gap || reach - from_start > std::max(retreat_share * reach, jitter)) {
            // What followed the turn is gone through again, as the start of the next line.
            i = furthest = starts.emplace_back(gap ? i : furthest + 1);
            reach = 0;
        } else if (from_start >= reach) {
            reach = from_start;
            furthest = i;
        }
    }
    return starts;
}

std::vector<Index> starts_of(const Source& source)
{
    if (source.grid || source.compiled || !source.triangles.empty() || source.positions.empty())
        return {};
    if (source.line.empty())
        return is_in_sailing_order(source.positions) ? starts_by_course(source) : std::vector<Index>{};
    std::vector<Index> starts{0};
    for (Index i = 1; i < source.line.size(); ++i)
        if (source.line[i] != source.line[i - 1])
            starts.push_back(i);
    // Lines whose rows are mixed up with each other are no tracks.
    constexpr std::size_t most_pieces = 10; // of each line
    if (starts.size() > most_pieces * (source.line_names.size() + 1))
        starts.clear();
    return starts;
}

} // namespace

std::vector<Track> find_tracks(const Survey& survey)
{
    std::vector<Track> tracks;
    for (Index s = 0; s < survey.sources.size(); ++s) {
        const Source& source = survey.sources[s];
        const std::vector<Index> starts = starts_of(source);
        for (std::size_t k = 0; k < starts.size(); ++k) {
            Track track{s, starts[k], k + 1 < starts.size() ? starts[k + 1] : Index(source.positions.size())};
            const Index named = source.line.empty() ? no_index : source.line[track.first];
            track.name = named < source.line_names.size() ? source.line_names[named] : std::to_string(k + 1);
            track.bounds = bounds(std::span(source.positions).subspan(track.first, track.size()));
            for (Index i = track.first + 1; i < track.end; ++i)
                track.length += distance(source.positions[i - 1], source.positions[i]);
            tracks.push_back(std::move(track));
        }
    }
    return tracks;
}

std::optional<std::size_t> track_of(std::span<const Track> tracks, SoundingPlace place)
{
    const auto found = std::ranges::upper_bound(tracks, place, {}, [](const Track& track) {
        return SoundingPlace{track.source, track.end};
    });
    if (found == tracks.end() || found->source != place.source || found->first > place.index)
        return std::nullopt;
    return found - tracks.begin();
}

double largest_spike(const Survey& survey, const Track& track, const Statuses& statuses)
{
    constexpr std::size_t reach = 5; // to each side, so that a burst of five false echoes still stands out
    std::vector<double> depths;
    for (Index i = track.first; i < track.end; ++i)
        if (!is_rejected(statuses.of({track.source, i})))
            depths.push_back(survey.sources[track.source].depth[i]);
    double largest = 0;
    std::vector<double> around;
    for (std::size_t i = 0; i < depths.size(); ++i) {
        // The window stays centred, or the end of a line on a slope would count as a spike.
        const std::size_t half = std::min({reach, i, depths.size() - 1 - i});
        around.assign(&depths[i - half], &depths[i + half] + 1);
        largest = std::max(largest, std::abs(depths[i] - median(around)));
    }
    return largest;
}

} // namespace leadline
