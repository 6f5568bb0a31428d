#include "core/screen/suspect.h"

#include "core/screen/lost_bottom.h"
#include "core/screen/spikes.h"
#include "core/survey/corrections.h"
#include "core/survey/main_body.h"

namespace leadline {

std::vector<Suspect> find_suspects(const Source& source)
{
    if (source.compiled)
        return {};
    std::vector<Suspect> suspects;
    const auto add = [&](Doubt::Kind kind, std::size_t i, double offset, bool slight = false) {
        const double depth = kind == Doubt::Kind::lost_bottom ? as_measured(source)[i] : source.depth[i];
        suspects.push_back({kind, source.id_of(i), source.position(i), depth, offset, slight});
    };
    const std::vector<double> lost = lost_bottom_values(source);
    const auto is_lost = [&](std::size_t i) { return std::ranges::count(lost, as_measured(source)[i]) > 0; };
    for (std::size_t i = 0; i < source.depth.size() && !lost.empty(); ++i)
        if (is_lost(i))
            add(Doubt::Kind::lost_bottom, i, 0);

    // The cells of a raster and the corners of a TIN lie where someone has put them.
    const Box body = main_body_of(source.positions);
    for (std::size_t i = 0; i < source.positions.size() && source.cell_diagonal == 0 && source.triangles.empty(); ++i)
        if (const Point p = source.positions[i]; !body.contains(p))
            add(Doubt::Kind::stray_fix, i,
                distance(p, {std::clamp(p.x, body.min.x, body.max.x), std::clamp(p.y, body.min.y, body.max.y)}));

    for (const auto& [i, offset, gross] : find_spikes(source, body))
        if (!is_lost(i))
            add(Doubt::Kind::spikes, i, offset, !gross);
    return suspects;
}

} // namespace leadline
