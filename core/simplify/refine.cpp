#include "core/simplify/refine.h"

#include "core/base/scramble.h"
#include "core/simplify/ranking.h"

namespace leadline {

namespace {

std::size_t next_batch(const Approximation& approximation, const Limits& limits)
{
    // Picks in one batch do not see each other, so a larger share is faster and wastes more vertices.
    constexpr double largest_share = 1.0 / 24;
    const std::size_t size = approximation.batch_size(approximation.load(limits), largest_share);
    if (limits.vertices == 0)
        return size;
    if (approximation.vertex_count() >= limits.vertices)
        return 1; // only what safety forces
    return std::min(size, limits.vertices - approximation.vertex_count());
}

/// Each doubling of the vertices takes about as long as the one before.
void report(Approximation& approximation, const Limits& limits, Progress& progress)
{
    const std::size_t most = limits.vertices > 0 ? limits.vertices : approximation.samples().count;
    approximation.report(progress, std::log(double(approximation.vertex_count())) / std::log(double(most + 2)));
}

} // namespace

void refine(Approximation& approximation, const Limits& limits, Progress& progress)
{
    approximation.rescore();
    Ranking ranking(approximation);
    std::vector<Tournament::Entry> picks;
    for (std::size_t round = 0; !approximation.meets(limits) || ranking.highest_priority() >= Scoring::forced;
         ++round) {
        const std::size_t batch = next_batch(approximation, limits);
        // The first few vertices are slow and worth watching. Later ones are too quick to report one by one.
        if (batch > 1 || round < 64 || round % 16 == 0)
            report(approximation, limits, progress);
        ranking.take(batch, picks);
        if (picks.empty())
            return; // a sample that shares its place with a vertex cannot be inserted
        for (std::size_t i = 0; i < picks.size(); ++i) {
            // The picks lie all over the mesh, so each would otherwise start with a long wait for memory.
            for (std::size_t rings = 0; rings < 3; ++rings)
                if (const std::size_t ahead = i + 3 - rings; ahead < picks.size())
                    approximation.prefetch(picks[ahead].item, rings);
            if (i + 3 < picks.size())
                approximation.samples().prefetch(picks[i + 3].tie);
            const auto [priority, sample, t] = picks[i];
            // An earlier pick may have redrawn the triangle, and mended this sample too.
            if (!approximation.is_stale(t))
                approximation.insert(sample, t);
        }
        for (const Index t : approximation.rescore())
            ranking.enter(t);
    }
}

void insert_in_order(Approximation& approximation, std::span<Ranked> samples, const Limits& limits, Progress& progress)
{
    const auto before = [](const Ranked& a, const Ranked& b) {
        if (a.value != b.value)
            return a.value > b.value;
        return scrambled(a.sample) < scrambled(b.sample); // on level ground, spread out and not row by row
    };
    std::size_t sorted = 0;
    Index hint = 0;
    for (std::size_t next = 0; next < samples.size() && !approximation.meets(limits);) {
        report(approximation, limits, progress);
        const std::size_t end = std::min(samples.size(), next + next_batch(approximation, limits));
        if (end > sorted) {
            // Most samples are never reached, so they are sorted only a stretch at a time.
            const auto stretch = samples.subspan(sorted);
            sorted = std::min(samples.size(), std::max(4 * end, samples.size() / 64));
            const auto last = samples.begin() + static_cast<std::ptrdiff_t>(sorted);
            std::nth_element(stretch.begin(), last, stretch.end(), before);
            std::sort(stretch.begin(), last, before);
        }
        std::ranges::sort(samples.subspan(next, end - next), {}, &Ranked::sample); // for short walks
        for (; next < end; ++next) {
            while (is_spare(approximation.mesh().triangles[hint]))
                hint = (hint + 1) % approximation.mesh().triangle_count();
            if (const Index v = approximation.insert(samples[next].sample, hint); v != no_index)
                hint = triangle_of(approximation.mesh().edge[v]);
        }
        approximation.rescore();
    }
}

} // namespace leadline
