#include "core/pipeline/steps/simplify_step.h"

#include "core/base/text.h"
#include "core/tin/raster_mesh.h"

#include <fmt/core.h>

namespace leadline {
SimplifyOptions simplify_options(const Step& step)
{
    return {.method = step.choice<Method>("method"),
            .max_error = step.get<double>("max-error"),
            .rmse = step.get<double>("rmse"),
            .weighted_rmse = step.get<double>("weighted-rmse"),
            .vertices = step.count("vertices"),
            .safe = step.get<bool>("safe"),
            .weighting = step.choice<Weighting>("weighting"),
            .seeding = step.choice<Seeding>("seeding"),
            .seeds = step.count("seeds"),
            .variation = {static_cast<int>(step.get<double>("seed-radius")), step.count("seed-cells"),
                          step.get<double>("seed-variation")},
            .region = step.region,
            .published_stop = step.get<bool>("published-stop")};
}

namespace {

void run_simplify(Subject& subject, const Step& step, Progress& progress)
{
    SimplifyOptions options = simplify_options(step);
    if (const Source* raster = plain_raster(*subject.survey))
        options.grid = raster->grid;
    simplify(subject.surface, options, progress);
}

TileNeeds simplify_needs(const Step& step)
{
    const SimplifyOptions options = simplify_options(step);
    return {.whole_bed = true, .error = std::max({options.max_error, options.rmse, options.weighted_rmse})};
}

std::string simplify_summary(const Step& step)
{
    const SimplifyOptions options = simplify_options(step);
    std::string text = step.get<std::string>("method") + (options.safe ? ", safe" : ", two-sided");
    if (options.max_error > 0)
        text += fmt::format(", within {:g} m", options.max_error);
    if (options.rmse > 0)
        text += fmt::format(", RMSE {:g} m", options.rmse);
    if (options.weighted_rmse > 0)
        text += fmt::format(", weighted RMSE {:g} m", options.weighted_rmse);
    if (options.vertices > 0)
        text += ", " + counted(options.vertices, "vertex", "vertices");
    return text;
}

Parameter published_stop_parameter()
{
    return {.name = "published-stop",
            .type = Parameter::Type::flag,
            .fallback = false,
            .title = "Stop as published",
            .help = "Stop at1 or at3 at the first vertex that the maximum error keeps, instead of passing over it",
            .shown_if = {"method", {"at1", "at3"}}};
}

} // namespace

StepType simplify_step()
{
    return {
        .name = "simplify",
        .title = "Simplify",
        .help = "Keeps only the vertices that the shape needs. It stops at the first limit that it meets; with none, "
                "within about 1 % of the depth range.",
        .parameters =
            {{.name = "max-error",
              .type = Parameter::Type::number,
              .fallback = 0.0,
              .title = "Maximum error",
              .help = "Stop when no point is further from the surface than this",
              .unit = "m",
              .zero_means = "not set"},
             {.name = "rmse",
              .type = Parameter::Type::number,
              .fallback = 0.0,
              .title = "RMSE",
              .help = "Stop at this root mean square error",
              .unit = "m",
              .zero_means = "not set"},
             {.name = "weighted-rmse",
              .type = Parameter::Type::number,
              .fallback = 0.0,
              .title = "Weighted RMSE",
              .help = "Stop at this RMSE, weighted by coherence or uncertainty",
              .unit = "m",
              .zero_means = "not set"},
             {.name = "vertices",
              .type = Parameter::Type::integer,
              .fallback = 0.0,
              .title = "Vertices",
              .help = "Stop at this many vertices",
              .range = {0, 2e9},
              .zero_means = "not set"},
             {.name = "method",
              .type = Parameter::Type::choice,
              .fallback = std::string("refine"),
              .title = "Method",
              .help =
                  "refine is fastest; hybrid needs the fewest vertices; at1 and at3 thin; vip looks only at neighbours",
              .choices = {"refine", "at1", "at3", "hybrid", "vip"}},
             published_stop_parameter(),
             {.name = "weighting",
              .type = Parameter::Type::choice,
              .fallback = std::string("sigma"),
              .title = "Weighting",
              .help = "Rank errors in standard deviations (sigma), times the weight (paper), or as they are",
              .choices = {"sigma", "paper", "none"}},
             {.name = "seeding",
              .type = Parameter::Type::choice,
              .fallback = std::string("none"),
              .title = "Seeding",
              .help = "Vertices for refine and hybrid to start from",
              .choices = {"none", "random", "variation"},
              .shown_if = {"method", {"refine", "hybrid"}}},
             {.name = "seeds",
              .type = Parameter::Type::integer,
              .fallback = 0.0,
              .title = "Seeds",
              .help = "How many random seeds; 0 takes a tenth of the vertices, or one point in a thousand",
              .range = {0, 2e9},
              .zero_means = "automatic",
              .shown_if = {"seeding", {"random"}}},
             {.name = "seed-radius",
              .type = Parameter::Type::integer,
              .fallback = 3.0,
              .title = "Window radius",
              .help = "Variation is measured this many cells to each side",
              .range = {1, 100},
              .shown_if = {"seeding", {"variation"}}},
             {.name = "seed-cells",
              .type = Parameter::Type::integer,
              .fallback = 256.0,
              .title = "Cells per seed",
              .help = "An area of at most this many cells gets one seed",
              .range = {1, 2e9},
              .shown_if = {"seeding", {"variation"}}},
             {.name = "seed-variation",
              .type = Parameter::Type::number,
              .fallback = 0.05,
              .title = "Least variation",
              .help = "An area that varies no more than this, from 0 to 1, gets one seed",
              .range = {0, 1},
              .shown_if = {"seeding", {"variation"}}},
             {.name = "safe",
              .type = Parameter::Type::flag,
              .fallback = true,
              .title = "Stay safe",
              .help = "Keep the surface at or above every sounding; otherwise it errs both ways"}},
        .run = run_simplify,
        .summary = simplify_summary,
        .order = 120,
        .flags = StepType::Flags::shaping,
        .in_tiles = {.joined = true, .needs = simplify_needs},
    };
}

} // namespace leadline
