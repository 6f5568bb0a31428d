#include "app/cli/compiling.h"

#include "app/cli/mpi_ranks.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/io/format.h"
#include "core/io/text/tables.h"
#include "core/io/text/verdict_file.h"
#include "core/measure/surface_raster.h"
#include "core/pipeline/steps/spline_steps.h"
#include "core/platform/files.h"
#include "core/products/product_datum.h"
#include "core/spline/distance_field.h"
#include "core/spline/priority.h"
#include "core/tiles/steps_on_tiles.h"
#include "core/tiles/tiled_fit.h"
#include "core/tin/build_surface.h"

#include <fmt/format.h>

namespace leadline::cli {

namespace {

Json json_of_distances(const Distances& distances)
{
    return {{"coefficients", distances.coefficients}, {"max_error", distances.largest},
            {"mean_error", distances.mean()},         {"outside_tolerance", distances.outside},
            {"soundings", distances.soundings},       {"unsafe", distances.unsafe}};
}

std::string text_of(const Distances& distances)
{
    return fmt::format("{}; mean distance {:.3f} m, maximum {:.3f} m; {} of {} outside the tolerance",
                       counted(distances.coefficients, "coefficient"), distances.mean(), distances.largest,
                       with_commas(distances.outside), counted(distances.soundings, "sounding"));
}

SplineSurface with_cell_size(SplineSurface surface, double cell_size)
{
    const Grid& grid = surface.grid;
    if (cell_size > 0)
        surface.grid = Grid::covering(
            Segment{grid.at(0.01, 0.01), grid.at(grid.columns - 0.01, grid.rows - 0.01)}.bounds(), cell_size);
    return surface;
}

bool is_saved_spline(const Inputs& inputs)
{
    return inputs.files.size() == 1 && content_of(inputs.files[0]) == Content::spline;
}

/// What can be refused without the survey.
void require_fit_possible(const Input& input, const Inputs& given, const MakeOptions& options)
{
    for (const std::filesystem::path& output : options.more_outputs) {
        require_spline_format(output);
        const StagedOutput can_be_written(output, input.files());
    }
    if (options.error_raster.empty())
        return;
    require_geotiff(options.error_raster);
    const StagedOutput can_be_written(options.error_raster, input.files());
    for (const std::filesystem::path& output : options.more_outputs)
        if (std::filesystem::weakly_canonical(std::filesystem::absolute(output)) ==
            std::filesystem::weakly_canonical(std::filesystem::absolute(options.error_raster)))
            throw UsageError("The distance field needs a name of its own.");
    if (is_saved_spline(given))
        throw UsageError("A saved spline has no soundings to measure a distance field from. Give the survey.");
    if (works_in_tiles(input, options.tiles))
        throw UsageError("A distance field cannot be made in tiles. Fit a part of the survey, with --boundary.");
}

} // namespace

Outcome fit(const Recipe& given, const MakeOptions& options)
{
    Terminal& terminal = Terminal::instance();
    for (const Step& step : given.steps)
        step.validate();
    Recipe before_fit = given;
    before_fit.steps.pop_back();
    Input input(before_fit);
    require_fit_possible(input, given.inputs, options);
    std::optional<Raster> field;
    Outcome outcome{{{"iterations", Json::array()}}, {}};
    const auto write = [&](SplineSurface surface, const Survey& survey) {
        surface.heights = heights_of(survey, sources_of(input.recipe().inputs), input.recipe().datum);
        StagedOutputs places(input.files());
        for (const std::filesystem::path& output : options.more_outputs) {
            stage_spline(surface, places.add(output), terminal);
            outcome.text += fmt::format("Wrote {}\n", output.string());
        }
        if (field) {
            write_geotiff(places.add(options.error_raster).path(), field->grid, survey.crs,
                          {{distance_field_band, field->values}});
            outcome.text += fmt::format("Wrote {}\n", options.error_raster.string());
        }
        places.commit();
    };
    if (const auto& files = given.inputs.files; is_saved_spline(given.inputs)) {
        if (MpiRanks::instance().leads())
            naming_file(files[0], [&] { write(with_cell_size(open_spline(files[0]), options.cell_size), {}); });
        return outcome;
    }

    Distances result;
    SplineOptions fitting = spline_options(given.steps.back());
    const auto tell = [&](const Distances& distances) {
        outcome.json["iterations"].push_back(json_of_distances(result = distances));
        terminal.note(fmt::format("{}: {}", outcome.json["iterations"].size(), text_of(distances)));
    };
    fitting.observe = [&](const Spline& /*spline*/, const Distances& distances) { tell(distances); };
    if (works_in_tiles(input, options.tiles)) {
        Recipe whole = input.recipe();
        whole.steps.push_back(given.steps.back()); // a job resumes only with the same fit
        TiledSurvey survey(whole, "fit", options.tiles, MpiRanks::instance(), terminal);
        survey.job().attempt([&] { outcome.json.update(report_tiling(survey)); });
        const TiledFit tiled =
            fit_in_tiles(survey, steps_for_tiles(input.recipe(), survey), fitting, options.cell_size);
        if (!MpiRanks::instance().leads())
            return outcome;
        std::ranges::for_each(tiled.iterations, tell);
        result = tiled.distances;
        write(tiled.surface, survey.sample());
        survey.job().remove();
    } else {
        const Document& document = input.finished();
        const auto patch = std::make_shared<const SplinePatch>(fit_patch(document.mesh(), fitting, terminal));
        const SplineSurface surface = with_cell_size(
            surface_of_patch(patch, document.survey().crs, natural_grid(document.mesh(), document.survey())),
            options.cell_size);
        if (!options.error_raster.empty())
            field = distance_field(patch->spline, document.mesh(), surface.grid);
        write(surface, document.survey());
    }
    outcome.json.update(json_of_distances(result));
    outcome.text += fmt::format("{}; deeper than {}\n", text_of(result), with_commas(result.unsafe));
    return outcome;
}

Outcome deconflict(const Recipe& given, const DeconflictArguments& arguments)
{
    Input input(given);
    const std::filesystem::path& output = given.output;
    const Inputs& sources = input.recipe().inputs;
    const std::vector<SourceFile> files = surveys_of(sources);
    if (files.size() < 2)
        throw UsageError("deconflict takes at least two surveys, the best first.");
    require_table_name(output);
    StagedOutput staged(output, input.files());
    const std::shared_ptr<const Survey> read = input.survey_less_given_rejections();
    const Survey& survey = *read;
    std::vector<double> ranks = arguments.ranks.empty() ? ranks_by_priority(survey, files) : arguments.ranks;
    if (arguments.rank_automatically)
        ranks = ranks_by_date_and_density(survey, files);
    const Deconfliction found =
        leadline::deconflict(survey, {arguments.tolerance, ranks, arguments.correct_offsets}, Terminal::instance());
    write_verdicts(staged.path(), survey, found, arguments.correct_offsets);
    staged.commit();

    Outcome outcome{{{"soundings", summarise(survey).soundings},
                     {"tolerance", found.tolerance},
                     {"areas", Json::array()},
                     {"rejected_shoal", Json::array()}},
                    {}};
    std::size_t rejected = 0;
    for (std::size_t s = 0; const SurveyVerdict& one : found.surveys) {
        rejected += one.rejected_count();
        outcome.json["surveys"].push_back({{"name", survey.sources[s].name},
                                           {"rank", ranks.empty() ? double(s + 1) : ranks[s]},
                                           {"compared", one.compared},
                                           {"rejected", one.rejected_count()},
                                           {"offset", one.offset}});
        outcome.text += fmt::format("{}: {} compared, {} rejected{}\n", survey.sources[s++].name,
                                    counted(one.compared, "sounding"), with_commas(one.rejected_count()),
                                    std::isnan(one.offset)
                                        ? ""
                                        : fmt::format("; usually {:.3f} m {} than the better surveys",
                                                      std::abs(one.offset), one.offset < 0 ? "shoaler" : "deeper"));
    }
    outcome.json["rejected"] = rejected;
    for (const DisputedArea& area : found.areas)
        outcome.json["areas"].push_back({{"survey", area.survey + 1},
                                         {"verdict", area.verdict == Verdict::conflicting ? "conflicting" : "doubtful"},
                                         {"extent", {area.extent.min, area.extent.max}},
                                         {"soundings", area.soundings},
                                         {"mean", area.mean},
                                         {"deviation", area.deviation},
                                         {"t", area.t}});
    for (const auto& [s, i, by] : found.rejected_shoals)
        outcome.json["rejected_shoal"].push_back(
            {survey.sources[s].position(i).x, survey.sources[s].position(i).y, survey.sources[s].depth[i]});
    if (!found.rejected_shoals.empty())
        outcome.text +=
            fmt::format("{} shoaler than the better surveys, by up to {:.2f} m. Review them: --json lists them.\n",
                        counted(found.rejected_shoals.size(), "rejected sounding is", "rejected soundings are"),
                        found.rejected_shoals[0].by);
    std::vector<double> offsets = offsets_of(sources);
    std::ranges::transform(offsets, found.corrections(), offsets.begin(), std::plus{});
    outcome.text += fmt::format("Wrote {}. Other commands take the offsets out with --offsets={:g}\n", output.string(),
                                fmt::join(offsets, ","));
    return outcome;
}

} // namespace leadline::cli
