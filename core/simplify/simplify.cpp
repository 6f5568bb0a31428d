#include "core/simplify/simplify.h"

#include "core/base/round_number.h"
#include "core/simplify/cell_scan.h"
#include "core/simplify/hybrid.h"
#include "core/simplify/one_sided.h"
#include "core/simplify/prepare.h"
#include "core/simplify/thin.h"
#include "core/survey/soundings.h"
#include "core/tin/flip.h"
#include "core/tin/locate.h"
#include "core/tin/raster_mesh.h"
#include "core/tin/safety.h"

namespace leadline {

namespace {

bool thins(Method method)
{
    return method == Method::at1 || method == Method::at3;
}

template <class Measure>
Limits limits_of(const SimplifyOptions& options, const Measure& depth_range)
{
    Limits limits{options.max_error, options.rmse, options.weighted_rmse, options.vertices};
    if (limits.max_error + limits.rmse + limits.weighted_rmse == 0 && limits.vertices == 0)
        limits.max_error = round_number_below(std::max(depth_range().span() / 100, 0.001));
    limits.max_error /= options.safe ? 2 : 1;
    return limits;
}

Scoring scoring_of(const SimplifyOptions& options, const Limits& limits, const Progress& progress)
{
    const bool ranks_suffice =
        (options.method == Method::refine || options.method == Method::vip) && limits.rmse + limits.weighted_rmse == 0;
    return {options.weighting, std::max(limits.max_error, depth_rounding), options.safe,
            !ranks_suffice || progress.wants_errors()};
}

/// One method at work on an approximation.
class Simplifier {
public:
    Simplifier(Approximation& approximation, const Mesh& surface, const SimplifyOptions& options, Progress& progress)
        : approximation_(approximation), method_(options.method), progress_(progress)
    {
        const Samples& samples = approximation.samples();
        if (method_ == Method::vip)
            ranked_ = very_important_points(samples, surface, approximation.scoring());
        else if (!thins(method_) && options.seeding == Seeding::variation)
            ranked_ = variation_seeds(samples, surface, options.variation);
        else if (!thins(method_) && options.seeding == Seeding::random)
            ranked_ = random_seeds(samples, options.seeds > 0      ? options.seeds
                                            : options.vertices > 0 ? options.vertices / 10
                                                                   : samples.count / 1000);
    }

    void reach(const Limits& limits)
    {
        insert_in_order(approximation_, ranked_, limits, progress_);
        if (method_ == Method::hybrid)
            refine_and_thin(approximation_, limits, progress_);
        else if (thins(method_))
            Thinner(approximation_, method_ == Method::at1 ? Thinner::Measure::at1 : Thinner::Measure::at3,
                    limits.max_error)
                .thin(limits, progress_);
        refine(approximation_, limits, progress_); // for the others, only what safety forces
    }

    /// Lifting adds to the RMSE by an amount that is known only afterwards, so the aim is corrected until it fits.
    std::vector<double> reach_safely(const Limits& limits)
    {
        const bool on_rmse = limits.rmse + limits.weighted_rmse > 0;
        const bool from_above = thins(method_) || method_ == Method::hybrid;
        Limits aim = limits;
        const auto scale_aim = [&](double factor) {
            aim.rmse *= factor;
            aim.weighted_rmse *= factor;
        };
        scale_aim(from_above ? 0.35 : 1);
        for (int round = 0;; ++round) {
            const std::size_t before = approximation_.vertex_count();
            reach(aim);
            std::vector<double> depths = one_sided_depths(approximation_);
            if (!on_rmse || (round > 0 && approximation_.vertex_count() == before))
                return depths;
            const Fit fit = approximation_.fit(depths);
            const double share = std::max(limits.rmse > 0 ? fit.rmse() / limits.rmse : 0,
                                          limits.weighted_rmse > 0 ? fit.weighted_rmse() / limits.weighted_rmse : 0);
            if (share <= 1 && (method_ == Method::refine || !from_above || share > 0.97 || share == 0))
                return depths;
            if (from_above)
                method_ = share > 1 ? Method::refine : method_ == Method::hybrid ? Method::at1 : method_;
            scale_aim(approximation_.load(aim) *
                      (share > 1 ? std::min(0.99, std::pow(share, -0.5)) : std::pow(share, -0.7)));
        }
    }

private:
    Approximation& approximation_;
    Method method_;
    Progress& progress_;
    std::vector<Ranked> ranked_;
};

} // namespace

void simplify(Surface& surface, const SimplifyOptions& options, Progress& progress)
{
    progress.report("Simplifying", 0);
    const Mesh& mesh = surface.mesh();
    Box touched = undo_flips(surface, options.region.bounds());
    if (options.region.everywhere())
        touched = options.region.bounds();
    else
        for (const Index v : vertices_in(mesh, options.region))
            touched.add(star_bounds(mesh, v));
    const Limits limits = limits_of(options, [&] { return summarise(mesh).depth; });

    Approximation approximation =
        prepare(surface, options.region, options.grid, thins(options.method) ? Start::all_vertices : Start::corners,
                scoring_of(options, limits, progress));
    Simplifier simplifier(approximation, mesh, options, progress);
    if (!options.safe)
        simplifier.reach(limits);
    approximation.finish(progress, options.safe ? simplifier.reach_safely(limits) : approximation.mesh().depth);
    touched.add(approximation.touched());
    touched.add(flip_slivers(surface, touched));
    if (options.safe)
        repair_safety(surface, touched, progress);
}

std::optional<Approximation> simplify_directly(const Survey& survey, const SimplifyOptions& options, Progress& progress)
{
    const Source* raster = plain_raster(survey);
    if (raster == nullptr || raster->depth.size() < CellValues::fewest || options.safe ||
        !options.region.everywhere() || (options.method != Method::refine && options.method != Method::vip))
        return std::nullopt;
    const Limits limits = limits_of(options, [&] { return summarise(survey).depth; });
    Approximation approximation = prepare(*raster, survey.weighted ? weights_of(*raster) : std::vector<float>{},
                                          scoring_of(options, limits, progress));
    Simplifier(approximation, approximation.mesh(), options, progress).reach(limits);
    return approximation;
}

} // namespace leadline
