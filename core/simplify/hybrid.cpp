#include "core/simplify/hybrid.h"

#include "core/base/assertion.h"
#include "core/base/scramble.h"
#include "core/simplify/refine.h"
#include "core/simplify/thin.h"

namespace leadline {

namespace {

// Exchanging is a local search: take a vertex out, put a sample near it in, and keep the swap if the errors fall. It
// never changes the count by itself, but lower errors let thinning remove more.

/// These bound the work on large surfaces; more would save a few more vertices.
constexpr std::size_t most_trials = 1'500'000;
constexpr std::size_t most_rounds = 100;
/// Between two thinnings, each of which starts by measuring every vertex.
constexpr std::size_t sweeps_per_round = 4;
/// Trials are random, so one idle round does not show that nothing is left to gain.
constexpr std::size_t most_idle_rounds = 6;
/// A round is idle unless it brings the vertices or the cost below these shares of what they were.
constexpr double fewer_vertices = 0.999;
constexpr double lower_cost = 0.995;

class Exchanger {
public:
    Exchanger(Approximation& approximation, const Limits& limits)
        : approximation_(approximation), mesh_(approximation.mesh()), limits_(limits)
    {
    }

    /// Tries one exchange for each vertex.
    void sweep(Progress& progress, double fraction)
    {
        const Index count = mesh_.vertex_count();
        for (Index v = 0; v < count; ++v) {
            if (!approximation_.removable(v))
                continue;
            if (++trials % 256 == 0)
                approximation_.report(progress, fraction);
            if (const Index sample = sample_near(v); sample != no_index)
                try_exchange(v, sample);
        }
    }

    double total_cost() const
    {
        double sum = 0;
        for (Index t = 0; t < mesh_.triangle_count(); ++t)
            sum += cost(approximation_.score(t));
        return sum;
    }

    std::size_t trials = 0;

private:
    /// Lowering each triangle's worst error leaves room to remove vertices.
    double cost(const Score& score) const
    {
        if (limits_.max_error > 0 || score.max_error == infinity)
            return score.max_error;
        const bool weighted =
            limits_.weighted_rmse > 0 || (limits_.rmse == 0 && approximation_.scoring().weighting != Weighting::none);
        return weighted ? score.weighted_squares : score.squares;
    }

    /// The sample nearest to a random spot in one of v's triangles. The spot is mostly close to v, since a vertex that
    /// has survived thinning is nearly right. The chance comes from the trial's number, so every run is alike.
    Index sample_near(Index v)
    {
        const Point p = mesh_.position[v];
        const std::uint64_t chance = scrambled(trials);
        nearby_.clear();
        links_.clear();
        mesh_.around(v, [&](Index e) {
            if (!mesh_.inside(e))
                return;
            approximation_.samples().collect(mesh_, triangle_of(e), nearby_);
            links_.push_back(e);
        });
        LEADLINE_ASSERT(!links_.empty());
        constexpr double farthest = 0.4; // of the way to the far edge
        const Index e = links_[(chance >> 48U) % links_.size()];
        // A spot off the boundary would seldom find the samples that lie on it.
        const double along = mesh_.on_boundary(e) ? 0 : double((chance >> 40U) % 256) / 256;
        const Point aim = between(p, between(mesh_.position[mesh_.to(e)], mesh_.position[mesh_.opposite(e)], along),
                                  farthest * std::pow(double((chance >> 32U) % 256) / 256, 2));
        Index nearest = no_index;
        double least = infinity;
        for (const Sample& sample : nearby_) {
            if (const double gap = dot(sample.position - aim, sample.position - aim);
                gap < least && sample.position != p) {
                least = gap;
                nearest = sample.id;
            }
        }
        return nearest;
    }

    void try_exchange(Index v, Index sample)
    {
        approximation_.plan_removal(v, hole_);
        const Index hint = hole_.slots.front();
        approximation_.remove(v, hole_);
        const bool inserted = approximation_.insert(sample, hint) != no_index;
        double gain = 0;
        for (const Score& score : approximation_.spoiled())
            gain += cost(score);
        for (const Index t : approximation_.rescore()) {
            const Score& score = approximation_.score(t);
            const bool breaks_limit = limits_.max_error > 0 && score.max_error > limits_.max_error;
            gain -= breaks_limit ? infinity : cost(score);
        }
        if (inserted && gain > 0)
            return;
        if (inserted)
            approximation_.take_back(hole_);
        approximation_.reinsert(v, hole_.slots.front());
        approximation_.rescore();
    }

    Approximation& approximation_;
    const Mesh& mesh_;
    Limits limits_;
    Hole hole_;
    std::vector<Sample> nearby_;
    std::vector<Index> links_;
};

} // namespace

void refine_and_thin(Approximation& approximation, const Limits& limits, Progress& progress)
{
    const auto thin = [&] { Thinner(approximation, Thinner::Measure::at1, limits.max_error).thin(limits, progress); };
    refine(approximation, limits, progress);
    // Refining on to twice the vertices gives thinning a choice. Samples within the tolerance must have a rank for
    // that.
    const double tolerance = approximation.scoring().tolerance;
    approximation.set_tolerance(depth_rounding);
    refine(approximation, {.vertices = 2 * approximation.vertex_count()}, progress);
    approximation.set_tolerance(tolerance);
    thin();

    Exchanger exchanger(approximation, limits);
    for (std::size_t round = 0, idle = 0;
         round < most_rounds && idle < most_idle_rounds && exchanger.trials < most_trials; ++round) {
        const auto vertices = double(approximation.vertex_count());
        const double cost = exchanger.total_cost();
        for (std::size_t sweep = 0; sweep < sweeps_per_round; ++sweep)
            exchanger.sweep(progress, std::max(double(round) / most_rounds, double(exchanger.trials) / most_trials));
        // Undoing an exchange can settle a tie between diagonals the other way, so the limits are met afresh.
        refine(approximation, limits, progress);
        thin();
        const bool gained = double(approximation.vertex_count()) < fewer_vertices * vertices ||
                            exchanger.total_cost() < lower_cost * cost;
        idle = gained ? 0 : idle + 1;
    }
}

} // namespace leadline
