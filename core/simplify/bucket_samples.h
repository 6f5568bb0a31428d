#pragma once

#include "core/simplify/samples.h"

namespace leadline {

/// Samples anywhere, kept in one list for each triangle.
class BucketSamples : public Samples {
public:
    /// `all` is indexed by id, and has NaN depths where there is no sample. Those in `loose` are no vertices of the
    /// mesh.
    BucketSamples(std::vector<Sample> all, std::span<const Index> loose, const Mesh& mesh);

    Index id_count() const override { return Index(all_.size()); }
    Sample at(Index id) const override { return all_[id]; }
    Score score(const Mesh& mesh, Index t, const Scoring& scoring) const override;
    void score(const Mesh& mesh, const Hole& hole, Index freed, const Scoring& scoring,
               std::vector<Score>& scores) const override;
    void collect(const Mesh& mesh, Index t, std::vector<Sample>& found) const override;
    void measure(const Mesh& mesh, Index t, std::span<const double> depths, Fit& fit) const override;
    void redistribute(const Mesh& mesh, std::span<const Index> before, std::span<const Index> after, Index taken,
                      Index freed) override;

private:
    std::vector<Sample> all_;
    std::vector<std::vector<Sample>> buckets_;
    std::vector<Sample> moving_;
};

} // namespace leadline
