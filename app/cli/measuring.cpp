#include "app/cli/measuring.h"

#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/io/read_survey.h"
#include "core/io/text/tables.h"
#include "core/io/vector/polygon_file.h"
#include "core/measure/surface_raster.h"
#include "core/measure/uncertainty.h"
#include "core/platform/files.h"
#include "core/products/export.h"
#include "core/store/project_file.h"
#include "core/tin/build_surface.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline::cli {

namespace {

Document open_first(const Inputs& inputs)
{
    Terminal& terminal = Terminal::instance();
    const std::string extension = inputs.files.size() == 1 ? extension_of(inputs.files[0]) : "";
    if (extension == project_extension)
        return load_project(inputs.files[0], terminal).document;
    const Recipe recipe = extension == ".json" ? read_recipe(inputs.files[0]) : Recipe{inputs, {}, {}, {}, {}};
    auto survey = std::make_shared<const Survey>(read_and_report(recipe.inputs));
    Document document(recipe.inputs, survey, build_surface(*survey, terminal));
    follow_recipe(document, recipe, terminal);
    return document;
}

/// The surfaces that a command measures.
struct Surveys {
    explicit Surveys(const Measuring& options) : first(open_first(options.inputs)), files(first.source_files())
    {
        files.insert(files.end(), options.inputs.files.begin(), options.inputs.files.end());
        files.insert(files.end(), options.second.begin(), options.second.end());
        files.push_back(options.within);
        seabed = {&first.mesh(), vertex_sigmas(first.mesh(), first.survey(), options.sigma)};
        if (options.second.empty())
            return;
        const Survey survey =
            read_second_survey({options.second, options.inputs.options}, first.survey().crs, Terminal::instance());
        report_reading(survey);
        const Mesh& mesh = second.emplace(build_surface(survey, Terminal::instance())).mesh();
        other = {&mesh, options.second_sigma == 0
                            ? std::vector<double>{}
                            : vertex_sigmas(mesh, survey, options.second_sigma.value_or(options.sigma))};
    }
    Surveys(const Surveys&) = delete;
    Surveys& operator=(const Surveys&) = delete;

    Document first;
    std::vector<std::filesystem::path> files;
    std::optional<Surface> second;
    Measured seabed;
    Measured other;
};

Json json_of(const Table& table)
{
    Json rows = Json::array();
    for (const auto& [name, figures] : table.rows) {
        Json& row = rows.emplace_back();
        if (!name.empty())
            row[table.headings[0]] = name;
        for (std::size_t i = 0; i < figures.size(); ++i)
            row[table.headings[i + (name.empty() ? 0 : 1)]] = figures[i];
    }
    return rows;
}

std::string aligned(const Table& table)
{
    std::string text = fmt::format("{:>15}\n", fmt::join(table.headings, " "));
    for (const auto& [name, figures] : table.rows) {
        std::vector<std::string> cells(name.empty() ? 0 : 1, name);
        for (const double figure : figures)
            cells.push_back(std::isnan(figure) ? "-" : rounded_with_commas(figure, 2));
        text += fmt::format("{:>15}\n", fmt::join(cells, " "));
    }
    return text;
}

} // namespace

Outcome volume(const Measuring& options)
{
    if (!options.level && options.second.empty() && !options.table_interval)
        throw UsageError("Say what to measure against: --level D, --against IN2, or --table.");
    const Surveys surveys(options);
    const Mesh& mesh = surveys.first.mesh();
    const Reference reference{surveys.other, options.level.value_or(0)};
    const std::vector<Polygon> polygons =
        options.within.empty() ? std::vector<Polygon>{} : read_polygons_in(options.within, surveys.first.survey().crs);

    const auto volumes = measure_volumes(surveys.seabed, reference, polygons, options.cell_sizes, Terminal::instance());
    std::vector tables{volume_table(volumes)};
    Outcome outcome{json_of(tables[0])[0], aligned(tables[0])};
    outcome.json["rows"] = json_of(tables[0]);
    if (options.table_interval) {
        tables.push_back(stage_table(depth_area_volume(mesh, *options.table_interval)));
        outcome.json["table"] = json_of(tables[1]);
        outcome.text += "\n" + aligned(tables[1]);
    }
    Terminal::instance().note(std::isnan(volumes[0].second.net_sigma)
                                  ? "Give --sigma for the net volume's standard deviation."
                                  : "The standard deviation is that of independent errors. A tide error comes on top.");
    if (!options.output.empty())
        save_tables(options.output, tables, surveys.files);
    return outcome;
}

