#include "app/cli/tin_outcomes.h"

#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/chart/charted_extent.h"
#include "core/edit/vertices.h"
#include "core/io/mesh/tin_file.h"
#include "core/measure/error_raster.h"
#include "core/optimize/inner_folding.h"
#include "core/products/product_datum.h"
#include "core/products/staging.h"

#include <fmt/format.h>

namespace leadline::cli {
namespace {

void add_inner_folding(Outcome& outcome, const InnerFolding& before, const InnerFolding& after)
{
    outcome.json.update({{"inner_worst_before", before.worst},
                         {"inner_worst_after", after.worst},
                         {"mean_aspect_before", before.mean_aspect},
                         {"mean_aspect_after", after.mean_aspect},
                         {"final_order", after.order}});
    if (!std::isnan(before.worst + after.worst))
        outcome.text += fmt::format("Away from the boundary, the worst fold went from {:.4g} to {:.4g} and the mean "
                                    "aspect ratio from {:.3g} to {:.3g}. The order there is {}{}.\n",
                                    before.worst, after.worst, before.mean_aspect, after.mean_aspect, after.order,
                                    after.order < highest_order_counted ? "" : " or more");
}

} // namespace

Outcome make_tin(const Mesh& mesh, const Fit& fit, const Survey& survey, const Input& input, const MakeOptions& options)
{
    const Recipe& recipe = input.recipe();
    StagedOutputs places(input.files());
    stage_tin(mesh, survey.crs, heights_of(survey, sources_of(recipe.inputs), recipe.datum), places.add(recipe.output));
    if (!options.error_raster.empty())
        stage_errors(mesh, survey, places.add(options.error_raster));
    places.commit();
    const MeshSummary tin = summarise(ChartedMesh(mesh).mesh());
    const double saved = size_saved(tin, survey);
    Outcome outcome{{{"soundings", fit.soundings},
                     {"rejected", fit.rejected},
                     {"vertices", tin.vertices},
                     {"triangles", tin.triangles},
                     {"rmse", fit.rmse()},
                     {"max_error", fit.max_error},
                     {"weighted_rmse", fit.weighted_rmse()},
                     {"unsafe", fit.unsafe_count},
                     {"size_saved", saved}},
                    fmt::format("Wrote {}: {} and {} for {}; {:.1f} % {}\nRMSE {:.4g} m, weighted {:.4g} m, maximum "
                                "error {:.4g} m; deeper than {}\n",
                                recipe.output.string(), counted(tin.vertices, "vertex", "vertices"),
                                counted(tin.triangles, "triangle"), counted(fit.soundings, "sounding"),
                                100 * std::abs(saved), saved < 0 ? "larger" : "smaller", fit.rmse(),
                                fit.weighted_rmse(), fit.max_error, counted(fit.unsafe_count, "sounding"))};
    for (std::size_t i = 0; i < Fit::tolerances.size(); ++i) {
        outcome.json["share_within"][fmt::format("{}", Fit::tolerances[i])] = fit.share_within(i);
        outcome.text += fmt::format("{:.2f} % within {} m{}", 100 * fit.share_within(i), Fit::tolerances[i],
                                    i + 1 < Fit::tolerances.size() ? ", " : "\n");
    }
    return outcome;
}

Outcome make_optimized(Input& input, const MakeOptions& options)
{
    Document& document = input.document();
    const Recipe& recipe = input.recipe();
    Recipe earlier = recipe;
    earlier.steps.pop_back();
    follow_recipe(document, earlier, Terminal::instance());
    const auto criterion = recipe.steps.back().choice<Criterion>("criterion");
    const Mesh start = document.mesh();
    const Folding before = measure_folding(start, criterion);
    const double rmse_before = measure_fit(start).rmse();
    document.run(recipe.steps.back(), Terminal::instance());

    const Mesh& mesh = document.mesh();
    const Folding after = measure_folding(mesh, criterion);
    std::size_t flips = 0;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        flips += e < mesh.twin(e) && mesh.mark(e) == Mark::flipped &&
                         (start.retired(mesh.from(e)) || edge_between(start, mesh.from(e), mesh.to(e)) == no_index)
                     ? 1U
                     : 0U;
    const InnerFolding inner_before = measure_inner_folding(start, criterion, Terminal::instance());
    const InnerFolding inner_after = measure_inner_folding(mesh, criterion, Terminal::instance());
    Outcome outcome = make_tin(mesh, measure_fit(mesh), document.survey(), input, options);
    outcome.json.update({{"worst_before", before.worst},
                         {"worst_after", after.worst},
                         {"flips", flips},
                         {"mean_before", before.mean},
                         {"mean_after", after.mean},
                         {"worst_aspect_before", before.worst_aspect},
                         {"worst_aspect_after", after.worst_aspect},
                         {"rmse_before", rmse_before}});
    outcome.text += fmt::format("{} flipped. The worst fold went from {:.4g} to {:.4g}, the worst aspect ratio from "
                                "{:.3g} to {:.3g}, and the RMSE from {:.4g} m.\n",
                                counted(flips, "edge"), before.worst, after.worst, before.worst_aspect,
                                after.worst_aspect, rmse_before);
    add_inner_folding(outcome, inner_before, inner_after);
    return outcome;
}

} // namespace leadline::cli
