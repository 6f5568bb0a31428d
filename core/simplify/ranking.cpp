#include "core/simplify/ranking.h"

namespace leadline {

namespace {

/// Scanning this many triangles costs about as much as keeping the tournament up for one pick.
constexpr std::size_t scanned_per_pick = 256;

} // namespace

Ranking::Ranking(const Approximation& approximation) : approximation_(approximation)
{
    for (Index t = 0; t < approximation.mesh().triangle_count(); ++t)
        enter(t);
}

void Ranking::enter(Index t)
{
    if (t >= priority_.size())
        priority_.resize(approximation_.mesh().triangles.size(), -infinity);
    const Score& score = approximation_.score(t);
    priority_[t] = score.sample == no_index ? -infinity : score.priority;
    if (tournament_ && score.sample != no_index)
        tournament_->set(t, score.priority, score.sample);
    else if (tournament_)
        tournament_->clear(t);
}

double Ranking::highest_priority() const
{
    if (tournament_)
        return tournament_->best().value;
    return std::ranges::max(priority_);
}

void Ranking::take(std::size_t count, std::vector<Tournament::Entry>& picks)
{
    picks.clear();
    if (count > 1 && count * scanned_per_pick >= priority_.size()) {
        tournament_.reset();
        take_by_scanning(count, picks);
    } else {
        if (!tournament_) {
            tournament_.emplace();
            for (Index t = 0; t < priority_.size(); ++t)
                if (priority_[t] > -infinity)
                    enter(t);
        }
        for (; picks.size() < count && tournament_->best().item != no_index; tournament_->clear(picks.back().item))
            picks.push_back(tournament_->best());
    }
    for (const Tournament::Entry& pick : picks) {
        priority_[pick.item] = -infinity;
        last_taken_ = pick.value;
    }
}

void Ranking::take_by_scanning(std::size_t count, std::vector<Tournament::Entry>& picks)
{
    // Priorities fall slowly from batch to batch, so a bar a little below the last lets just enough through.
    for (const double share : {0.9, 0.5, 0.0}) {
        const double bar = share > 0 ? share * last_taken_ : 0;
        picks.clear();
        for (Index t = 0; t < priority_.size(); ++t)
            if (priority_[t] >= bar)
                picks.push_back({priority_[t], 0, t});
        if (picks.size() >= count)
            break;
    }
    for (Tournament::Entry& pick : picks)
        pick.tie = approximation_.score(pick.item).sample;
    // The same order as the tournament's: the highest first, and of equals the lowest sample.
    const auto before = [](const Tournament::Entry& a, const Tournament::Entry& b) {
        return std::tie(b.value, a.tie, a.item) < std::tie(a.value, b.tie, b.item);
    };
    if (picks.size() > count) {
        std::ranges::nth_element(picks, picks.begin() + static_cast<std::ptrdiff_t>(count), before);
        picks.resize(count);
    }
    std::ranges::sort(picks, before);
}

} // namespace leadline
