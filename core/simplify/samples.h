#pragma once

#include "core/tin/fit.h"
#include "core/tin/hole.h"

namespace leadline {

/// How a sample's weight w and error e give its rank.
enum class Weighting {
    sigma, ///< sqrt(w) |e|: the error in standard deviations
    paper, ///< w |e|
    none,
};

/// A point to be approximated.
struct Sample {
    Point position;
    double depth;
    float weight;
    Index id;
};

/// How well one triangle fits the samples under it.
struct Score {
    double priority = 0;     ///< the square of the highest rank
    Index sample = no_index; ///< the one that has it
    double max_error = 0;
    double squares = 0;
    double weighted_squares = 0;
};

struct Scoring {
    Weighting weighting = Weighting::sigma;
    double tolerance = 0; ///< samples within it have no rank
    /// A triangle with a shoreline corner cannot be lifted, so a sample that it passes below gets `forced` priority and
    /// an infinite error.
    bool safe = false;
    bool needs_errors = true; ///< false if only the priority and its sample matter

    static constexpr double forced = 1e100;
    /// What a squared error is multiplied by.
    double factor(double weight) const
    {
        return weighting == Weighting::none ? 1 : weighting == Weighting::sigma ? weight : weight * weight;
    }
};

/// The samples under the triangles of a changing mesh. Const members may run on several threads.
class Samples {
public:
    virtual ~Samples() = default;

    /// Ids are below this. One that is no sample has a NaN depth.
    virtual Index id_count() const = 0;

    virtual Sample at(Index id) const = 0;
    /// Starts loading what at() is going to read.
    virtual void prefetch(Index /*id*/) const {}
    virtual Score score(const Mesh& mesh, Index t, const Scoring& scoring) const = 0;
    /// Replaces `scores` with those of a hole's filling. `freed` is the sample of the vertex that would go, if it has
    /// one.
    virtual void score(const Mesh& mesh, const Hole& hole, Index freed, const Scoring& scoring,
                       std::vector<Score>& scores) const = 0;
    /// Appends those under a triangle; its corners may be among them.
    virtual void collect(const Mesh& mesh, Index t, std::vector<Sample>& found) const = 0;
    /// Adds those under a triangle, but for its corners, to a fit of the given depths.
    virtual void measure(const Mesh& mesh, Index t, std::span<const double> depths, Fit& fit) const = 0;

    /// The triangles `before` have become those `after`, and a sample has been `taken` as a vertex or `freed`.
    virtual void redistribute(const Mesh& mesh, std::span<const Index> before, std::span<const Index> after,
                              Index taken, Index freed) = 0;

    std::size_t count = 0; ///< that errors are averaged over, vertices included
    double total_weight = 0;
};

} // namespace leadline
