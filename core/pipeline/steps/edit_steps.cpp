#include "core/base/text.h"
#include "core/edit/areas.h"
#include "core/edit/breakline.h"
#include "core/edit/vertices.h"
#include "core/io/read_survey.h"
#include "core/io/vector/polygon_file.h"
#include "core/pipeline/step.h"
#include "core/tin/build_surface.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

namespace {

using Run = void (*)(Subject&, const Step&, Progress&);

const Parameter depths_parameter{.name = "depths",
                                 .type = Parameter::Type::numbers,
                                 .fallback = std::vector<double>{},
                                 .title = "Depths",
                                 .help = "One for each point",
                                 .unit = "m"};

Parameter file_parameter(const char* help)
{
    return {.name = "file", .type = Parameter::Type::file, .fallback = std::string(), .title = "File", .help = help};
}

std::string edit_summary(const Step& step)
{
    if (const auto file = step.values.find("file"); file != step.values.end())
        return std::filesystem::path(std::get<std::string>(file->second)).filename().string();
    const auto depths = step.values.find("depths");
    return depths == step.values.end() || std::get<std::vector<double>>(depths->second).size() != 1
               ? ""
               : fmt::format("{:g} m", std::get<std::vector<double>>(depths->second)[0]);
}

/// Calls `edit(p, depth)` for each point; the depth is missing if the step gives none.
template <class Edit>
void each_point(const Step& step, const Edit& edit)
{
    const Line& points = step.get<Line>("points");
    const auto& depths = step.get<std::vector<double>>("depths");
    if (depths.size() != points.size() && (!depths.empty() || step.name == "set-depth"))
        throw UsageError(fmt::format("The step {} needs one depth for each point.", step.name));
    for (std::size_t i = 0; i < points.size(); ++i)
        edit(points[i], depths.empty() ? std::nullopt : std::optional(depths[i]));
}

void run_add(Subject& subject, const Step& step, Progress& /*progress*/)
{
    each_point(step, [&](Point p, std::optional<double> depth) { add_vertex_at(subject.surface, p, depth); });
}

void run_set_depth(Subject& subject, const Step& step, Progress& /*progress*/)
{
    each_point(step, [&](Point p, std::optional<double> depth) {
        change_depth(subject.surface, vertex_near(subject.surface.mesh(), p), depth.value());
    });
}

void run_move(Subject& subject, const Step& step, Progress& /*progress*/)
{
    move_vertex(subject.surface, vertex_near(subject.surface.mesh(), step.points(2)[0]), step.points(2)[1]);
}

void run_delete(Subject& subject, const Step& step, Progress& /*progress*/)
{
    for (const Point p : step.get<Line>("points"))
        delete_vertex(subject.surface, vertex_near(subject.surface.mesh(), p));
}

void run_flip(Subject& subject, const Step& step, Progress& /*progress*/)
{
    flip_edge(subject.surface, edge_near(subject.surface.mesh(), step.points(1)[0]));
}

void run_breakline(Subject& subject, const Step& step, Progress& progress)
{
    if (step.get<std::string>("file").empty()) {
        add_breakline(subject.surface, step.get<Line>("points"), step.get<std::vector<double>>("depths"));
        return;
    }
    std::vector<LineWithZ> lines = read_lines_in(step.get<std::string>("file"), subject.survey->crs);
    // Heights are read in whichever sense puts them nearer the seabed.
    const Mesh& mesh = subject.surface.mesh();
    const double water_level = subject.survey->water_level;
    double lead_of_elevations = 0;
    for (const auto& [points, z] : lines) {
        for (std::size_t i = 0; i < z.size(); ++i) {
            const double bed = mesh.depth[vertex_near(mesh, points[i])];
            lead_of_elevations += std::abs(z[i] - bed) - std::abs(water_level - z[i] - bed);
        }
    }
    for (std::size_t done = 0; auto& [points, z] : lines) {
        progress.report("Adding breaklines", double(done++) / double(lines.size()));
        for (double& value : z)
            value = lead_of_elevations > 0 ? water_level - value : value;
        add_breakline(subject.surface, points, z);
    }
}

void run_cut(Subject& subject, const Step& step, Progress& /*progress*/)
{
    std::vector<Polygon> polygons = polygons_of(step.region);
    if (const auto& file = step.get<std::string>("file"); !file.empty())
        polygons = read_polygons_in(file, subject.survey->crs);
    if (polygons.empty())
        throw UsageError("Draw a lasso first, or give a file of polygons.");
    cut_surface(subject.surface, polygons, step.name == "clip" ? Keep::inside : Keep::outside);
}

void run_replace(Subject& subject, const Step& step, Progress& progress)
{
    Inputs inputs{{step.get<std::string>("file")}, subject.read_options};
    inputs.options.boundary = inputs.options.shoreline = "";
    if (const auto& units = step.get<std::string>("units"); units != "first")
        inputs = {{},
                  {.unweighted = inputs.options.unweighted},
                  {{inputs.files.front(),
                    SourceRole::survey,
                    {.crs = subject.survey->crs.known() ? "" : "local", .units = units == "own" ? "" : units}}}};
    replace_area(subject.surface,
                 build_surface(read_second_survey(inputs, subject.survey->crs, progress), progress).mesh(), step.region,
                 progress);
}

} // namespace