Outcome diff(const Measuring& options)
{
    require_geotiff(options.output);
    const Surveys surveys(options);
    const Mesh& mesh = surveys.first.mesh();
    const Difference found =
        measure_difference(surveys.seabed, surveys.other,
                           options.cell_sizes.empty() ? natural_grid(mesh, surveys.first.survey())
                                                      : Grid::covering(summarise(mesh).extent, options.cell_sizes[0]));
    export_difference(found, surveys.first.survey().crs, options.output, surveys.files);
    Outcome outcome{{{"cells", found.cells},
                     {"mean", found.mean},
                     {"deviation", found.deviation},
                     {"min", found.range.min},
                     {"max", found.range.max},
                     {"significant_share", found.significant_share},
                     {"histogram", found.histogram}},
                    fmt::format("Wrote {}: the second depth minus the first, in {}\nMean {:.3f} m, deviation {:.3f} m, "
                                "from {:.3f} to {:.3f} m\n",
                                options.output.string(), counted(found.cells, "cell"), found.mean, found.deviation,
                                found.range.min, found.range.max)};
    outcome.text += found.significant.empty()
                        ? "Give --sigma to mark where the change exceeds the uncertainty.\n"
                        : fmt::format("In {:.1f} % of them it exceeds the uncertainty; see band 2.\n",
                                      100 * found.significant_share);
    return outcome;
}

Outcome profile(const Measuring& options)
{
    if (options.line.size() % 2 != 0)
        throw UsageError("--line takes pairs of x and y.");
    Line line;
    for (std::size_t i = 0; i < options.line.size(); i += 2)
        line.push_back({options.line[i], options.line[i + 1]});
    const Surveys surveys(options);
    const Mesh original = surveys.first.original_mesh();
    std::vector meshes{&surveys.first.mesh(), &original};
    std::vector<std::string> names{"current", "original"};
    if (surveys.second) {
        meshes.push_back(surveys.other.mesh);
        names.emplace_back("second");
    }
    const MeshSummary summary = summarise(original);
    const Profile found = measure_profile(
        line, meshes, options.reach > 0 ? options.reach : std::sqrt(summary.area / double(summary.vertices)));
    save_tables(options.output, {profile_table(found, names)}, surveys.files);
    return {{{"length_m", found.stations.back().along},
             {"stations", found.stations.size()},
             {"soundings", found.soundings.size()}},
            fmt::format("Wrote {}: {} and {} along {:.2f} m\n", options.output.string(),
                        counted(found.stations.size(), "station"), counted(found.soundings.size(), "sounding"),
                        found.stations.back().along)};
}

Outcome uncertainty(const Measuring& options)
{
    const Document document = open_first(options.inputs);
    const auto order = static_cast<Order>(std::ranges::find(order_names, options.order) - order_names.begin());
    const OrderCheck check =
        check_order(document.mesh(), document.survey(), order, options.stated_at_95 ? 1 : at_95_percent);
    if (!options.output.empty())
        export_bands(check.share.grid, document.survey().crs,
                     {{"uncertainty over what the order allows", check.share.values}}, options.output,
                     document.source_files());
    return {{{"soundings", check.judged}, {"failing", check.failing}},
            fmt::format("{} of {} fail S-44 order {}\n", with_commas(check.failing), counted(check.judged, "sounding"),
                        options.order),
            check.failing > 0 ? check_failed : done};
}

} // namespace leadline::cli
