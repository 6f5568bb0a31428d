#include "core/optimize/first_order.h"

#include "core/base/assertion.h"
#include "core/edit/vertices.h"
#include "core/tin/flip.h"

#include <optional>

// A triangulation of order 1 differs from the Delaunay one only by flips in quadrilaterals that do not overlap. The
// fold at an edge then depends on at most two of those choices. Forbidding every pair of choices whose fold is above
// some threshold gives clauses of two literals, which is 2-SAT; a search over the threshold finds the lowest that can
// be met.

namespace leadline {

namespace {

/// Two decisions that together give a fold. Decision 2 q keeps quadrilateral q as it is, and 2 q + 1 flips it, so `d ^
/// 1` is the opposite of d. A fold that depends on one decision has it twice.
struct Pairing {
    double fold;
    Index one;
    Index other;
};

/// Decisions, one of each pair, that avoid the forbidden pairings; nothing if there are none.
std::optional<std::vector<bool>> decide(std::span<const Pairing> forbidden, const std::vector<bool>& preferred)
{
    std::vector<std::vector<Index>> entails(2 * preferred.size());
    for (const auto& [fold, one, other] : forbidden) {
        entails[one].push_back(other ^ 1U);
        entails[other].push_back(one ^ 1U);
    }
    std::vector<bool> taken(entails.size());
    std::vector<Index> trail;
    // If all that a decision entails is free of contradiction, it can never be the cause of one later.
    const auto attempt = [&](Index first) {
        trail = {first};
        taken[first] = true;
        for (std::size_t i = 0; i < trail.size(); ++i) {
            if (taken[trail[i] ^ 1U]) {
                for (const Index decision : trail)
                    taken[decision] = false;
                return false;
            }
            for (const Index next : entails[trail[i]])
                if (!taken[next])
                    taken[trail.emplace_back(next)] = true;
        }
        return true;
    };
    for (Index q = 0; q < preferred.size(); ++q)
        if (const Index liked = 2 * q + (preferred[q] ? 1 : 0);
            !taken[liked] && !taken[liked ^ 1U] && !attempt(liked) && !attempt(liked ^ 1U))
            return std::nullopt;
    return taken;
}

/// The quadrilaterals whose other diagonal gives two triangles of order 1.
class Choices {
public:
    Choices(const Mesh& mesh, OrderCounter& counter, const Mesh& other)
        : mesh_(mesh), quadrilateral_(mesh.triangles.size(), no_index)
    {
        // Where two overlap, the one that is flipped in the preferred triangulation gets the triangle.
        for (const bool liked : {true, false}) {
            for (Index e = 0; e < mesh.edge_count(); ++e) {
                const Index twin = mesh.twin(e);
                if (twin < e || !can_flip(mesh, e) || quadrilateral_[triangle_of(e)] != no_index ||
                    quadrilateral_[triangle_of(twin)] != no_index)
                    continue;
                const Index left = mesh.opposite(e);
                const Index right = mesh.opposite(twin);
                if ((edge_between(other, left, right) != no_index) != liked ||
                    !counter.at_most(1, mesh.from(e), right, left) || !counter.at_most(1, mesh.to(e), left, right))
                    continue;
                quadrilateral_[triangle_of(e)] = quadrilateral_[triangle_of(twin)] = Index(diagonals.size());
                diagonals.push_back(e);
                preferred.push_back(liked);
            }
        }
    }

    /// The worst first. Edges that no choice affects are left out.
    std::vector<Pairing> pairings(Criterion criterion) const
    {
        std::vector<Pairing> all;
        for (Index e = 0; e < mesh_.edge_count(); ++e) {
            const Index twin = mesh_.twin(e);
            if (twin < e || !is_judged(mesh_, e))
                continue;
            if (const Index q = quadrilateral_[triangle_of(e)]; q != no_index && diagonals[q] == e) {
                all.push_back(
                    {fold_at(mesh_, criterion, mesh_.from(e), mesh_.to(e), mesh_.opposite(e), mesh_.opposite(twin)),
                     2 * q, 2 * q});
                all.push_back(
                    {fold_at(mesh_, criterion, mesh_.opposite(twin), mesh_.opposite(e), mesh_.from(e), mesh_.to(e)),
                     2 * q + 1, 2 * q + 1});
                continue;
            }
            for (const auto& [one, left] : apexes(e))
                for (const auto& [other, right] : apexes(twin))
                    if (one != no_index || other != no_index)
                        all.push_back({fold_at(mesh_, criterion, mesh_.from(e), mesh_.to(e), left, right),
                                       one != no_index ? one : other, other != no_index ? other : one});
        }
        std::ranges::stable_sort(all, std::greater{}, &Pairing::fold);
        return all;
    }

    std::vector<Index> diagonals;
    std::vector<bool> preferred;

private:
    /// The third corner of the triangle at a half-edge, for each decision that there is.
    std::vector<std::pair<Index, Index>> apexes(Index e) const
    {
        const Index q = quadrilateral_[triangle_of(e)];
        if (q == no_index)
            return {{no_index, mesh_.opposite(e)}};
        const Index beyond = triangle_of(diagonals[q]) == triangle_of(e) ? mesh_.twin(diagonals[q]) : diagonals[q];
        return {{2 * q, mesh_.opposite(e)}, {2 * q + 1, mesh_.opposite(beyond)}};
    }

    const Mesh& mesh_;
    std::vector<Index> quadrilateral_; ///< of each triangle
};

} // namespace

std::vector<Index> best_first_order_flips(const Mesh& mesh, Criterion criterion, OrderCounter& counter,
                                          const Mesh& preferred)
{
    const Choices choices(mesh, counter, preferred);
    const std::vector<Pairing> pairings = choices.pairings(criterion);
    // The more of the worst pairings that can be forbidden, the better. Usually few can, so the search grows from below
    // before it bisects.
    std::size_t possible = 0;
    for (std::size_t impossible = pairings.size() + 1; impossible - possible > 1;) {
        const std::size_t count = std::min((possible + impossible) / 2, 4 * possible + 1);
        if (decide(std::span(pairings).first(count), choices.preferred))
            possible = count;
        else
            impossible = count;
    }
    const std::vector<bool> taken = decide(std::span(pairings).first(possible), choices.preferred).value();
    std::vector<Index> flips;
    for (std::size_t q = 0; q < choices.diagonals.size(); ++q) {
        LEADLINE_ASSERT(taken[2 * q] != taken[2 * q + 1]);
        if (taken[2 * q + 1])
            flips.push_back(choices.diagonals[q]);
    }
    return flips;
}

} // namespace leadline
