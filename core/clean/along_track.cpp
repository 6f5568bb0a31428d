#include "core/clean/along_track.h"

#include "core/base/median.h"
#include "core/survey/corrections.h"

#include <functional>
#include <utility>

// The bed rises and falls from ping to ping, where a false echo sets in with a jump and ends with another. So the
// search is for pairs of jumps, which finds a burst of fifty pings as well as a single one, and leaves alone the steep
// bank and the top of a shoal that a running median would cut.

namespace leadline {
namespace {

/// The soundings of a line that are not rejected, as they were measured.
class Trace {
public:
    Trace(const Source& source, const Track& track, const Statuses& statuses)
    {
        for (Index i = track.first; i < track.end; ++i) {
            if (is_rejected(statuses.of({track.source, i})))
                continue;
            along.push_back(
                index.empty() ? 0 : along.back() + distance(source.positions[index.back()], source.positions[i]));
            depth.push_back(as_measured(source)[i]);
            index.push_back(i);
        }
        std::vector<double> changes;
        for (std::size_t i = 2; i < size(); ++i)
            changes.push_back(std::abs(change(i) - change(i - 1)));
        noise_ = changes.empty() ? 0 : median(changes);
    }

    std::size_t size() const { return index.size(); }
    double change(std::size_t i) const { return depth[i] - depth[i - 1]; }

    /// The least that counts as off the bed near a sounding, in metres.
    double tolerance(std::size_t i) const
    {
        constexpr double least = 0.25;
        constexpr double share_of_depth = 0.03; // a sounder's steps and its footprint grow with depth
        constexpr double times_noise = 4;       // which is about 6.5 standard deviations
        return std::max({least, share_of_depth * std::abs(depth[i]), times_noise * noise_});
    }

    /// The usual change from one sounding to the next, round sounding i.
    double trend(std::size_t i) const
    {
        constexpr std::size_t reach = 4;
        std::array<double, 2 * reach + 1> changes{};
        std::size_t count = 0;
        for (std::size_t k = std::max(i, reach + 1) - reach; k <= i + reach && k < size(); ++k)
            changes[count++] = change(k);
        return median(std::span(changes).first(count));
    }

    bool jumps_to(std::size_t i) const
    {
        const double least = std::min(tolerance(i - 1), tolerance(i));
        return std::abs(change(i)) > least && std::abs(change(i) - trend(i)) > least;
    }

    /// From the straight line between two other soundings.
    double offset(std::size_t i, std::size_t before, std::size_t after) const
    {
        return depth[i] - std::lerp(depth[before], depth[after], double(i - before) / double(after - before));
    }

