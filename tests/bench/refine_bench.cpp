// Refining a large raster to 1 % against delatin, and a small one against VTK.

#include "core/io/read_survey.h"
#include "core/simplify/simplify.h"
#include "tests/bench/stopwatch.h"
#include "tests/support/workspace.h"

#include <vtkGreedyTerrainDecimation.h>
#include <vtkImageData.h>
#include <vtkNew.h>

using namespace leadline;
using namespace leadline::test;

namespace {

void add_refining(Comparison& table, const std::string& what, const Survey& survey, std::size_t vertices)
{
    const SimplifyOptions options{.vertices = vertices, .safe = false};
    const double seconds = seconds_for([&] { simplify_directly(survey, options); }, 5);
    const std::optional<Approximation> result = simplify_directly(survey, options);
    table.add(what, seconds, fmt::format("RMSE {:.4f} m", result->fit(result->mesh().depth).rmse()));
}

void against_delatin(const std::filesystem::path& file)
{
    constexpr std::size_t vertices = 120'000;
    const Workspace work;
    const auto [seconds, megabytes] =
        work.measure(program("leadline"), {"simplify", std::filesystem::absolute(file).c_str(), "--vertices",
                                           QString::number(vertices), "-o", "tin.ply"});

    Survey survey = read_survey({{file}, {}});
    const Source& raster = survey.sources.front();
    const std::vector<float> floats(raster.depth.begin(), raster.depth.end());
    work.write("floats", QByteArray::fromRawData(reinterpret_cast<const char*>(floats.data()), std::ssize(floats) * 4));
    const auto peer = work.run("node", {in_checkout("tests/bench/delatin/peer.js"), "floats",
                                        QString::number(raster.grid->columns), QString::number(vertices)});
    if (peer.status != 0)
        throw std::runtime_error(peer.err.toStdString());

    Comparison table;
    table.add("delatin", peer.out.toDouble());
    survey.weighted = false;
    add_refining(table, "Leadline, unweighted like delatin", survey, vertices);
    survey.weighted = true;
    add_refining(table, "Leadline, weighted by coherence", survey, vertices);
    table.add("the whole command, from GeoTIFF to PLY", seconds, fmt::format("{:.0f} MB", megabytes));
}

void against_vtk(const std::filesystem::path& file)
{
    Survey survey = read_survey({{file}, {}});
    survey.weighted = false;
    const Source& raster = survey.sources.front();
    const std::size_t vertices = raster.depth.size() / 100;
    const vtkNew<vtkImageData> image;
    image->SetDimensions(static_cast<int>(raster.grid->columns), static_cast<int>(raster.grid->rows), 1);
    image->AllocateScalars(VTK_DOUBLE, 1);
    std::ranges::copy(raster.depth, static_cast<double*>(image->GetScalarPointer()));
    const vtkNew<vtkGreedyTerrainDecimation> greedy;
    greedy->SetInputData(image);
    greedy->SetErrorMeasureToNumberOfTriangles();
    greedy->SetNumberOfTriangles(2 * static_cast<vtkIdType>(vertices));

    Comparison table;
    table.add("vtkGreedyTerrainDecimation, small raster", seconds_for([&] { greedy->Update(); }));
    add_refining(table, "Leadline, small raster", survey, vertices);
}

void bench_refine(const std::vector<std::filesystem::path>& files)
{
    against_delatin(files.at(0));
    against_vtk(files.at(1));
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_refine);
}
