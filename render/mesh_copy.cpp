#include "render/mesh_copy.h"

#include "core/base/round_number.h"
#include "core/tin/plane.h"

namespace leadline::render {

void MeshCopy::reset(Mesh mesh)
{
    mesh_ = std::move(mesh);
    summary_ = summarise(mesh_);
    chunks_.resize((mesh_.triangle_count() + triangles_per_chunk - 1) / triangles_per_chunk);
    for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk)
        remeasure(chunk);
}

void MeshCopy::apply(const Delta& delta)
{
    leadline::apply(delta, Direction::forward, mesh_);
    chunks_.resize((mesh_.triangle_count() + triangles_per_chunk - 1) / triangles_per_chunk);
    std::vector<bool> redrawn(chunks_.size());
    for (const Index t : delta.triangles.ids)
        if (t / triangles_per_chunk < chunks_.size())
            redrawn[t / triangles_per_chunk] = true;
    // After an undo and another step in one Delta, the same triangle can stand on a vertex that is somewhere else.
    for (const Index v : delta.position.ids)
        if (v < mesh_.vertex_count() && !mesh_.retired(v))
            mesh_.around(v, [&](Index e) { redrawn[triangle_of(e) / triangles_per_chunk] = true; });
    for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk)
        if (redrawn[chunk])
            remeasure(chunk);

    ++revision_;
    if (delta.depth.ids.size() > mesh_.vertex_count() / 16) {
        for (Chunk& chunk : chunks_)
            chunk.revision = revision_;
        return;
    }
    for (const Index v : delta.depth.ids)
        if (v < mesh_.vertex_count() && !mesh_.retired(v))
            mesh_.around(v, [&](Index e) { chunks_[triangle_of(e) / triangles_per_chunk].revision = revision_; });
}

void MeshCopy::remeasure(std::size_t chunk)
{
    const Index first = Index(chunk) * triangles_per_chunk;
    Chunk measured{first, std::min(first + triangles_per_chunk, mesh_.triangle_count()), {}, ++revision_};
    for (Index t = measured.first; t < measured.end; ++t)
        if (mesh_.triangles[t].inside)
            for (const Point corner : mesh_.corners(t))
                measured.bounds.add(corner);
    chunks_[chunk] = measured;
}

double MeshCopy::natural_exaggeration() const
{
    double area = 0;
    double slope = 0;
    for (Index t = 0; t < mesh_.triangle_count(); t += (mesh_.triangle_count() / 50'000) | 1U) {
        if (mesh_.triangles[t].inside) {
            area += triangle_area(mesh_, t);
            slope += triangle_area(mesh_, t) * length(Plane(mesh_, t, mesh_.depth).gradient);
        }
    }
    const double by_relief = 0.2 * summary_.extent.diagonal() / summary_.depth.span();
    return slope > 0 ? round_number_below(std::clamp(std::min(by_relief, 0.7 * area / slope), 1.0, 500.0)) : 1;
}

} // namespace leadline::render
