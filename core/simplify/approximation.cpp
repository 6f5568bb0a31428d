#include "core/simplify/approximation.h"

#include "core/base/assertion.h"
#include "core/platform/parallel.h"
#include "core/tin/insert.h"
#include "core/tin/remove.h"

#include <boost/sort/spreadsort/integer_sort.hpp>

#include <numeric>

// Every method of simplifying works on an Approximation. It keeps a score for each triangle: its worst sample, and the
// sums of its errors. Inserting or removing a vertex only marks the scores there as stale, and rescore() brings a whole
// batch up to date on all threads.

namespace leadline {

namespace {

/// Up to this many samples, each choice sees the effect of all earlier ones. Batches are faster, but choose a little
/// worse.
constexpr std::size_t always_exact = 100'000;

} // namespace

Approximation::Approximation(Mesh mesh, std::vector<Vertex> vertices, std::unique_ptr<Samples> samples,
                             const Scoring& scoring, Target target)
    : own_(std::move(mesh)), vertices_(std::move(vertices)), samples_(std::move(samples)), scoring_(scoring),
      target_(std::move(target))
{
    LEADLINE_ASSERT(vertices_.size() == own_.mesh().vertex_count());
    const Mesh& start = own_.mesh();
    scores_.reserve(start.triangles.size());
    for (Index v = 0; v < start.vertex_count(); ++v)
        if (start.in_use(v))
            ++in_use_;
    for (Index t = 0; t < start.triangle_count(); ++t) {
        spoil(t);
        walled_ = walled_ || !start.triangles[t].inside || start.triangles[t].mark != Triangle{}.mark;
    }
    rescore();
}

void Approximation::spoil(Index t)
{
    if (t >= scores_.size()) {
        scores_.resize(mesh().triangles.size());
        stale_.resize(scores_.size());
    }
    if (std::exchange(stale_[t], 1) == 0) {
        if (scores_[t].max_error > 0)
            spoiled_.push_back(scores_[t]);
        set_score(t, {});
        pending_.push_back(t);
    }
}

void Approximation::set_tolerance(double tolerance)
{
    scoring_.tolerance = tolerance;
    for (Index t = 0; t < mesh().triangle_count(); ++t)
        spoil(t);
    rescore();
}

void Approximation::set_score(Index t, const Score& score)
{
    total_.squares += score.squares - scores_[t].squares;
    total_.weighted_squares += score.weighted_squares - scores_[t].weighted_squares;
    if (score.sample != no_index)
        ++beyond_tolerance_;
    if (scores_[t].sample != no_index)
        --beyond_tolerance_;
    scores_[t] = score;
}

void Approximation::connect(Index v, Index hint)
{
    insert_vertex(own_, v, locate(mesh(), mesh().position[v], hint), &spare_);
    ++in_use_;
    before_.clear();
    mesh().around(v, [&](Index e) {
        touched_.add(mesh().position[mesh().to(e)]);
        touched_.add(mesh().position[mesh().opposite(e)]);
        before_.push_back(triangle_of(e));
        spoil(triangle_of(e));
    });
    samples_->redistribute(mesh(), before_, before_, vertices_[v].sample, no_index);
}

Index Approximation::insert(Index sample, Index hint)
{
    const Sample chosen = samples_->at(sample);
    const Location location = locate(mesh(), chosen.position, hint);
    if (location.kind == Location::Kind::on_vertex)
        return no_index;
    const Index v = own_.add_vertex(chosen.position, chosen.depth, {chosen.depth, chosen.weight});
    vertices_.push_back({target_.vertex_of_sample.empty() ? sample : target_.vertex_of_sample[sample], sample, false});
    connect(v, location.triangle());
    return v;
}

void Approximation::prefetch(Index t, std::size_t steps) const
{
    const Triangle& triangle = mesh().triangles[t];
    if (steps == 0) {
        __builtin_prefetch(&triangle);
        __builtin_prefetch(&scores_[t]);
        return;
    }
    for (std::size_t i = 0; i < 3; ++i) {
        __builtin_prefetch(&mesh().position[triangle.corner[i]]);
        if (triangle.twin[i] != no_index)
            prefetch(triangle_of(triangle.twin[i]), steps - 1);
    }
}

void Approximation::reinsert(Index v, Index hint)
{
    connect(v, hint);
}

void Approximation::plan_removal(Index v, Hole& hole) const
{
    leadline::plan_removal(mesh(), v, !walled_, hole);
}

void Approximation::remove(Index v, Hole& hole, std::span<const Score> scores)
{
    LEADLINE_ASSERT(scores.empty() || scores.size() == hole.filling.size());
    before_ = hole.slots;
    remove_vertex(own_, v, hole, spare_);
    --in_use_;
    samples_->redistribute(mesh(), before_, hole.slots, no_index, vertices_[v].sample);
    // Slots that the filling has left blank come last, and score nothing.
    for (std::size_t i = 0; i < before_.size(); ++i) {
        if (scores.empty())
            spoil(before_[i]);
        else
            set_score(before_[i], i < scores.size() ? scores[i] : Score{});
    }
}

void Approximation::take_back(Hole& hole)
{
    const Index v = mesh().vertex_count() - 1;
    plan_removal(v, hole);
    remove(v, hole);
    own_.cut_vertices(v);
    vertices_.pop_back();
}

void Approximation::sort_by_sample(std::vector<Index>& triangles) const
{
    // Samples with close ids lie close in memory.
    std::vector<std::uint64_t> keys(triangles.size());
    std::ranges::transform(triangles, keys.begin(), [&](Index t) {
        return std::uint64_t{vertices_[mesh().triangles[t].corner[2]].sample} << 32U | t;
    });
    boost::sort::spreadsort::integer_sort(keys.begin(), keys.end());
    std::ranges::transform(keys, triangles.begin(), [](std::uint64_t key) { return Index(key); });
}

const std::vector<Index>& Approximation::rescore()
{
    spoiled_.clear();
    rescored_.clear();
    rescored_.swap(pending_);
    constexpr std::size_t worth_sorting = 256; // fewer triangles stay in the cache in any order
    if (rescored_.size() > worth_sorting && rescored_.size() < mesh().triangles.size())
        sort_by_sample(rescored_);
    thread_local std::vector<Score> reused;
    std::vector<Score>& fresh = reused;
    fresh.resize(rescored_.size());
    // A thread's block should hold enough samples to pay for handing it out: one early triangle, or many late ones.
    constexpr std::size_t samples_per_block = 40'000;
    constexpr std::size_t most_per_block = 128;
    const std::size_t block = std::clamp<std::size_t>(
        samples_per_block * in_use_ / std::max<std::size_t>(samples_->count, 1), 1, most_per_block);
    parallel_blocks(rescored_.size(), block, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            if (i + 2 < end)
                prefetch(rescored_[i + 2], 0);
            if (i + 1 < end) {
                prefetch(rescored_[i + 1], 1);
                for (const Index v : mesh().triangles[rescored_[i + 1]].corner)
                    __builtin_prefetch(&mesh().depth[v]);
            }
            fresh[i] = samples_->score(mesh(), rescored_[i], scoring_);
        }
    });
    for (std::size_t i = 0; i < rescored_.size(); ++i) {
        stale_[rescored_[i]] = 0;
        set_score(rescored_[i], fresh[i]);
    }
    constexpr std::size_t most_kept = 65536; // the thread outlives the job, and must not keep its largest buffer
    if (fresh.size() > most_kept)
        fresh = {};

    // Running sums that have shrunk a long way are mostly rounding.
    constexpr double long_way = 1e-4; // four of a double's sixteen digits
    largest_squares_ = std::max(largest_squares_, total_.squares);
    if (total_.squares < long_way * largest_squares_) {
        total_ = {};
        for (const Score& score : scores_) {
            total_.squares += score.squares;
            total_.weighted_squares += score.weighted_squares;
        }
        largest_squares_ = total_.squares;
    }
    return rescored_;
}

