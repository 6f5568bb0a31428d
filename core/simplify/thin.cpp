#include "core/simplify/thin.h"

#include "core/base/scramble.h"
#include "core/platform/parallel.h"
#include "core/tin/plane.h"

#include <numeric>

// A vertex's significance is the error that its removal would cause. Removing one changes only that of its neighbours,
// so the exact method takes the least from a tournament and measures those again. On a large surface that is too slow:
// there a whole batch of the least goes at once, but never two neighbours in one round.

namespace leadline {

namespace {

/// Few vertices are quickly thinned one at a time, and they are the ones that shape the result.
constexpr std::size_t exact_below = 20'000;

/// A vertex with more neighbours waits until some have gone. Measuring it costs the square of their number, and would
/// be repeated for each of them.
constexpr std::size_t most_neighbours = 100;

} // namespace

Thinner::Thinner(Approximation& approximation, Measure measure, double max_error, bool published_stop)
    : approximation_(approximation), measure_(measure),
      max_error_(max_error > 0 ? max_error : std::numeric_limits<double>::max()), published_stop_(published_stop),
      scoring_(approximation.scoring()), significance_(approximation.mesh().vertex_count()),
      left_(significance_.size()), touched_(significance_.size()), blocked_in_(significance_.size())
{
    scoring_.tolerance = depth_rounding;
    approximation.rescore();
    std::iota(left_.begin(), left_.end(), 0);
    update(left_);
}

Score Thinner::try_removal(Index v, Workspace& work) const
{
    approximation_.plan_removal(v, work.hole);
    approximation_.samples().score(approximation_.mesh(), work.hole, approximation_.vertex(v).sample, scoring_,
                                   work.scores);
    Score change;
    for (const Score& score : work.scores) {
        change.priority = std::max(change.priority, score.priority);
        change.max_error = std::max(change.max_error, score.max_error);
        change.squares += score.squares;
        change.weighted_squares += score.weighted_squares;
    }
    return change;
}

/// at3: a ray from each neighbour through v meets an edge of the ring round v. That neighbour and that edge make a
/// triangle which might cover v once it has gone, and the worst such triangle counts. It is squared, like a priority.
double Thinner::estimate(Index v, Workspace& work) const
{
    const Mesh& mesh = approximation_.mesh();
    const auto weight = [&](Index u) {
        const Index sample = approximation_.vertex(u).sample;
        if (sample == no_index)
            return 0.0;
        return std::sqrt(scoring_.factor(approximation_.samples().at(sample).weight));
    };
    std::vector<Index>& star = work.hole.slots;
    star.clear();
    mesh.around(v, [&](Index e) {
        if (mesh.inside(e))
            star.push_back(e);
    });
    const Point p = mesh.position[v];
    double largest = 0;
    const auto look_from = [&](Index q) {
        const Point ray = p - mesh.position[q];
        for (const Index e : star) {
            const Index a = mesh.to(e);
            const Index b = mesh.opposite(e);
            if (cross(mesh.position[a] - p, ray) < 0 || cross(ray, mesh.position[b] - p) < 0)
                continue;
            const Plane plane({mesh.position[q], mesh.position[a], mesh.position[b]},
                              {mesh.depth[q], mesh.depth[a], mesh.depth[b]});
            largest = std::max(largest, std::abs(plane.at(p) - mesh.depth[v]) * (weight(q) + weight(a) + weight(b)));
            return;
        }
    };
    for (const Index e : star)
        look_from(mesh.to(e));
    return largest < depth_rounding ? 0 : largest * largest;
}

double Thinner::measure(Index v, Workspace& work) const
{
    if (!approximation_.removable(v))
        return infinity;
    std::size_t neighbours = 0;
    approximation_.mesh().around(v, [&](Index) { ++neighbours; });
    if (neighbours > most_neighbours)
        return infinity;
    if (measure_ == Measure::at3)
        return estimate(v, work);
    const Score change = try_removal(v, work);
    if (change.max_error > max_error_ && !published_stop_)
        return infinity;
    return change.priority;
}

Index Thinner::tie_of(Index v) const
{
    // On level ground all tie. Taking them in order would leave one vertex with ever more neighbours.
    return Index(scrambled(approximation_.vertex(v).original) >> 32U);
}

void Thinner::enter(Index v)
{
    if (least_ && significance_[v] < infinity)
        least_->set(v, -significance_[v], tie_of(v));
    else if (least_)
        least_->clear(v);
}

void Thinner::update(std::span<const Index> vertices)
{
    parallel_blocks(vertices.size(), 256, [&](std::size_t begin, std::size_t end) {
        thread_local Workspace work;
        for (const Index v : vertices.subspan(begin, end - begin))
            significance_[v] = measure(v, work);
    });
    for (const Index v : vertices) {
        touched_[v] = 0;
        enter(v);
    }
}

void Thinner::choose(std::size_t count, std::vector<Index>& batch)
{
    batch.clear();
    if (count == 1) {
        if (!least_) {
            least_.emplace();
            // Batches have let the significances go stale, if they used the bar.
            if (std::exchange(bar_, infinity) < infinity)
                update(left_);
            else
                for (const Index v : left_)
                    enter(v);
        }
        if (least_->best().item != no_index)
            batch.push_back(least_->best().item);
        return;
    }
    least_.reset();
    std::erase_if(left_, [&](Index v) { return !approximation_.removable(v); });
    std::vector<std::pair<double, Index>> keys;
    keys.reserve(left_.size());
    for (const Index v : left_)
        if (significance_[v] < infinity)
            keys.emplace_back(significance_[v], tie_of(v));
    if (keys.empty())
        return;
    const auto last = keys.begin() + static_cast<std::ptrdiff_t>(std::min(count, keys.size()) - 1);
    std::ranges::nth_element(keys, last);
    // A vertex may have grown more significant since it was measured. While batches are large, the result is still far
    // off, and a lax bar saves putting most of them back.
    constexpr double lax = 4;
    if (measure_ == Measure::at1)
        bar_ = (count > exact_below ? lax : 1) * last->first;
    for (const Index v : left_)
        if (std::pair(significance_[v], tie_of(v)) <= *last && batch.size() < count)
            batch.push_back(v);
}

bool Thinner::remove(std::span<const Index> batch, const Limits& limits)
{
    // Vertices that are not neighbours leave holes that do not overlap, so those can be worked out side by side.
    // A few hundred at a time stay in the cache from choosing to removing.
    constexpr std::size_t at_once = 512;
    const Mesh& mesh = approximation_.mesh();
    work_.resize(at_once);
    neighbours_.clear();
    ++round_;
    bool room = true;
    std::vector<Index> part;
    for (auto next = batch.begin(); next != batch.end();) {
        for (part.clear(); next != batch.end() && part.size() < at_once; ++next) {
            if (batch.end() - next > 8)
                approximation_.prefetch(triangle_of(mesh.edge[next[8]]), 0);
            if (batch.end() - next > 4)
                approximation_.prefetch(triangle_of(mesh.edge[next[4]]), 1);
            if (blocked_in_[*next] == round_)
                continue;
            part.push_back(*next);
            mesh.around(*next, [&](Index e) { blocked_in_[mesh.to(e)] = blocked_in_[mesh.opposite(e)] = round_; });
        }
        parallel_blocks(part.size(), 32, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                work_[i].change = try_removal(part[i], work_[i]);
        });
        for (std::size_t i = 0; i < part.size(); ++i)
            room = remove(part[i], work_[i], limits) && room;
    }
    update(neighbours_);
    return room;
}

