#include "core/simplify/simplify.h"

#include "core/base/round_number.h"
#include "core/simplify/one_sided.h"
#include "core/simplify/refine.h"
#include "core/tin/safety.h"

namespace leadline {

void simplify(Surface& surface, const SimplifyOptions& options, Progress& progress)
{
    double max_error = options.max_error;
    if (max_error == 0 && options.rmse == 0 && options.vertices == 0)
        max_error = round_number_below(std::max(summarise(surface.mesh()).depth.span() / 100, 0.001));
    const std::size_t vertices = options.vertices > 0 ? options.vertices : no_index;

    progress.report("Simplifying", 0);
    Approximation approximation(surface, options.region, options.safe);
    Refiner refiner(approximation, options.safe ? max_error / 2 : max_error, options.safe);
    if (!options.safe) {
        refiner.refine(vertices, options.rmse, progress);
        return;
    }

    // Lifting adds to the RMSE by an amount that is known only afterwards, so the aim is tightened until it is met.
    std::vector<double> depths;
    for (double aim = options.rmse;;) {
        const bool can_go_on = refiner.refine(vertices, aim, progress) && approximation.vertices < vertices;
        depths = one_sided_depths(approximation);
        const double rmse = rmse_with(approximation, depths);
        if (!can_go_on || rmse <= options.rmse)
            break;
        aim *= std::min(0.99, std::sqrt(options.rmse / rmse));
    }
    for (Index v = 0; v < depths.size(); ++v)
        surface.set_depth(v, depths[v]);
    repair_safety(surface, approximation.touched, progress);
}

} // namespace leadline
