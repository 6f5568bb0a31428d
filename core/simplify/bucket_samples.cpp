#include "core/simplify/bucket_samples.h"

#include "core/tin/fit.h"
#include "core/tin/locate.h"
#include "core/tin/plane.h"

namespace leadline {

namespace {

/// Finds which of a few triangles holds each of a run of nearby points.
class LocalLocator {
public:
    void clear()
    {
        facets_.clear();
        last_ = 0;
    }
    void add(const Mesh& mesh, const Triangle& triangle, Index label)
    {
        if (triangle.inside)
            facets_.push_back({{mesh.position[triangle.corner[0]], mesh.position[triangle.corner[1]],
                                mesh.position[triangle.corner[2]]},
                               label});
    }

    Index label_at(Point p)
    {
        // Rounding can leave a point on an edge just outside both triangles, so the nearest miss counts.
        double best = facets_[last_].margin(p);
        for (std::size_t i = 0; best < 0 && i < facets_.size(); ++i) {
            if (const double margin = facets_[i].margin(p); margin > best) {
                best = margin;
                last_ = i;
            }
        }
        return facets_[last_].label;
    }

private:
    struct Facet {
        std::array<Point, 3> corner;
        Index label;

        /// Negative outside.
        double margin(Point p) const
        {
            const Point a = corner[0] - p;
            const Point b = corner[1] - p;
            const Point c = corner[2] - p;
            return std::min({cross(a, b), cross(b, c), cross(c, a)});
        }
    };

    std::vector<Facet> facets_;
    std::size_t last_ = 0;
};

/// Scores the samples under one triangle.
class TriangleScorer {
public:
    TriangleScorer(const Mesh& mesh, const std::array<Index, 3>& c, const Scoring& scoring)
        : plane_({mesh.position[c[0]], mesh.position[c[1]], mesh.position[c[2]]},
                 {mesh.depth[c[0]], mesh.depth[c[1]], mesh.depth[c[2]]}),
          scoring_(scoring),
          pinned_(scoring.safe && std::ranges::any_of(c, [&](Index v) { return mesh.role[v] == Role::shoreline; }))
    {
    }

    void add(const Sample& sample, Score& score) const
    {
        const double excess = plane_.at(sample.position) - sample.depth;
        const bool forced = pinned_ && excess > depth_rounding;
        score.squares += excess * excess;
        score.weighted_squares += sample.weight * excess * excess;
        score.max_error = std::max(score.max_error, forced ? infinity : std::abs(excess));
        if (!forced && std::abs(excess) <= scoring_.tolerance)
            return;
        const double priority =
            forced ? Scoring::forced * (1 + excess) : scoring_.factor(sample.weight) * excess * excess;
        // Ties go to the lowest id, so that the order within a bucket does not matter.
        if (priority > score.priority || (priority == score.priority && sample.id < score.sample)) {
            score.priority = priority;
            score.sample = sample.id;
        }
    }

private:
    Plane plane_;
    Scoring scoring_;
    bool pinned_; ///< it cannot be lifted afterwards, so it has to be safe as it is
};

LocalLocator& fresh_locator()
{
    thread_local LocalLocator locator;
    locator.clear();
    return locator;
}

} // namespace

BucketSamples::BucketSamples(std::vector<Sample> all, std::span<const Index> loose, const Mesh& mesh)
    : all_(std::move(all)), buckets_(mesh.triangles.size())
{
    for (const Sample& sample : all_) {
        if (!std::isnan(sample.depth)) {
            ++count;
            total_weight += sample.weight;
        }
    }
    Index hint = 0;
    for (const Index id : loose) {
        hint = locate(mesh, all_[id].position, hint).triangle();
        buckets_[hint].push_back(all_[id]);
    }
}

Score BucketSamples::score(const Mesh& mesh, Index t, const Scoring& scoring) const
{
    Score score;
    if (buckets_[t].empty())
        return score;
    const TriangleScorer scorer(mesh, mesh.triangles[t].corner, scoring);
    for (const Sample& sample : buckets_[t])
        scorer.add(sample, score);
    return score;
}

void BucketSamples::score(const Mesh& mesh, const Hole& hole, Index freed, const Scoring& scoring,
                          std::vector<Score>& scores) const
{
    thread_local std::vector<TriangleScorer> reused;
    std::vector<TriangleScorer>& scorers = reused;
    LocalLocator& locator = fresh_locator();
    scorers.clear();
    for (const Triangle& triangle : hole.filling) {
        locator.add(mesh, triangle, Index(scorers.size()));
        scorers.emplace_back(mesh, triangle.corner, scoring);
    }
    scores.assign(scorers.size(), {});
    const auto add = [&](const Sample& sample) {
        const Index i = locator.label_at(sample.position);
        scorers[i].add(sample, scores[i]);
    };
    for (const Index t : hole.slots)
        std::ranges::for_each(buckets_[t], add);
    if (freed != no_index)
        add(all_[freed]);
}

void BucketSamples::collect(const Mesh& /*mesh*/, Index t, std::vector<Sample>& found) const
{
    found.insert(found.end(), buckets_[t].begin(), buckets_[t].end());
}

void BucketSamples::measure(const Mesh& mesh, Index t, std::span<const double> depths, Fit& fit) const
{
    const Plane plane(mesh, t, depths);
    for (const Sample& sample : buckets_[t])
        fit.add(plane.at(sample.position) - sample.depth, sample.weight);
}

void BucketSamples::redistribute(const Mesh& mesh, std::span<const Index> before, std::span<const Index> after,
                                 Index taken, Index freed)
{
    buckets_.resize(mesh.triangles.size());
    moving_.clear();
    for (const Index t : before) {
        moving_.insert(moving_.end(), buckets_[t].begin(), buckets_[t].end());
        buckets_[t] = std::vector<Sample>(); // not clear(): the first triangles would keep room for all samples
    }
    if (freed != no_index)
        moving_.push_back(all_[freed]);
    LocalLocator& locator = fresh_locator();
    for (const Index t : after)
        locator.add(mesh, mesh.triangles[t], t);
    for (const Sample& sample : moving_) {
        if (sample.id == taken)
            continue;
        std::vector<Sample>& bucket = buckets_[locator.label_at(sample.position)];
        if (bucket.empty())
            bucket.reserve(1 + moving_.size() / after.size());
        bucket.push_back(sample);
    }
}

} // namespace leadline