bool Thinner::remove(Index v, Workspace& work, const Limits& limits)
{
    auto& [hole, scores, change] = work;
    const bool allowed = change.max_error <= max_error_; // at3 finds that out only now
    if (!allowed && published_stop_)
        return false;
    if (allowed && change.priority > bar_) {
        significance_[v] = change.priority;
        return true;
    }
    for (const Index t : hole.slots) {
        change.squares -= approximation_.score(t).squares;
        change.weighted_squares -= approximation_.score(t).weighted_squares;
    }
    if (allowed && approximation_.load(limits, change) > 1)
        return false;
    significance_[v] = infinity;
    enter(v);
    if (!allowed)
        return true;

    for (const Triangle& triangle : hole.filling)
        for (const Index corner : triangle.corner)
            if ((bar_ == infinity || significance_[corner] == infinity) && std::exchange(touched_[corner], 1) == 0)
                neighbours_.push_back(corner);
    // Thinning ranks every sample, but the approximation ranks only those beyond its tolerance.
    for (Score& score : scores)
        if (score.max_error <= approximation_.scoring().tolerance)
            score = {0, no_index, score.max_error, score.squares, score.weighted_squares};
    approximation_.remove(v, hole, scores);
    return true;
}

void Thinner::thin(const Limits& limits, Progress& progress)
{
    const auto at_start = double(approximation_.vertex_count());
    std::vector<Index> batch;
    for (std::size_t round = 0; approximation_.vertex_count() > limits.vertices; ++round) {
        const std::size_t count = approximation_.vertex_count();
        // Larger batches are faster and choose worse, which matters less while most of what is left will go anyway.
        constexpr std::size_t far_from_done = 5 * exact_below;
        const double largest_share = count > far_from_done ? 1.0 / 2 : 1.0 / 8;
        std::size_t size = 1;
        if (count >= exact_below && !published_stop_)
            size = std::min(approximation_.batch_size(approximation_.load(limits), largest_share),
                            count - limits.vertices);
        if (size > 1 || round % 64 == 0)
            approximation_.report(progress, 1 - double(count) / at_start);
        choose(size, batch);
        if (batch.empty() || !remove(batch, limits))
            return;
    }
}

} // namespace leadline
