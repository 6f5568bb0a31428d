#pragma once

#include "core/tin/mesh.h"

namespace leadline {

enum class Direction { forward, backward };

/// The elements of one array that were added, removed or changed. A value that does not exist on one side is T{}.
template <class T>
struct Patch {
    Index size_before = 0;
    Index size_after = 0;
    std::vector<Index> ids;
    std::vector<T> before;
    std::vector<T> after;

    bool empty() const { return ids.empty() && size_before == size_after; }
    Index size(Direction direction) const { return direction == Direction::forward ? size_after : size_before; }
    const std::vector<T>& values(Direction direction) const { return direction == Direction::forward ? after : before; }
};

/// The difference between two states of a Mesh. It streams a step to the views, undoes it, and rolls it back.
struct Delta {
    Patch<Point> position;
    Patch<double> depth;
    Patch<Role> role;
    Patch<Index> edge;
    Patch<Triangle> triangles;

    /// Whether it does more than change depths.
    bool changes_topology() const { return !(position.empty() && role.empty() && edge.empty() && triangles.empty()); }
    bool empty() const { return depth.empty() && !changes_topology(); }
};

/// Calls `visit` with the matching members of each argument (a Mesh, a Delta, ...), once per array of a mesh.
template <class Visit, class... Holders>
void for_each_array(const Visit& visit, Holders&... holders)
{
    visit(holders.position...);
    visit(holders.depth...);
    visit(holders.role...);
    visit(holders.edge...);
    visit(holders.triangles...);
}

/// Brings a mesh from one side of a Delta to the other.
inline void apply(const Delta& delta, Direction direction, Mesh& mesh)
{
    for_each_array(
        [direction](const auto& patch, auto& array) {
            array.resize(patch.size(direction));
            for (std::size_t i = 0; i < patch.ids.size(); ++i)
                if (patch.ids[i] < array.size())
                    array[patch.ids[i]] = patch.values(direction)[i];
        },
        delta, mesh);
}

} // namespace leadline
