#include "core/optimize/optimize.h"
#include "core/pipeline/step.h"

#include <fmt/format.h>

namespace leadline {

namespace {

void run_optimize(Subject& subject, const Step& step, Progress& progress)
{
    optimize(subject.surface,
             {step.choice<Criterion>("criterion"), static_cast<int>(step.get<double>("order")),
              step.get<bool>("incremental"), step.get<bool>("exact"), step.get<bool>("safe"), step.region},
             progress);
}

std::string optimize_summary(const Step& step)
{
    const double order = step.get<double>("order");
    return fmt::format("{}, {}{}", step.get<std::string>("criterion"),
                       order < 0 ? "any order" : fmt::format("order {}", order),
                       step.get<bool>("exact") ? ", exact" : "");
}

} // namespace

StepType optimize_step()
{
    return {
        .name = "optimize",
        .title = "Optimise triangles",
        .help = "Flips edges so that the surface folds less sharply. No vertex moves in plan.",
        .parameters = {{.name = "criterion",
                        .type = Parameter::Type::choice,
                        .fallback = std::string("abn"),
                        .title = "Criterion",
                        .help = "The angle between normals, the jump in slope, or that angle times the edge's length",
                        .choices = {"abn", "jnd", "wabn"}},
                       {.name = "order",
                        .type = Parameter::Type::integer,
                        .fallback = 1.0,
                        .title = "Order",
                        .help = "How many vertices a triangle's circumcircle may hold; higher allows thinner triangles",
                        .range = {unlimited_order, 1000},
                        .zero_means = "unlimited"},
                       {.name = "incremental",
                        .type = Parameter::Type::flag,
                        .fallback = false,
                        .title = "Work up through the orders",
                        .help = "Start from the result for the order below, instead of from Delaunay"},
                       {.name = "exact",
                        .type = Parameter::Type::flag,
                        .fallback = false,
                        .title = "Exact, for order 1",
                        .help = "Find the true optimum for order 1"},
                       {.name = "safe",
                        .type = Parameter::Type::flag,
                        .fallback = true,
                        .title = "Stay safe",
                        .help = "Lift the result over soundings that are no vertices"}},
        .run = run_optimize,
        .summary = optimize_summary,
        .order = 170,
    };
}

} // namespace leadline