double Approximation::rmse(double more_squares) const
{
    return std::sqrt(std::max(0.0, total_.squares + more_squares) / double(std::max<std::size_t>(samples_->count, 1)));
}

double Approximation::weighted_rmse(double more_squares) const
{
    if (samples_->total_weight > 0)
        return std::sqrt(std::max(0.0, total_.weighted_squares + more_squares) / samples_->total_weight);
    return 0;
}

double Approximation::load(const Limits& limits, const Score& more) const
{
    double share = 0;
    if (limits.rmse > 0)
        share = rmse(more.squares) / limits.rmse;
    if (limits.weighted_rmse > 0)
        share = std::max(share, weighted_rmse(more.weighted_squares) / limits.weighted_rmse);
    return share;
}

bool Approximation::meets(const Limits& limits) const
{
    return beyond_tolerance_ == 0 || (limits.vertices > 0 && in_use_ >= limits.vertices) ||
           (limits.rmse > 0 && rmse() <= limits.rmse) ||
           (limits.weighted_rmse > 0 && weighted_rmse() <= limits.weighted_rmse);
}

std::size_t Approximation::batch_size(double share, double most) const
{
    if (samples_->count <= always_exact)
        return 1;
    // Errors go roughly as one over the vertex count, so this closes at most half the gap to the limit.
    const double gap = share > 0 ? std::abs(share - 1) / 2 : 1;
    return 1 + static_cast<std::size_t>(double(in_use_) * std::min(gap, most));
}

