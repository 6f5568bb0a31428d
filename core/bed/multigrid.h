#pragma once

#include "core/bed/bed_lattice.h"

#include <functional>

namespace leadline {

/// Equations for the coefficients of biquadratic B-splines on a lattice, each tied to the 5 x 5 round it. The matrix
/// must be symmetric and positive definite. Solving takes time in proportion to their number.
class SplineEquations {
public:
    using Stencil = std::array<double, 25>; ///< row by row, with the diagonal in the middle
    using Values = std::vector<double>;     ///< one for each of slots()

    /// Cell (x, y) lies under the splines (x, y) to (x + 2, y + 2).
    explicit SplineEquations(const NodeSet& cells);

    const NodeSet& unknowns() const { return levels_.front().unknowns; }
    /// The unknowns, and a rim that stays 0, so that the five neighbours in a row always follow each other.
    const NodeSet& slots() const { return levels_.front().slots; }
    /// One for each unknown, for the caller to fill.
    std::vector<Stencil>& matrix() { return levels_.front().matrix; }

    /// Improves `x` until no coefficient moves by more than `tolerance`. `poll` is called at each iteration, and may
    /// throw.
    void solve(const Values& right, Values& x, double tolerance, const std::function<void()>& poll);

private:
    struct Level {
        explicit Level(NodeSet its_unknowns);

        /// Row u of the matrix, times some values.
        double row_times(std::size_t u, const Values& values) const;
        Index slot_of(std::size_t u) const { return rows[u][2] + 2; }

        NodeSet unknowns;
        NodeSet slots;
        std::vector<std::array<Index, 5>> rows; ///< for each unknown, the slot at which each row of its stencil starts
        std::vector<std::array<Index, 2>> parents{}; ///< likewise for the 2 x 2 splines of the next level that hold it
        std::vector<Stencil> matrix;
        Values right;
        Values x;
    };

    static void coarsen(const Level& fine, Level& coarse);
    void cycle(std::size_t depth);

    std::vector<Level> levels_; ///< each with cells twice as wide as the one before
};

} // namespace leadline