    std::vector<Index> index;
    std::vector<double> depth;
    std::vector<double> along;

private:
    double noise_;
};

/// Whether the soundings between two others all stand off the line between those, and that line is the bed.
bool is_burst(const Trace& trace, std::size_t before, std::size_t after)
{
    double least = infinity;
    for (std::size_t i = before + 1; i < after; ++i)
        least = std::min(least, std::abs(trace.offset(i, before, after)));
    const double expected = (trace.trend(before + 1) + trace.trend(after)) / 2 * double(after - before);
    const double rise = trace.depth[after] - trace.depth[before];
    if (least <= trace.tolerance(before) || std::min(std::abs(rise), std::abs(rise - expected)) > least)
        return false;
    // A good stretch between two false echoes has jumps too, but then it is like what lies beyond them.
    const std::size_t reach = after - before + 1;
    const double inside = trace.depth[(before + after) / 2];
    std::ptrdiff_t votes = 0;
    for (std::size_t k = 1; k <= reach; ++k) {
        for (const auto& [end, i] : {std::pair(before, before - k), {after, after + k}})
            if (i < trace.size()) // it wraps round below zero
                votes += std::abs(trace.depth[i] - trace.depth[end]) < std::abs(trace.depth[i] - inside) ? 1 : -1;
    }
    return votes > 0 || (after - before == 2 && least > 4 * trace.tolerance(before) && votes == 0);
}

using Flag = std::function<void(std::size_t, FalseEcho::Kind, double)>;

void find_bursts(const Trace& trace, const Flag& flag)
{
    // Anything longer is more likely to be a wreck, a quay or a dredged hole.
    constexpr double longest_metres = 10;
    constexpr std::size_t always_tried = 3;
    constexpr std::size_t most_tried = 200;
    for (std::size_t first = 1; first + 1 < trace.size(); ++first) {
        if (!trace.jumps_to(first))
            continue;
        for (std::size_t end = first + 1; end < trace.size() && end - first <= most_tried; ++end) {
            if (end - first > always_tried && trace.along[end - 1] - trace.along[first] > longest_metres)
                break;
            if (trace.jumps_to(end) && is_burst(trace, first - 1, end)) {
                for (std::size_t i = first; i < end; ++i)
                    flag(i, FalseEcho::Kind::echo, trace.offset(i, first - 1, end));
                first = end;
                break;
            }
        }
    }
}

/// A flat bed repeats a value too, but is not left with a jump.
void find_stuck_runs(const Trace& trace, const Flag& flag)
{
    std::vector<std::pair<std::size_t, std::size_t>> runs;
    std::vector<double> lengths;
    for (std::size_t first = 0, end = 1; end <= trace.size(); ++end) {
        if (end == trace.size() || trace.depth[end] != trace.depth[first]) {
            runs.emplace_back(first, end);
            lengths.push_back(double(end - std::exchange(first, end)));
        }
    }
    constexpr std::size_t enough_runs = 10; // with fewer, the depths are made up or very coarse
    if (runs.size() < enough_runs)
        return;
    constexpr double least_repeats = 5;
    constexpr double least_metres = 2; // a boat that lies still reads one depth
    const double shortest = least_repeats * median(lengths);
    for (const auto& [first, end] : runs) {
        const bool set_in = first > 0 && trace.jumps_to(first);
        const bool left = end < trace.size() && trace.jumps_to(end);
        if (double(end - first) < shortest || trace.along[end - 1] - trace.along[first] < least_metres ||
            !(left || (set_in && end == trace.size())))
            continue;
        // A sounder that holds its last depth had measured the first of the run.
        const std::size_t before = set_in ? first - 1 : first;
        for (std::size_t i = set_in || first == 0 ? first : first + 1; i < end; ++i)
            flag(i, FalseEcho::Kind::lost_bottom,
                 left && first > 0 ? trace.offset(i, before, end) : trace.depth[i] - trace.depth[left ? end : before]);
    }
}

} // namespace

std::vector<FalseEcho> find_false_echoes(const Survey& survey, const Track& track, const Statuses& statuses)
{
    const Source& source = survey.sources[track.source];
    if (!source.beam.empty() && track.size() > 1 &&
        std::abs(source.beam[track.first + 1] - source.beam[track.first]) > 0)
        return {};
    const Trace trace(source, track, statuses);
    std::vector<FalseEcho> found;
    const auto flag = [&](std::size_t i, FalseEcho::Kind kind, double offset) {
        if (const SoundingPlace place{track.source, trace.index[i]}; statuses.of(place) != Status::designated)
            found.push_back({place, kind, offset});
    };
    find_stuck_runs(trace, flag);
    find_bursts(trace, flag);
    std::ranges::stable_sort(found, {}, &FalseEcho::place);
    const auto repeats = std::ranges::unique(found, {}, &FalseEcho::place);
    found.erase(repeats.begin(), repeats.end());
    return found;
}

std::vector<FalseEcho> find_false_echoes(const Survey& survey, const Statuses& statuses)
{
    std::vector<FalseEcho> found;
    for (const Track& track : find_tracks(survey))
        std::ranges::copy(find_false_echoes(survey, track, statuses), std::back_inserter(found));
    return found;
}

} // namespace leadline
