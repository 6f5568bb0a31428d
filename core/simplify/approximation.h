#pragma once

#include "core/simplify/samples.h"
#include "core/tin/fit.h"
#include "leadline/progress.h"

#include <memory>

namespace leadline {

/// Simplification stops at the first of these that it meets. A limit of 0 does not apply.
struct Limits {
    double max_error = 0;
    double rmse = 0;
    double weighted_rmse = 0;
    std::size_t vertices = 0;

    Limits with_errors_times(double factor) const
    {
        return {max_error * factor, rmse * factor, weighted_rmse * factor, vertices};
    }
};

/// A mesh of its own that gains and loses vertices to fit some samples. It holds only the vertices that it has used,
/// which keeps it small and fast, and writes itself back to a Surface on request.
class Approximation {
public:
    struct Vertex {
        Index original; ///< in the Surface
        Index sample;   ///< no_index if it stands for none
        bool fixed;     ///< never to be removed
    };

    /// Where the result goes.
    struct Target {
        Surface* surface = nullptr;
        std::vector<Index> vertex_of_sample; ///< empty if they are numbered alike
    };

    /// Vertices that cannot be lifted have the role of a shoreline in `mesh`.
    Approximation(Mesh mesh, std::vector<Vertex> vertices, std::unique_ptr<Samples> samples, const Scoring& scoring,
                  Target target);

    const Mesh& mesh() const { return own_.mesh(); }
    const Samples& samples() const { return *samples_; }
    const Scoring& scoring() const { return scoring_; }
    const Vertex& vertex(Index v) const { return vertices_[v]; }
    bool removable(Index v) const { return !vertices_[v].fixed && !mesh().retired(v); }
    std::size_t vertex_count() const { return in_use_; }
    /// Holds every triangle that an insertion has changed.
    const Box& touched() const { return touched_; }

    /// Makes a sample a vertex and returns that, or no_index if it is one already. `hint` is a triangle near it.
    Index insert(Index sample, Index hint);
    /// Starts loading the triangles that many steps away from t, and the corners of those one step nearer.
    void prefetch(Index t, std::size_t steps) const;
    void plan_removal(Index v, Hole& hole) const;
    /// `scores` are those of the filling, or none to leave that to rescore().
    void remove(Index v, Hole& hole, std::span<const Score> scores = {});
    /// Takes back the vertex that was inserted last, leaving no trace of it.
    void take_back(Hole& hole);
    /// Puts a removed vertex back.
    void reinsert(Index v, Index hint);

    /// Whether a triangle has changed since it was scored.
    bool is_stale(Index t) const { return stale_[t] != 0; }
    /// The scores that those triangles had.
    const std::vector<Score>& spoiled() const { return spoiled_; }
    void set_tolerance(double tolerance);
    /// Scores the triangles that have changed, and returns them. The figures below hold only after this.
    const std::vector<Index>& rescore();
    const Score& score(Index t) const { return scores_[t]; }

    double rmse(double more_squares = 0) const;
    double weighted_rmse(double more_squares = 0) const;
    /// The largest of the errors' shares of their limits; 0 without such limits.
    double load(const Limits& limits, const Score& more = {}) const;
    /// Whether some limit is met, for a method that adds vertices.
    bool meets(const Limits& limits) const;
    /// How many vertices to add or remove between two looks at the errors, given their `share` of what is allowed.
    /// It is at `most` that part of the vertices.
    std::size_t batch_size(double share, double most) const;

    void report(Progress& progress, double fraction);
    void finish(Progress& progress, std::span<const double> depths);
    /// The fit at every sample, were the vertices at these depths.
    Fit fit(std::span<const double> depths) const;

private:
    void connect(Index v, Index hint);
    void spoil(Index t);
    void sort_by_sample(std::vector<Index>& triangles) const;
    void set_score(Index t, const Score& score);
    void publish(std::span<const double> depths, bool sorted);

    Surface own_;
    std::vector<Vertex> vertices_;
    std::unique_ptr<Samples> samples_;
    Scoring scoring_;
    Target target_;
    bool walled_ = false;
    Box touched_;
    std::size_t in_use_ = 0;
    std::vector<Index> spare_;
    std::vector<Index> before_;

    std::vector<Score> scores_;
    std::vector<std::uint8_t> stale_;
    std::vector<Index> pending_;
    std::vector<Score> spoiled_;
    std::vector<Index> rescored_;
    Score total_;
    double largest_squares_ = 0;       ///< since the totals were last summed afresh
    std::size_t beyond_tolerance_ = 0; ///< triangles
    std::size_t plotted_ = 0;          ///< the vertex count at the last ErrorPoint
};

} // namespace leadline
