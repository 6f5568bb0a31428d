#include "core/chart/charted_extent.h"

namespace leadline {
namespace {

bool is_rejected_corner(const Mesh& mesh, Index v)
{
    return mesh.sounding[v].rejected != 0 && mesh.in_use(v) && mesh.role[v] != Role::shoreline;
}

/// Whether the chart must reach the vertex, even if simplifying has retired it.
bool anchors_chart(const Mesh& mesh, Index v)
{
    return mesh.is_checked(v) || (mesh.role[v] == Role::shoreline && mesh.in_use(v));
}

/// Flags the vertices of the islands that have a rejected sounding and no anchor; empty if there are none.
std::vector<bool> rejected_islands(const Mesh& mesh)
{
    std::vector<bool> flagged;
    std::vector<bool> seen(mesh.vertex_count());
    std::vector<Index> patch;
    for (Index start = 0; start < mesh.vertex_count(); ++start) {
        if (seen[start] || !is_rejected_corner(mesh, start))
            continue;
        // The search stops at anchors, so it stays near the rejected soundings.
        bool anchored = false;
        Box box;
        seen[start] = true;
        patch.assign(1, start);
        for (std::size_t i = 0; i < patch.size(); ++i) {
            box.add(mesh.position[patch[i]]);
            mesh.around(patch[i], [&](Index e) {
                for (const Index v : {mesh.to(e), mesh.opposite(e)}) {
                    if (!mesh.inside(e) || seen[v])
                        continue;
                    if (anchors_chart(mesh, v)) {
                        anchored = true;
                    } else {
                        seen[v] = true;
                        patch.push_back(v);
                    }
                }
            });
        }
        if (!anchored)
            mesh.each_vertex_in(box, [&](Index v) { anchored = anchored || (mesh.retired(v) && mesh.is_checked(v)); });
        if (anchored)
            continue;
        flagged.resize(mesh.vertex_count());
        for (const Index v : patch)
            flagged[v] = true;
    }
    // With every sounding rejected, there is nothing else to show.
    for (Index v = 0; v < flagged.size(); ++v)
        if (mesh.in_use(v) && !flagged[v])
            return flagged;
    return {};
}

} // namespace

Box charted_extent(const Mesh& mesh)
{
    const std::vector<bool> islands = rejected_islands(mesh);
    Box surface;
    Box anchors;
    Box rejected;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (anchors_chart(mesh, v))
            anchors.add(mesh.position[v]);
        if (!mesh.in_use(v) || (!islands.empty() && islands[v]))
            continue;
        surface.add(mesh.position[v]);
        if (is_rejected_corner(mesh, v))
            rejected.add(mesh.position[v]);
    }
    if (rejected.empty() || anchors.empty() || anchors.diagonal() == 0)
        return surface;
    // A rejected sounding on the survey's edge leaves water that is worth showing whole. One beyond that is a stray
    // fix, which a hull has joined to the rest.
    constexpr double edge_share = 0.1; // of the diagonal
    const Box near = anchors.grown(edge_share * anchors.diagonal());
    return near.contains(rejected.min) && near.contains(rejected.max) ? surface : anchors;
}

ChartedMesh::ChartedMesh(const Mesh& mesh) : whole_(mesh)
{
    const std::vector<bool> islands = rejected_islands(mesh);
    if (islands.empty())
        return;
    Mesh& trimmed = trimmed_.emplace(mesh);
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (islands[v])
            trimmed.role[v] = Role::outside;
    for (Triangle& triangle : trimmed.triangles)
        if (islands[triangle.corner[0]])
            triangle.inside = 0;
}

} // namespace leadline
