#include "leadline/compilation.h"

#include "core/io/format.h"
#include "core/pipeline/make_chart.h"
#include "core/products/export.h"
#include "core/store/json.h"
#include "core/store/project_file.h"
#include "core/store/recipe.h"
#include "core/tin/locate.h"

namespace leadline {

namespace {

Step step_from(std::string_view text)
{
    try {
        return parse_json(text).get<Step>();
    } catch (const Json::exception& error) {
        throw UsageError(std::string("That is no step: ") + error.what());
    }
}

} // namespace

struct Compilation::State {
    Document document;
    ViewState view{}; ///< kept for the editor
};

Compilation::Compilation(std::unique_ptr<State> state) : state_(std::move(state)) {}

Compilation::Compilation(std::vector<SourceFile> sources, Progress& progress)
    : state_(std::make_unique<State>(State{Document::open({{}, {}, std::move(sources)}, progress)}))
{
}

Compilation Compilation::open(const std::filesystem::path& path, Progress& progress)
{
    const Content content = content_of(path);
    if (content == Content::project) {
        Project project = load_project(path, progress);
        return Compilation(std::make_unique<State>(State{std::move(project.document), std::move(project.view)}));
    }
    const Recipe recipe = content == Content::recipe ? read_recipe(path) : Recipe{{{path}, {}}, {}, {}, {}, {}};
    auto state = std::make_unique<State>(State{Document::open(recipe.inputs, progress)});
    follow_recipe(state->document, recipe, progress);
    return Compilation(std::move(state));
}

Compilation::Compilation(Compilation&& other) noexcept = default;
Compilation& Compilation::operator=(Compilation&& other) noexcept = default;
Compilation::~Compilation() = default;

const std::vector<SourceFile>& Compilation::sources() const
{
    return state_->document.sources();
}

void Compilation::set_sources(std::vector<SourceFile> sources, Progress& progress)
{
    state_->document.set_sources(std::move(sources), progress);
}

std::string Compilation::working_crs() const
{
    return state_->document.survey().crs.label();
}

const ChartSettings& Compilation::settings() const
{
    return state_->document.settings();
}

void Compilation::set_settings(const ChartSettings& settings, Progress& progress)
{
    state_->document.set_settings(settings, progress);
}

std::vector<Doubt> Compilation::doubts(Progress& progress) const
{
    return state_->document.doubts(progress);
}

void Compilation::for_each_sounding(const std::function<void(const Sounding&)>& visit) const
{
    const Document& document = state_->document;
    for (Index s = 0; s < document.survey().sources.size(); ++s) {
        const Source& source = document.survey().sources[s];
        source.for_each([&](std::size_t i) {
            const auto [x, y] = source.position(i);
            Sounding sounding{source.id_of(i), x, y, source.depth[i], document.statuses().of({s, Index(i)}),
                              no_value,        {}};
            if (!source.time.empty())
                sounding.time = source.time[i];
            if (!source.line.empty() && source.line[i] != no_index)
                sounding.line = source.line_names[source.line[i]];
            visit(sounding);
        });
    }
}

std::vector<std::string> Compilation::steps() const
{
    std::vector<std::string> texts;
    for (const Step& step : state_->document.history().steps())
        texts.push_back(Json(step).dump(-1, ' ', false, Json::error_handler_t::replace));
    return texts;
}

bool Compilation::run(std::string_view step, Progress& progress)
{
    return state_->document.run(step_from(step), progress);
}

void Compilation::change_step(std::size_t place, std::string_view step, Progress& progress)
{
    state_->document.change_step(place, step_from(step), progress);
}

void Compilation::move_step(std::size_t from, std::size_t to, Progress& progress)
{
    state_->document.move_step(from, to, progress);
}

void Compilation::delete_step(std::size_t place, Progress& progress)
{
    state_->document.delete_steps(place, 1, progress);
}

void Compilation::make_chart(Progress& progress)
{
    leadline::make_chart(state_->document, progress);
}

void Compilation::undo(Progress& progress)
{
    state_->document.undo(progress);
}

void Compilation::redo(Progress& progress)
{
    state_->document.redo(progress);
}

std::vector<std::optional<double>> Compilation::depths_at(const std::vector<Position>& positions, Seabed seabed,
                                                          Progress& progress) const
{
    const Mesh bed = seabed == Seabed::bed ? state_->document.bed(progress) : Mesh{};
    const Mesh& mesh = seabed == Seabed::bed ? bed : state_->document.mesh();
    std::vector<std::optional<double>> depths;
    depths.reserve(positions.size());
    for (Index hint = 0; const auto [x, y] : positions)
        depths.push_back(std::isfinite(x + y) ? depth_at(mesh, {x, y}, hint) : std::nullopt);
    return depths;
}

std::vector<Compilation::ContourLine> Compilation::contours() const
{
    std::vector<ContourLine> lines;
    for (const Contour& contour : draw_contours(state_->document.mesh(), state_->document.levels())) {
        ContourLine& line = lines.emplace_back(ContourLine{contour.level, {}});
        for (const auto [x, y] : contour.points)
            line.points.push_back({x, y});
    }
    return lines;
}

Compilation::Check Compilation::export_chart(const std::filesystem::path& path, Progress& progress) const
{
    const ExportResult result = leadline::export_chart(state_->document, path, {}, progress);
    return {result.written, result.report.soundings, result.report.unsafe.size(), result.report.verdict(),
            result.doubts};
}

void Compilation::save_project(const std::filesystem::path& path, Progress& progress) const
{
    leadline::save_project(path, state_->document, state_->view, progress);
}

void Compilation::save_recipe(const std::filesystem::path& path) const
{
    write_recipe(path, recipe_of(state_->document));
}

} // namespace leadline
