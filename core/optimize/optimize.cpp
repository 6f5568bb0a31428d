#include "core/optimize/optimize.h"

#include "core/edit/vertices.h"
#include "core/optimize/first_order.h"
#include "core/tin/flip.h"
#include "core/tin/safety.h"
#include "leadline/errors.h"

#include <deque>
#include <optional>

namespace leadline {

namespace {

/// The folds at a diagonal and the four sides round it, the worst first.
using Folds = std::array<double, 5>;

Folds folds_round(const Mesh& mesh, Criterion criterion, Index e, bool flipped)
{
    const Index twin = mesh.twin(e);
    Folds folds{};
    if (flipped)
        folds[0] = fold_at(mesh, criterion, mesh.opposite(twin), mesh.opposite(e), mesh.from(e), mesh.to(e));
    else
        folds[0] = fold_at(mesh, criterion, mesh.from(e), mesh.to(e), mesh.opposite(e), mesh.opposite(twin));
    for (std::size_t i = 1; const Index half : {e, twin}) {
        for (const Index side : {next_edge(half), previous_edge(half)}) {
            const Index apex = mesh.opposite(flipped ? mesh.twin(half) : side);
            if (is_judged(mesh, side))
                folds[i] =
                    fold_at(mesh, criterion, mesh.from(side), mesh.to(side), apex, mesh.opposite(mesh.twin(side)));
            ++i;
        }
    }
    std::ranges::sort(folds, std::greater{});
    return folds;
}

/// Lexicographic, so that flipping must come to an end; but a gain that is only rounding does not count.
bool is_gain(const Folds& before, const Folds& after)
{
    constexpr double rounding = 1e-9;
    const auto [old_fold, new_fold] = std::ranges::mismatch(before, after);
    return old_fold != before.end() && *new_fold < *old_fold - rounding;
}

/// Flips a copy of the surface. The Delaunay mesh is kept beside it, to count orders in and to tell which edges need a
/// mark.
class Optimizer {
public:
    Optimizer(Surface& target, const OptimizeOptions& options, Progress& progress)
        : target_(target), options_(options), progress_(progress), delaunay_(target.mesh()), work_(delaunay_)
    {
    }

    void improve(int order, double fraction)
    {
        const Mesh& mesh = work_.mesh();
        std::deque<Index> pending;
        std::vector<bool> waiting(mesh.edge_count());
        const auto enqueue = [&](Index e) {
            if (e = std::min(e, mesh.twin(e)); !waiting[e]) {
                waiting[e] = true;
                pending.push_back(e);
            }
        };
        for (Index e = 0; e < mesh.edge_count(); ++e)
            enqueue(e);
        for (std::size_t turn = 0; !pending.empty(); ++turn) {
            if (turn % 8192 == 0 && progress_.wants_frame())
                publish();
            if (turn % 8192 == 0)
                progress_.report("Optimising",
                                 fraction + (1 - fraction) * double(turn) / double(turn + 2 * pending.size()));
            const Index e = pending.front();
            pending.pop_front();
            waiting[e] = false;
            if (!is_worth_flipping(e, order))
                continue;
            flip(work_, e);
            // An edge's five folds depend on the triangles next to its own two, so those edges are looked at again too.
            for (const Index side :
                 {next_edge(e), previous_edge(e), next_edge(mesh.twin(e)), previous_edge(mesh.twin(e))}) {
                enqueue(side);
                if (const Index beyond = mesh.twin(side); beyond != no_index) {
                    enqueue(next_edge(beyond));
                    enqueue(previous_edge(beyond));
                }
            }
        }
    }

    /// Call with the local result for order 1, which stays if it is as good.
    void solve_first_order()
    {
        Surface exact(delaunay_);
        for (const Index e : best_first_order_flips(delaunay_, options_.criterion, counter(), work_.mesh()))
            flip(exact, e);
        if (measure_folding(exact.mesh(), options_.criterion).worst >=
            measure_folding(work_.mesh(), options_.criterion).worst)
            return;
        work_ = std::move(exact);
        improve(1, 0.5);
    }

    void publish()
    {
        const Mesh& mesh = work_.mesh();
        for (Index t = 0; t < mesh.triangle_count(); ++t)
            target_.set_triangle(t, mesh.triangles[t]);
        for (Index v = 0; v < mesh.vertex_count(); ++v)
            target_.set_edge(v, mesh.edge[v]);
        // Only an edge of a triangle that has changed can need a mark.
        for (Index e = 0; e < mesh.edge_count(); ++e)
            if (mesh.inside(e) && !mesh.is_wall(e) &&
                mesh.triangles[triangle_of(e)].corner != delaunay_.triangles[triangle_of(e)].corner &&
                (edge_between(delaunay_, mesh.from(e), mesh.to(e)) == no_index || !is_delaunay(mesh, e)))
                target_.set_mark(e, Mark::flipped);
    }

private:
    /// It costs a triangulation, which an unlimited order never needs.
    OrderCounter& counter()
    {
        if (!counter_)
            counter_.emplace(delaunay_);
        return *counter_;
    }

    bool is_worth_flipping(Index e, int order)
    {
        const Mesh& mesh = work_.mesh();
        if (!can_flip(mesh, e) || !options_.region.contains(mesh.position[mesh.from(e)]) ||
            !options_.region.contains(mesh.position[mesh.to(e)]))
            return false;
        const Index left = mesh.opposite(e);
        const Index right = mesh.opposite(mesh.twin(e));
        const auto allowed = [&](Index a, Index b, Index c) {
            // Points on one line are not exactly so in floating point, and would give a triangle without area.
            return thickness(mesh.position[a], mesh.position[b], mesh.position[c]) > same_position &&
                   (order == unlimited_order || counter().at_most(order, a, b, c));
        };
        return is_gain(folds_round(mesh, options_.criterion, e, false),
                       folds_round(mesh, options_.criterion, e, true)) &&
               allowed(mesh.from(e), right, left) && allowed(mesh.to(e), left, right);
    }

    Surface& target_;
    const OptimizeOptions& options_;
    Progress& progress_;
    const Mesh delaunay_;
    Surface work_;
    std::optional<OrderCounter> counter_;
};

} // namespace

void optimize(Surface& surface, const OptimizeOptions& options, Progress& progress)
{
    if (options.exact && (options.order != 1 || !options.region.everywhere()))
        throw UsageError("The exact optimum can be found only for order 1, and on the whole surface.");
    undo_flips(surface, options.region.bounds());
    Optimizer optimizer(surface, options, progress);
    // Each order is a pass over all edges. So on the way to a high or unlimited order the steps grow, by an eighth.
    constexpr int highest_on_the_way = 64;
    const int below = options.order == unlimited_order ? highest_on_the_way : options.order;
    for (int order = 1; order < below && options.incremental; order += 1 + order / 8)
        optimizer.improve(order, double(order) / below);
    optimizer.improve(options.order, 0);
    if (options.exact)
        optimizer.solve_first_order();
    optimizer.publish();
    if (options.safe)
        repair_safety(surface, Region{}.bounds(), progress);
}

} // namespace leadline