std::vector<StepType> edit_steps()
{
    const auto step = [](const char* name, const char* title, const char* help, std::vector<Parameter> parameters,
                         Run run) {
        return StepType{name, title, help, std::move(parameters), run, edit_summary, false};
    };
    const Parameter vertices = points_parameter("Each stands for the nearest corner of its triangle");
    const Parameter polygons = file_parameter("Polygons, in place of the lasso");
    using File = StepType::Menu::File;
    const auto in_menu = [](StepType type, int order, StepType::Menu menu) {
        type.order = order;
        type.menu = menu;
        return type;
    };
    StepType replace = step("replace", "Replace", "Replaces the soundings wherever a newer survey reaches.",
                            {file_parameter("The newer survey"),
                             {.name = "units",
                              .type = Parameter::Type::choice,
                              .fallback = std::string("first"),
                              .title = "Z unit",
                              .help = "first reads it like the first survey; with any other it is read by itself, own "
                                      "in the unit that it states or else in metres",
                              .choices = {"first", "own", "m", "ft", "fathom"}}},
                            run_replace);
    replace.adds_soundings = true;
    return {step("add-vertex", "Add vertex", "Adds vertices, on the surface unless depths are given.",
                 {points_parameter("Where"), depths_parameter}, run_add),
            step("move-vertex", "Move vertex", "Moves a vertex. Its sounding stays where it was measured.",
                 {points_parameter("From where, and to where")}, run_move),
            step("delete-vertex", "Delete vertex", "Takes vertices out. Their soundings are still checked.", {vertices},
                 run_delete),
            step("set-depth", "Set depth", "Gives vertices other depths.", {vertices, depths_parameter}, run_set_depth),
            step("flip", "Flip edge", "Swaps an edge for the other diagonal.",
                 {points_parameter("One point on the edge")}, run_flip),
            in_menu(step("hole", "Cut hole", "Takes an area out of the surface.", {polygons}, run_cut), 200,
                    {"Cut a &Hole at the Lasso", "Cut Holes at Polygons…", File::outlines}),
            in_menu(step("clip", "Clip", "Keeps only an area of the surface.", {polygons}, run_cut), 210,
                    {"&Clip to the Lasso", "Clip to Polygons…", File::outlines}),
            in_menu(step("breakline", "Breakline", "Makes the triangles follow a line.",
                         {points_parameter("Along the line"), depths_parameter,
                          file_parameter("Lines, in place of the points")},
                         run_breakline),
                    220, {nullptr, "Import &Breaklines…", File::outlines}),
            in_menu(replace, 230, {nullptr, "Replace &with a Newer Survey…", File::soundings})};
}

} // namespace leadline
