#pragma once

#include "core/tin/mesh.h"

namespace leadline {

enum class Direction { forward, backward };

/// How one array changed. Of its first `kept` elements, those listed in `ids` differ; the rest were cut off or
/// appended.
template <class T>
struct Patch {
    struct Side {
        std::vector<T> changed; ///< one for each id
        std::vector<T> tail;
    };

    Index kept = 0;
    bool resized = false;
    std::vector<Index> ids;
    Side before; ///< without its tail in a Delta for the views, which never go back
    Side after;

    bool empty() const { return ids.empty() && !resized; }
    const Side& toward(Direction direction) const { return direction == Direction::forward ? after : before; }
};

/// The difference between two states of a Mesh. It streams a step to the views, undoes it, and rolls it back.
struct Delta {
    Patch<Point> position;
    Patch<double> depth;
    Patch<Sounding> sounding;
    Patch<Role> role;
    Patch<Index> edge;
    Patch<Triangle> triangles;

    /// Whether it does more than change depths and soundings.
    bool changes_topology() const { return !(position.empty() && role.empty() && edge.empty() && triangles.empty()); }
    bool empty() const { return depth.empty() && sounding.empty() && !changes_topology(); }
};

/// Calls `visit` with the matching members of each argument (a Mesh, a Delta, ...), once per array of a mesh.
template <class Visit, class... Holders>
void for_each_array(const Visit& visit, Holders&... holders)
{
    visit(holders.position...);
    visit(holders.depth...);
    visit(holders.sounding...);
    visit(holders.role...);
    visit(holders.edge...);
    visit(holders.triangles...);
}

/// Brings a mesh from one side of a Delta to the other.
inline void apply(const Delta& delta, Direction direction, Mesh& mesh)
{
    for_each_array(
        [direction](const auto& patch, auto& array) {
            const auto& [changed, tail] = patch.toward(direction);
            array.resize(patch.kept);
            array.insert(array.end(), tail.begin(), tail.end());
            for (std::size_t i = 0; i < patch.ids.size(); ++i)
                array[patch.ids[i]] = changed[i];
        },
        delta, mesh);
    mesh.blocks.update(mesh.position, delta.position.kept);
}

} // namespace leadline
