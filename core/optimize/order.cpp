#include "core/optimize/order.h"

#include "core/geometry/predicates.h"
#include "core/tin/locate.h"
#include "core/tin/triangulator.h"

namespace leadline {

OrderCounter::OrderCounter(const Mesh& mesh) : delaunay_(loose_vertices(mesh.position, mesh.depth))
{
    Triangulator triangulator;
    triangulator.insert(mesh.position, vertices_in(mesh, {}));
    triangulator.copy_to(delaunay_);
}

bool OrderCounter::at_most(int order, Index a, Index b, Index c)
{
    const auto& at = delaunay_.position;
    const auto most = static_cast<std::size_t>(order) + 3; // the corners are in the list too
    found_ = {a, b, c};
    const auto look_at = [&](Index v) {
        if (in_circle(at[a], at[b], at[c], at[v]) && std::ranges::find(found_, v) == found_.end())
            found_.push_back(v);
    };
    for (std::size_t i = 0; i < found_.size() && found_.size() <= most; ++i) {
        delaunay_.around(found_[i], [&](Index e) {
            if (const Index v = delaunay_.to(e); v != a && v != b && v != c)
                look_at(v);
            // On the hull, one neighbour is at the end of no edge that leaves the vertex.
            if (delaunay_.twin(previous_edge(e)) == no_index)
                look_at(delaunay_.opposite(e));
        });
    }
    return found_.size() <= most;
}

int OrderCounter::up_to(int most, Index a, Index b, Index c)
{
    return at_most(most, a, b, c) ? static_cast<int>(found_.size()) - 3 : most;
}

} // namespace leadline
