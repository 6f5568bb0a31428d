#include "core/measure/levelling.h"

#include "core/base/median.h"
#include "core/survey/gauge.h"
#include "core/survey/time_zone.h"

#include <Eigen/SparseCholesky>

#include <map>
#include <numeric>

namespace leadline {
namespace {

/// For each track, the date on which its outing began, or else its file's name. An outing may run past midnight.
std::vector<std::string> days_of(const Survey& survey, std::span<const Track> tracks)
{
    constexpr double longest_break = 5 * seconds_in_hour;
    std::vector<std::string> days;
    for (std::size_t t = 0; t < tracks.size(); ++t) {
        const Source& source = survey.sources[tracks[t].source];
        const double start = has_dates(source.clock) && !source.time.empty() ? source.time[tracks[t].first] : no_value;
        const bool follows = t > 0 && tracks[t - 1].source == tracks[t].source;
        if (std::isnan(start))
            days.push_back(follows ? days.back() : source.name);
        else if (follows && std::abs(start - source.time[tracks[t - 1].end - 1]) < longest_break)
            days.push_back(days.back());
        else
            days.push_back(iso_time(start).substr(0, 10));
    }
    return days;
}

void form_groups(Levelling& levelling, const Survey& survey, LevelBy by, std::span<const std::string> days)
{
    // Files in different folders may have the same name.
    std::map<std::pair<Index, std::string>, Index> known;
    for (Index t = 0; t < levelling.tracks.size(); ++t) {
        const Index source = levelling.tracks[t].source;
        const std::string& file = survey.sources[source].name;
        const std::string name = std::array{days[t], file, levelling.name_of(t, survey)}[std::size_t(by)];
        const bool is_date = by == LevelBy::day && name != file;
        const auto [group, is_new] = known.try_emplace({is_date ? no_index : source, name}, Index(known.size()));
        if (is_new)
            levelling.groups.push_back({name});
        levelling.groups[group->second].tracks.push_back(t);
        levelling.group_of.push_back(group->second);
    }
}

/// What the second of two groups is deeper by, at one crossing.
struct Tie {
    Index first;
    Index second;
    double difference;
};

Eigen::VectorXd solve_offsets(std::span<const Tie> ties, Eigen::Index groups)
{
    // Huber's weights keep 95 % of the efficiency of least squares, and bound what a false echo or a steep bank can do.
    constexpr double huber = 1.345;
    constexpr double deviations_in_median = 1.4826;
    constexpr double finest = 0.001; // metres
    constexpr int rounds = 20;
    constexpr double anchor = 1e-7; // ties fix only differences
    Eigen::VectorXd offsets = Eigen::VectorXd::Zero(groups);
    const auto left_by = [&](const Tie& tie) {
        return std::abs(tie.difference + offsets[tie.second] - offsets[tie.first]);
    };
    for (int round = 0; round < rounds && !ties.empty(); ++round) {
        std::vector<double> sizes(ties.size());
        std::ranges::transform(ties, sizes.begin(), left_by);
        const double limit = std::max(finest, huber * deviations_in_median * median(sizes));
        std::vector<Eigen::Triplet<double>> entries;
        entries.reserve(std::size_t(groups) + 4 * ties.size());
        Eigen::VectorXd right = Eigen::VectorXd::Zero(groups);
        for (int g = 0; g < groups; ++g)
            entries.emplace_back(g, g, anchor);
        for (const Tie& tie : ties) {
            const double weight = round == 0 ? 1 : limit / std::max(limit, left_by(tie));
            const int a = int(tie.first);
            const int b = int(tie.second);
            entries.insert(entries.end(), {{a, a, weight}, {b, b, weight}, {a, b, -weight}, {b, a, -weight}});
            right[a] += weight * tie.difference;
            right[b] -= weight * tie.difference;
        }
        Eigen::SparseMatrix<double> normal(groups, groups);
        normal.setFromTriplets(entries.begin(), entries.end());
        offsets = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(normal).solve(right);
    }
    return offsets;
}

/// For each group, the first that a chain of ties joins it to.
std::vector<Index> networks_of(std::span<const Tie> ties, std::size_t groups)
{
    std::vector<Index> first(groups);
    std::iota(first.begin(), first.end(), 0);
    const auto root = [&](Index g) {
        while (first[g] != g)
            g = first[g] = first[first[g]];
        return g;
    };
    for (const Tie& tie : ties) {
        const Index a = root(tie.first);
        const Index b = root(tie.second);
        first[std::max(a, b)] = std::min(a, b);
    }
    for (Index g = 0; g < groups; ++g)
        first[g] = root(g);
    return first;
}

void take_offsets(Levelling& levelling, std::span<const Tie> ties, LevelBy by, std::span<const std::string> days)
{
    std::vector<Levelling::Group>& groups = levelling.groups;
    const Eigen::VectorXd offsets = solve_offsets(ties, std::ssize(groups));
    std::map<Index, std::vector<Index>> networks;
    for (Index g = 0; const Index first : networks_of(ties, groups.size()))
        networks[first].push_back(g++);
    std::vector<std::vector<Index>> largest_first;
    largest_first.reserve(networks.size());
    for (auto& [first, members] : networks)
        largest_first.push_back(std::move(members));
    std::ranges::stable_sort(largest_first, std::greater{}, &std::vector<Index>::size);

    std::map<std::string, std::vector<double>> of_day; // in the largest network
    for (const std::vector<Index>& members : largest_first) {
        std::vector<double> own;
        for (const Index g : std::span(members).first(by == LevelBy::line ? members.size() : 1))
            own.push_back(offsets[g]);
        const auto day = of_day.find(days[groups[members.front()].tracks.front()]);
        const double shift = (by == LevelBy::line && day != of_day.end() ? median(day->second) : 0) - median(own);
        for (const Index g : members) {
            groups[g].offset = std::round(1000 * (offsets[g] + shift)) / 1000 + 0.0;
            if (&members == largest_first.data())
                of_day[days[groups[g].tracks.front()]].push_back(groups[g].offset);
        }
    }
}

} // namespace

Crossing Levelling::levelled(Crossing crossing) const
{
    for (std::size_t k = 0; k < 2; ++k)
        crossing.depth[k] += groups[group_of[crossing.track[k]]].offset;
    return crossing;
}

std::string Levelling::name_of(Index track, const Survey& survey) const
{
    return survey.sources[tracks[track].source].name + ", line " + tracks[track].name;
}

Levelling level_crossings(const Survey& survey, const Statuses& statuses, LevelBy by, Progress& progress)
{
    Levelling levelling{find_tracks(survey), {}};
    levelling.crossings = find_crossings(survey, levelling.tracks, statuses, progress);
    const std::vector<std::string> days = days_of(survey, levelling.tracks);
    form_groups(levelling, survey, by, days);
    std::vector<Tie> ties;
    for (const Crossing& crossing : levelling.crossings) {
        const Tie tie{levelling.group_of[crossing.track[0]], levelling.group_of[crossing.track[1]],
                      crossing.difference()};
        if (tie.first != tie.second) {
            ties.push_back(tie);
            ++levelling.groups[tie.first].crossings;
            ++levelling.groups[tie.second].crossings;
        }
    }
    take_offsets(levelling, ties, by, days);

    std::vector<Crossing> levelled = levelling.crossings;
    for (Crossing& crossing : levelled)
        crossing = levelling.levelled(crossing);
    levelling.before = agreement_of(levelling.crossings);
    levelling.after = agreement_of(levelled);
    return levelling;
}

} // namespace leadline
