#pragma once

#include "core/live/relief.h"

namespace leadline::render {

/// The views' own copy of the surface, kept up to date with Deltas.
class MeshCopy {
public:
    void reset(Mesh mesh, std::vector<Chunk> chunks);
    void apply(const Delta& delta, std::vector<Chunk> chunks);
    void set_relief(std::shared_ptr<const Relief> relief) { relief_ = std::move(relief); }

    const Mesh& mesh() const { return mesh_; }
    const std::vector<Chunk>& chunks() const { return chunks_; }
    /// Null unless the mesh is too large to draw whole. It may lag behind the mesh while a step runs.
    const Relief* relief() const { return relief_.get(); }
    /// Of the surface as it was opened.
    const MeshSummary& summary() const { return summary_; }
    /// The usual distance between its vertices then.
    double spacing() const { return std::sqrt(2 * summary_.area / double(summary_.triangles)); }
    /// Subtracted from positions before they become floats.
    Point origin() const { return summary_.extent.centre(); }
    /// The vertical exaggeration that shows the relief without turning noise into spikes.
    double natural_exaggeration() const;
    /// The depths without the few extremes, which would use up a colour scale.
    Range usual_depths() const;

private:
    Mesh mesh_;
    MeshSummary summary_;
    std::vector<Chunk> chunks_;
    std::shared_ptr<const Relief> relief_;
};

} // namespace leadline::render
