#pragma once

#include "core/chart/local_contours.h"
#include "core/live/relief.h"
#include "core/tin/fit.h"

#include <optional>

namespace leadline {

/// The contours of every chunk. Successive versions share those that have not changed.
using LiveContours = std::vector<std::shared_ptr<const ChunkContours>>;

/// What is derived from a mesh, kept up to date from its Deltas at a cost that follows the change, not the mesh.
/// Each result is worked out only when it is asked for.
class LiveSurface {
public:
    /// Larger meshes get a Relief.
    static constexpr Index most_drawn_triangles = 1'000'000;

    /// The mesh must outlive it.
    explicit LiveSurface(const Mesh& mesh);

    /// Call with every change, once the mesh has been through it.
    void note(const Delta& delta);
    void set_levels(std::vector<double> levels);

    const std::vector<Chunk>& chunks() const { return chunks_; }
    const LiveContours& contours();
    /// The share of the surface that contours() would have to trace again.
    double untraced_share() const;
    /// Null for a small mesh.
    std::shared_ptr<const Relief> relief();
    Fit fit();
    MeshSummary summary();

private:
    struct Block {
        Fit fit;
        std::size_t vertices = 0;
    };

    void remeasure(std::span<const Index> chunks);
    void spoil_everything();
    void update_blocks();

    const Mesh& mesh_;
    std::vector<double> levels_;
    std::vector<Chunk> chunks_;
    LiveContours contours_;                    ///< null where out of date
    std::vector<std::optional<Block>> blocks_; ///< likewise empty
    std::shared_ptr<const Relief> relief_;
    std::vector<Box> stale_relief_;
};

} // namespace leadline
