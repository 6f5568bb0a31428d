#include "ui/worker/preview.h"

namespace leadline::ui {

namespace {

/// The stretches of `after` that leave the lines of `before`.
std::vector<Contour> new_stretches(const std::vector<Contour>& before, const std::vector<Contour>& after)
{
    std::vector<Point> known;
    for (const Contour& contour : before)
        known.insert(known.end(), contour.points.begin(), contour.points.end());
    std::sort(known.begin(), known.end());
    const auto is_new = [&](Point p) { return !std::binary_search(known.begin(), known.end(), p); };
    std::vector<Contour> stretches;
    for (const auto& [level, points] : after) {
        bool drawing = false;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const bool draw = is_new(points[i - 1]) || is_new(points[i]);
            if (draw && !drawing)
                stretches.push_back({level, {points[i - 1]}});
            if (draw)
                stretches.back().points.push_back(points[i]);
            drawing = draw;
        }
    }
    return stretches;
}

} // namespace

Previewed preview_of(Document& document, const Step& step, Progress& progress)
{
    const Mesh& mesh = document.mesh();
    const std::vector<double>& levels = document.levels();
    const auto stretches_in = [&](std::span<const Index> triangles) {
        std::vector<Contour> stretches;
        for (Index done = 0; const Index t : triangles) {
            if (t < done)
                continue;
            const Index first = t - t % Chunk::size;
            done = std::min(first + Chunk::size, mesh.triangle_count());
            std::ranges::move(trace_chunk(mesh, measure_chunk(mesh, first, done), levels).stretches,
                              std::back_inserter(stretches));
        }
        return stretches;
    };
    Delta change;
    std::vector<Contour> after;
    Previewed previewed;
    document.try_out(step, progress, [&](const Delta& delta) {
        change = delta;
        const std::vector<Index> triangles = changed_triangles(delta, mesh);
        after = stretches_in(triangles);
        previewed.contours_after = count_contours_through(mesh, triangles, levels);
    });
    std::vector<Index> triangles = changed_triangles(change, mesh);
    previewed.contours_before = count_contours_through(mesh, triangles, levels);
    triangles.push_back(mesh.triangle_count() - 1); // new triangles join the last chunk
    previewed.new_stretches = new_stretches(stretches_in(triangles), after);
    return previewed;
}

} // namespace leadline::ui
