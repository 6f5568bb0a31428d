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
    // With no limit given: a hundredth of the depth range, which hardly shows, but no less than a millimetre.
    constexpr double parts_of_range = 100;
    constexpr double least_default = 0.001;
    Limits limits{options.max_error, options.rmse, options.weighted_rmse, options.vertices};
    if (limits.max_error + limits.rmse + limits.weighted_rmse == 0 && limits.vertices == 0)
        limits.max_error = round_number_below(std::max(depth_range().span() / parts_of_range, least_default));
    // Lifting turns an error of E / 2 either way into one of E on the safe side.
    if (options.safe)
        limits.max_error /= 2;
    return limits;
}

Scoring scoring_of(const SimplifyOptions& options, const Limits& limits, const Progress& progress)
{
    const bool ranks_suffice =
        (options.method == Method::refine || options.method == Method::vip) && limits.rmse + limits.weighted_rmse == 0;
    return {options.weighting, std::max(limits.max_error, depth_rounding), options.safe,
            !ranks_suffice || progress.wants_errors()};
}

/// Seeds take no account of the errors, so by default they are only a small part of the result.
std::size_t seed_count(const SimplifyOptions& options, const Samples& samples)
{
    constexpr std::size_t vertices_per_seed = 10;
    constexpr std::size_t samples_per_seed = 1000;
    if (options.seeds > 0)
        return options.seeds;
    return options.vertices > 0 ? options.vertices / vertices_per_seed : samples.count / samples_per_seed;
}

/// One method at work on an approximation.
class Simplifier {
public:
    Simplifier(Approximation& approximation, const Mesh& surface, const SimplifyOptions& options, Progress& progress)
        : approximation_(approximation), method_(options.method),
          published_stop_(options.published_stop && thins(options.method)), progress_(progress)
    {
        const Samples& samples = approximation.samples();
        if (method_ == Method::vip)
            ranked_ = very_important_points(samples, surface, approximation.scoring());
        else if (!thins(method_) && options.seeding == Seeding::variation)
            ranked_ = variation_seeds(samples, surface, options.variation);
        else if (!thins(method_) && options.seeding == Seeding::random)
            ranked_ = random_seeds(samples, seed_count(options, samples));
    }

    void reach(const Limits& limits)
    {
        insert_in_order(approximation_, ranked_, limits, progress_);
        if (method_ == Method::hybrid)
            refine_and_thin(approximation_, limits, progress_);
        else if (thins(method_))
            Thinner(approximation_, method_ == Method::at1 ? Thinner::Measure::at1 : Thinner::Measure::at3,
                    limits.max_error, published_stop_)
                .thin(limits, progress_);
        refine(approximation_, limits, progress_); // for the others, only what safety forces
    }

    /// Lifting adds to the RMSE by an amount that is known only afterwards, so the aim is corrected until it fits.
    std::vector<double> reach_safely(const Limits& limits)
    {
        // Thinning cannot take a removal back, so it first aims well below the limit. Each correction is a power below
        // 1 of the miss: small ones take more rounds, and large ones overshoot.
        constexpr double first_aim_from_above = 0.35;
        constexpr double tightening_power = -0.5;
        constexpr double loosening_power = -0.7;
        constexpr double least_tightening = 0.99; // so that a near miss still gets somewhere
        constexpr double close_enough = 0.97;     // of the limit; another round would save few vertices
        const bool on_rmse = limits.rmse + limits.weighted_rmse > 0;
        const bool from_above = thins(method_) || method_ == Method::hybrid;
        Limits aim = limits;
        const auto scale_aim = [&](double factor) {
            aim.rmse *= factor;
            aim.weighted_rmse *= factor;
        };
        if (from_above)
            scale_aim(first_aim_from_above);
        for (int round = 0;; ++round) {
            const std::size_t before = approximation_.vertex_count();
            reach(aim);
            std::vector<double> depths = one_sided_depths(approximation_);
            if (!on_rmse || (round > 0 && approximation_.vertex_count() == before))
                return depths;
            const Fit fit = approximation_.fit(depths);
            double share = 0;
            if (limits.rmse > 0)
                share = fit.rmse() / limits.rmse;
            if (limits.weighted_rmse > 0)
                share = std::max(share, fit.weighted_rmse() / limits.weighted_rmse);
            if (share <= 1 && (method_ == Method::refine || !from_above || share > close_enough || share == 0))
                return depths;
            // Once past the limit, only refining leads back. Short of it, the hybrid's exchanges need not be repeated.
            if (from_above && share > 1)
                method_ = Method::refine;
            else if (method_ == Method::hybrid)
                method_ = Method::at1;
            if (share > 1)
                scale_aim(approximation_.load(aim) * std::min(least_tightening, std::pow(share, tightening_power)));
            else
                scale_aim(approximation_.load(aim) * std::pow(share, loosening_power));
        }
    }

private:
    Approximation& approximation_;
    Method method_;
    bool published_stop_;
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
    if (options.safe) {
        approximation.finish(progress, simplifier.reach_safely(limits));
    } else {
        simplifier.reach(limits);
        approximation.finish(progress, approximation.mesh().depth);
    }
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
