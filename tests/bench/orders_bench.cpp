// The experiment of Rodríguez and Silveira: a raster's very important points, triangulated at rising orders.

#include "core/optimize/optimize.h"
#include "core/pipeline/document.h"
#include "core/tin/fit.h"
#include "tests/bench/stopwatch.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void bench_orders(const std::vector<std::filesystem::path>& files)
{
    fmt::print(
        "| raster | kept | Delaunay | order 1 | 2 | 4 | 8 | 16 | any |\n|---|---|---|---|---|---|---|---|---|\n");
    for (const std::filesystem::path& file : files) {
        Inputs inputs{{file}, {}};
        inputs.options.boundary = "hull";
        Document document = Document::open(inputs);
        const double cells = document.mesh().vertex_count();
        for (const int percent : {1, 3}) {
            document.go_to(0);
            document.run(
                {"simplify",
                 {{"method", std::string("vip")}, {"vertices", std::round(cells * percent / 100)}, {"safe", false}}});
            fmt::print("| {} | {} % |", file.parent_path().filename().string(), percent);
            for (const int order : {0, 1, 2, 4, 8, 16, unlimited_order}) {
                Surface surface(document.mesh());
                optimize(surface, {.order = order, .safe = false});
                const Folding folding = measure_folding(surface.mesh(), Criterion::abn);
                fmt::print(" {:.3g} / {:.3g} / {:.1f} |", folding.mean, measure_fit(surface.mesh()).rmse(),
                           folding.median_aspect);
            }
            fmt::print("\n");
        }
    }
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_orders);
}
