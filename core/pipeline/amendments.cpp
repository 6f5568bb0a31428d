#include "core/clean/reject.h"
#include "core/pipeline/document.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"

// Which soundings a document's chart answers for.

namespace leadline {

Amendments Document::amendments() const
{
    const Mesh& present = mesh();
    Amendments amendments{rejected_positions(present)};
    for (const History::Entry& entry : std::span(history_.entries).first(history_.position)) {
        for (const Index v : entry.delta.role.ids)
            if (present.role[v] == Role::outside && v < surveyed_vertices_)
                amendments.cut_off.push_back(present.position[v]);
        // A vertex whose sounding got deeper has lost a shoaler one at the same position.
        const Patch<Sounding>& changed = entry.delta.sounding;
        for (std::size_t i = 0; i < changed.ids.size(); ++i)
            if (const Index v = changed.ids[i]; changed.before.changed[i].depth < changed.after.changed[i].depth)
                amendments.overruled.push_back(
                    {present.position[v], changed.before.changed[i].depth, present.sounding[v].depth});
    }
    std::ranges::stable_sort(amendments.overruled, std::less{}, &UnsafeSounding::position);
    std::sort(amendments.cut_off.begin(), amendments.cut_off.end());
    for (Index v = surveyed_vertices_; v < present.vertex_count(); ++v) {
        amendments.added_outside += present.sounding[v].exists() && present.role[v] == Role::outside ? 1U : 0U;
        if (present.is_checked(v)) {
            amendments.added.push_back(present.position[v]);
            amendments.added_depths.push_back(present.sounding[v].depth);
        }
    }
    return amendments;
}

std::vector<UnsafeSounding> Document::rejected_shoals() const
{
    const Mesh& present = mesh();
    std::vector<UnsafeSounding> shoals;
    Index hint = 0;
    for (Index v = 0; v < present.vertex_count(); ++v)
        if (present.sounding[v].rejected != 0 && present.role[v] != Role::outside)
            shoals.push_back({present.position[v], present.sounding[v].depth, depth_over(present, v, hint)});
    for (const auto& [position, depth, counting] : amendments().overruled)
        shoals.push_back({position, depth, depth_at(present, position, hint).value_or(depth)});
    constexpr double same_depth = 1e-6; // metres, as in the check of a chart
    std::erase_if(shoals,
                  [](const UnsafeSounding& sounding) { return sounding.charted <= sounding.depth + same_depth; });
    sort_worst_first(shoals);
    return shoals;
}

} // namespace leadline