void Approximation::report(Progress& progress, double fraction)
{
    constexpr double plot_step = 0.06; // some 40 points for a tenfold count; each costs a look at every triangle
    if (progress.wants_errors() && std::abs(double(in_use_) - double(plotted_)) > plot_step * double(plotted_)) {
        plotted_ = in_use_;
        progress.report_errors({in_use_, rmse(), std::ranges::max(scores_, {}, &Score::max_error).max_error});
    }
    if (target_.surface != nullptr && progress.wants_frame())
        publish(mesh().depth, false);
    progress.report("Simplifying", fraction);
}

void Approximation::finish(Progress& progress, std::span<const double> depths)
{
    if (progress.wants_errors()) {
        const Fit last = fit(depths);
        progress.report_errors({in_use_, last.rmse(), last.max_error});
    }
    if (target_.surface != nullptr)
        publish(depths, true);
}

void Approximation::publish(std::span<const double> depths, bool sorted)
{
    const Mesh& own = mesh();
    const auto corners_of = [&](Index t) {
        const auto [a, b, c] = own.triangles[t].corner;
        return std::array{vertices_[a].original, vertices_[b].original, vertices_[c].original};
    };
    // Vertex ids are in a spatial order, so sorting by them gives the triangles one too.
    constexpr std::size_t most_sorted_in_a_frame = 500'000; // a passing picture is not worth a long sort
    std::vector<std::pair<Index, Index>> order;
    order.reserve(own.triangles.size() - spare_.size());
    for (Index t = 0; t < own.triangle_count(); ++t)
        if (!is_spare(own.triangles[t]))
            order.emplace_back(std::ranges::min(corners_of(t)), t);
    if (sorted || order.size() < most_sorted_in_a_frame)
        std::ranges::sort(order);
    std::vector<Index> place(own.triangles.size());
    for (Index i = 0; i < order.size(); ++i)
        place[order[i].second] = i;
    std::vector<Triangle> triangles(order.size());
    parallel_for(order.size(), [&](std::size_t i) {
        Triangle& triangle = triangles[i] = own.triangles[order[i].second];
        triangle.corner = corners_of(order[i].second);
        for (Index& twin : triangle.twin)
            if (twin != no_index)
                twin = 3 * place[triangle_of(twin)] + twin % 3;
    });
    target_.surface->replace_triangles(triangles);

    for (Index v = 0; v < own.vertex_count(); ++v)
        if (!own.retired(v))
            target_.surface->set_depth(vertices_[v].original, depths[v]);
}

Fit Approximation::fit(std::span<const double> depths) const
{
    const Mesh& own = mesh();
    std::vector<Index> triangles(own.triangles.size());
    std::iota(triangles.begin(), triangles.end(), 0);
    sort_by_sample(triangles);
    // Blocks of a fixed size, summed in order, give the same sums whatever the number of threads.
    constexpr std::size_t block = 4096;
    std::vector<Fit> parts((own.triangles.size() + block - 1) / block);
    parallel_blocks(own.triangles.size(), block, [&](std::size_t begin, std::size_t end) {
        Fit part;
        for (std::size_t i = begin; i < end; ++i)
            samples_->measure(own, triangles[i], depths, part);
        parts[begin / block] = part;
    });
    Fit fit;
    for (const Fit& part : parts)
        fit.add(part);
    for (Index v = 0; v < own.vertex_count(); ++v)
        if (own.in_use(v) && vertices_[v].sample != no_index)
            fit.add(depths[v] - own.depth[v], samples_->at(vertices_[v].sample).weight);
    return fit;
}

} // namespace leadline
