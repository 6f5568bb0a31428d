#include "core/measure/uncertainty.h"

#include "core/clean/reject.h"
#include "core/measure/surface_raster.h"
#include "leadline/errors.h"

namespace leadline {

std::vector<double> vertex_sigmas(const Mesh& mesh, const Survey& survey, double sigma)
{
    std::vector<double> sigmas(mesh.vertex_count(), sigma > 0 ? sigma : no_value);
    if (!(sigma > 0)) {
        Line positions;
        std::vector<double> stated;
        double sum = 0;
        for (const Source& source : survey.sources) {
            source.for_each([&](std::size_t i) {
                if (source.uncertainty.empty() || !(source.uncertainty[i] >= 0))
                    return;
                positions.push_back(source.position(i));
                sum += stated.emplace_back(source.uncertainty[i]);
            });
        }
        if (stated.empty())
            return {};
        // A vertex that states none takes the mean.
        std::ranges::fill(sigmas, sum / double(stated.size()));
        for (std::size_t i = 0; const Index v : soundings_at(mesh, positions, same_position)) {
            if (v != no_index)
                sigmas[v] = stated[i];
            ++i;
        }
    }
    // The shoreline's depth is 0 by definition, not by measurement.
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.role[v] == Role::shoreline)
            sigmas[v] = 0;
    return sigmas;
}

OrderCheck check_order(const Mesh& mesh, const Survey& survey, Order order, double factor)
{
    OrderCheck check{Raster(natural_grid(mesh, survey))};
    for (const Source& source : survey.sources) {
        const double to_95 = source.uncertainty_was_95 ? at_95_percent : factor;
        source.for_each([&](std::size_t i) {
            if (source.uncertainty.empty() || std::isnan(source.uncertainty[i]))
                return;
            const double share = to_95 * source.uncertainty[i] / allowed_uncertainty(order, source.depth[i]);
            ++check.judged;
            if (share > 1)
                ++check.failing;
            if (const auto cell = check.share.grid.cell_at(source.position(i)))
                check.share.values[*cell] = std::fmax(check.share.values[*cell], static_cast<float>(share));
        });
    }
    if (check.judged == 0)
        throw UsageError(
            "The survey has no uncertainty. Give its band or file with --uncertainty, or its column with --columns.");
    return check;
}

} // namespace leadline
