#include "core/tiles/tiled_screening.h"

#include "core/clean/reject.h"
#include "core/pipeline/named_soundings.h"
#include "core/screen/screening.h"
#include "core/store/json.h"
#include "core/survey/soundings.h"
#include "core/tiles/steps_on_tiles.h"
#include "core/tiles/tiled_survey.h"

namespace leadline {
namespace {

/// What the recipe's decisions make of some suspects that lie near each other.
std::vector<Status> statuses_of(std::span<const Suspect> suspects, const TiledSurvey& survey,
                                std::span<const Step> decisions, Progress& progress)
{
    Line positions(suspects.size());
    std::ranges::transform(suspects, positions.begin(), &Suspect::position);
    constexpr double lines_seen = 6; // enough for the neighbours that tell a needle
    const Box box = bounds(positions).grown(lines_seen * survey.spacing() + 1);
    const Document tile = open_bare_tile(survey.load(box), box, decisions, progress).value();
    std::vector<Status> statuses(suspects.size(), Status::accepted);
    for (const auto& [i, place] : soundings_near(tile.survey(), positions, same_position))
        if (tile.survey().sources[place.source].depth[place.index] == suspects[i].depth)
            statuses[i] = tile.statuses().of(place);
    return statuses;
}

} // namespace

void write_screened(const Source& portion, const Boundary& boundary, BlockWriter& writer)
{
    const std::vector<Suspect> suspects = find_suspects_in_portion(portion);
    Line doubted(suspects.size());
    std::ranges::transform(suspects, doubted.begin(), &Suspect::position);
    std::sort(doubted.begin(), doubted.end());
    const Soundings charted = soundings_within_boundary({{portion}, {}, boundary});
    Range depth;
    for (std::size_t i = 0; i < charted.size(); ++i)
        if (!std::binary_search(doubted.begin(), doubted.end(), charted.position[i]))
            depth.add(charted.depth[i]);
    writer.add(std::vector{depth});
    writer.add(suspects);
    writer.add_json(portion.doubts);
}

void TiledSurvey::screen(const Recipe& recipe)
{
    std::vector<Suspect> all;
    for (std::size_t i = 0; i < reader_.size(); ++i) {
        BlockReader file = job_.result("screened", i);
        const Range depth = file.values<Range>().at(0);
        charted_depth_ = {std::min(charted_depth_.min, depth.min), std::max(charted_depth_.max, depth.max)};
        std::ranges::copy(file.values<Suspect>(), std::back_inserter(all));
        add_doubts_of_portion(sample_.sources[reader_.file_of(i)], file.json().get<std::vector<Doubt>>());
    }
    Screening screening = screen_sample(sample_, std::move(all));

    std::vector<Step> decisions;
    for (const Step& step : recipe.steps) {
        if (!step.muted && step.type().stage == StepStage::decision && runs_in_tiles(step)) {
            require_tile_step(step, false);
            decisions.push_back(step);
        }
    }
    std::map<Point, std::vector<Suspect>> by_tile;
    for (const Suspect& suspect : std::exchange(screening.suspects, {}))
        by_tile[tile_of(suspect.position)].push_back(suspect);
    const std::vector<std::pair<Point, std::vector<Suspect>>> groups(by_tile.begin(), by_tile.end());
    job_.share("suspects", "Screening", groups.size(), [&](std::size_t i, BlockWriter& writer, Progress& progress) {
        const std::vector<Suspect>& suspects = groups[i].second;
        writer.add(decisions.empty() ? std::vector(suspects.size(), Status::accepted)
                                     : statuses_of(suspects, *this, decisions, progress));
    });
    for (std::size_t i = 0; i < groups.size(); ++i) {
        for (std::size_t at = 0; const Status status : job_.result("suspects", i).values<Status>()) {
            const Suspect& suspect = groups[i].second[at++];
            if (!is_rejected(status))
                charted_depth_.add(suspect.depth);
            if (status == Status::accepted)
                screening.suspects.push_back(suspect);
        }
    }
    if (charted_depth_.empty())
        charted_depth_ = summary_.depth;
    doubts_ = open_doubts(findings_about(sample_, sources_of(recipe.inputs), screening, nullptr));
}

} // namespace leadline
