#include "core/simplify/refine.h"

#include "core/tin/safety.h"

namespace leadline {
namespace {

/// Makes a sample that must be inserted for safety outrank every other.
constexpr double forced = 1e100;

} // namespace

Refiner::Refiner(Approximation& approximation, double tolerance, bool safe)
    : approximation_(approximation), tolerance_(std::max(tolerance, depth_rounding)), safe_(safe)
{
    for (Index t = 0; t < approximation_.mesh.triangle_count(); ++t)
        rescore(t);
}

void Refiner::rescore(Index t)
{
    const Mesh& mesh = approximation_.mesh;
    scores_.resize(mesh.triangles.size());
    Score& score = scores_[t];
    squared_error_ -= score.squared_error;
    score = {0, score.version + 1};

    const auto& samples = approximation_.samples[t];
    const bool pinned = safe_ && !std::ranges::all_of(mesh.triangles[t].corner,
                                                      [&](Index v) { return bool(approximation_.movable[v]); });
    const Plane plane(mesh, t, mesh.depth);
    Candidate best{-1, t, score.version, no_index};
    for (Index i = 0; i < samples.size(); ++i) {
        const double excess = plane.at(samples[i].position) - samples[i].depth;
        score.squared_error += excess * excess;
        const double priority = pinned && excess > depth_rounding ? forced * (1 + excess)
                                : std::abs(excess) > tolerance_   ? samples[i].weight * excess * excess
                                                                  : -1;
        if (priority > best.priority) {
            best.priority = priority;
            best.sample = i;
        }
    }
    squared_error_ += score.squared_error;
    if (best.sample != no_index)
        queue_.push(best);
}

bool Refiner::refine(std::size_t vertices, double rmse, Progress& progress)
{
    const double enough = rmse * rmse * double(approximation_.points);
    for (std::size_t inserted = 0; !queue_.empty();) {
        const Candidate next = queue_.top();
        const bool current = next.version == scores_[next.triangle].version;
        const bool done = approximation_.vertices >= vertices || (rmse > 0 && squared_error_ <= enough);
        if (current && done && next.priority < forced)
            return true;
        queue_.pop();
        if (!current)
            continue;
        // Early insertions move many samples each, so reports start out frequent.
        if (++inserted < 256 || inserted % 64 == 0)
            progress.report("Simplifying", std::log(double(approximation_.vertices)) /
                                               std::log(double(std::min(vertices, approximation_.goal.size()) + 2)));
        const Index v = approximation_.samples[next.triangle][next.sample].vertex;
        approximation_.insert(next.triangle, next.sample);
        approximation_.mesh.around(v, [&](Index e) { rescore(triangle_of(e)); });
    }
    return false;
}

} // namespace leadline
