#pragma once

#include "core/tin/delta.h"

namespace leadline::render {

/// The views' own copy of the surface, kept up to date with Deltas. Its triangles are grouped into chunks, so that a
/// view can redo only those that changed and skip those out of sight.
class MeshCopy {
public:
    static constexpr Index triangles_per_chunk = 16384;

    struct Chunk {
        Index first = 0;
        Index end = 0;
        Box bounds;
        std::uint64_t revision = 0; ///< never repeats, not even after reset()
    };

    void reset(Mesh mesh);
    void apply(const Delta& delta);

    const Mesh& mesh() const { return mesh_; }
    const std::vector<Chunk>& chunks() const { return chunks_; }
    /// Of the surface as it was opened.
    const MeshSummary& summary() const { return summary_; }
    /// Subtracted from positions before they become floats.
    Point origin() const { return summary_.extent.centre(); }

    /// The vertical exaggeration that shows the relief without turning noise into spikes.
    double natural_exaggeration() const;

private:
    void remeasure(std::size_t chunk);

    Mesh mesh_;
    MeshSummary summary_;
    std::vector<Chunk> chunks_;
    std::uint64_t revision_ = 0;
};

} // namespace leadline::render
