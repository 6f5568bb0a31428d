// What screening adds to a chart: of a cloud, of that with a second one, and of a raster.

#include "core/base/text.h"
#include "core/products/export.h"
#include "tests/bench/stopwatch.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void bench_screening(const std::vector<std::filesystem::path>& files)
{
    const Workspace work;
    fmt::print("| | soundings | chart | screening | adds |\n|---|---|---|---|---|\n");
    for (const auto& [name, inputs] : {std::pair("a cloud", Inputs{{files.at(0)}, {}}),
                                       {"two clouds that overlap", {{files.at(0), files.at(1)}, {}}},
                                       {"a raster with needles", {{files.at(2)}, {}}}}) {
        std::optional<Document> document;
        const double chart = seconds_for(
            [&, &surveys = inputs] {
                document = Document::open(surveys);
                export_chart(*document, work.path("chart.gpkg"));
            },
            3);
        const double screening = seconds_for([&] { document.value().doubts(); }, 5);
        fmt::print("| {} | {} | {:.2f} s | {:.0f} ms | {:.1f} % |\n", name,
                   with_commas(summarise(document.value().survey()).soundings), chart, 1000 * screening,
                   100 * screening / chart);
    }
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_screening);
}
