// The experiment of Rodríguez and Silveira: a raster's very important points, triangulated at rising orders.

#include "core/optimize/optimize.h"
#include "core/project/document.h"
#include "core/tin/fit.h"
#include "tests/bench/stopwatch.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void bench_orders(const std::vector<std::filesystem::path>& files)
{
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
            fmt::print("{}, {} %\n{:>6}{:>12}{:>12}{:>12}{:>14}{:>14}{:>9}\n", file.filename().string(), percent,
                       "order", "worst ABN", "mean ABN", "RMSE (m)", "worst aspect", "median aspect", "ms");
            for (const int order : {0, 1, 2, 4, 8, 16, 32, unlimited_order}) {
                Surface surface(document.mesh());
                const double seconds = seconds_for([&] { optimize(surface, {.order = order, .safe = false}); });
                const Folding folding = measure_folding(surface.mesh(), Criterion::abn);
                fmt::print("{:>6}{:12.2f}{:12.3f}{:12.4f}{:14.0f}{:14.2f}{:9.0f}\n",
                           order < 0 ? "any" : std::to_string(order), folding.worst, folding.mean,
                           measure_fit(surface.mesh()).rmse(), folding.worst_aspect, folding.median_aspect,
                           1000 * seconds);
            }
        }
    }
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_orders);
}
