#include "core/io/grid/spline_file.h"

#include "core/base/text.h"
#include "core/io/format.h"
#include "core/io/versioned_json.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "leadline/errors.h"

#include <fstream>

namespace leadline {

namespace {

constexpr const char* spline_title = "Leadline spline";
constexpr int spline_version = 1;

template <class Read>
auto reading_json(const Read& read)
{
    try {
        return read();
    } catch (const Json::exception&) {
        throw ReadError("The spline is damaged or cut short.");
    }
}

void print_spline(std::ostream& out, const SplineSurface& surface, Progress& progress)
{
    const Grid& grid = surface.grid;
    out << Json{{"format", spline_title},  {"version", spline_version}, {"crs", surface.crs.wkt()},
                {"columns", grid.columns}, {"rows", grid.rows},         {"transform", grid.transform}}
               .dump(-1, ' ', false, Json::error_handler_t::replace)
        << '\n';
    surface.each_patch([&](const SplinePatch& patch) {
        progress.report("Writing", 0);
        out << patch_text(patch) << '\n';
    });
    out << "null\n";
}

} // namespace

SplineSurface surface_of_patch(std::shared_ptr<const SplinePatch> patch, const Crs& crs, const Grid& grid)
{
    return {crs, grid, [patch = std::move(patch)](const auto& visit) { visit(*patch); }};
}

std::string patch_text(const SplinePatch& patch)
{
    const Spline& spline = patch.spline;
    Json json{{"origin", spline.lattice().origin},
              {"cell", spline.lattice().cell},
              {"from", spline.cells().min},
              {"to", spline.cells().max},
              {"outline", Json::array()}};
    for (const Polygon& polygon : patch.outline)
        json["outline"].push_back(polygon.rings);
    Json& functions = json["b-splines"];
    for (const auto& [t, weight, coefficient] : spline.functions())
        functions.push_back(
            {t[0][0], t[0][1], t[0][2], t[0][3], t[1][0], t[1][1], t[1][2], t[1][3], weight, coefficient});
    return json.dump();
}

SplinePatch parse_patch(std::string_view text)
{
    return reading_json([&] {
        const Json json = parse_json(text);
        std::vector<BSpline> functions;
        for (const Json& row : json.at("b-splines")) {
            const auto n = row.get<std::array<double, 10>>();
            functions.push_back({{{{n[0], n[1], n[2], n[3]}, {n[4], n[5], n[6], n[7]}}}, n[8], n[9]});
        }
        SplinePatch patch{
            {{json.at("origin"), json.at("cell")}, {json.at("from"), json.at("to")}, std::move(functions)}, {}};
        for (const Json& rings : json.at("outline"))
            patch.outline.push_back({rings.get<std::vector<Line>>()});
        return patch;
    });
}

SplineSurface open_spline(const std::filesystem::path& path)
{
    require_file(path);
    std::string line;
    std::getline(std::ifstream(path), line);
    SplineSurface surface = reading_json([&] {
        const Json json = parse_versioned(line, spline_title, spline_version);
        return SplineSurface{
            Crs::parse(json.at("crs")),
            {whole_number<Index>(json.at("columns")), whole_number<Index>(json.at("rows")), json.at("transform")},
            {}};
    });
    const Grid& grid = surface.grid;
    if (!grid.north_up() || grid.size() == 0 || grid.size() > Grid::max_cells ||
        !(std::min(std::abs(grid.transform[1]), std::abs(grid.transform[5])) > 1e-6) ||
        !(length(grid.at(0, 0)) + length(grid.at(grid.columns, grid.rows)) < 1e10))
        throw ReadError("The spline is damaged: its grid makes no sense.");
    surface.each_patch = [path](const auto& visit) {
        std::ifstream stream(path);
        std::string text;
        for (std::getline(stream, text); std::getline(stream, text) && trimmed(text) != "null";)
            visit(parse_patch(text));
        if (trimmed(text) != "null")
            throw ReadError("The spline is cut short.");
    };
    return surface;
}

RawSource read_spline_source(const std::filesystem::path& path, Progress& progress)
{
    const SplineSurface surface = open_spline(path);
    RawSource raw;
    raw.crs = surface.crs;
    raw.sign_by_format = Sign::depth;
    Source& source = raw.source;
    source.cell_diagonal = source.grid.emplace(surface.grid).cell_diagonal();
    require_memory(double(surface.grid.size()) * sizeof(double), "Its cells");
    source.depth.assign(surface.grid.size(), no_value);
    source.assumptions.emplace_back("a spline, sampled on its grid");
    source.warnings.emplace_back(
        "a spline is no survey: a chart of it is not checked against the soundings that it was fitted to");
    surface.each_patch([&](const SplinePatch& patch) {
        progress.report("Reading", 0);
        const auto [column, row, depths] = sample_patch(patch, surface.grid);
        for (std::size_t i = 0; i < depths.values.size(); ++i)
            if (!std::isnan(depths.values[i]))
                source
                    .depth[(row + i / depths.grid.columns) * surface.grid.columns + column + i % depths.grid.columns] =
                    depths.values[i];
    });
    return raw;
}

void write_spline(const std::filesystem::path& path, const SplineSurface& surface, Progress& progress)
{
    write_file(path, [&](std::ostream& out) { print_spline(out, surface, progress); });
}

void require_spline_format(const std::filesystem::path& path)
{
    require_format(path, formats_writing(Content::spline), "A spline");
}

void stage_spline(const SplineSurface& surface, const StagedOutput& output, Progress& progress)
{
    require_format(output.destination(), formats_writing(Content::spline), "A spline")
        .write_spline(output.path(), surface, progress);
}

void export_spline(const SplineSurface& surface, const std::filesystem::path& path,
                   std::span<const std::filesystem::path> inputs, Progress& progress)
{
    StagedOutput output(path, inputs);
    stage_spline(surface, output, progress);
    output.commit();
}

} // namespace leadline
