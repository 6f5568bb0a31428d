// How well needles are found, and what weighting gains, on a raster whose third band is the true seabed.

#include "core/clean/needles.h"
#include "core/pipeline/document.h"
#include "tests/bench/stopwatch.h"
#include "tests/support/dunes.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void bench_needles(const std::vector<std::filesystem::path>& files)
{
    Document document = Document::open({files, {}});
    const Truth truth(files.at(0));
    std::vector<Needle> needles;
    const double seconds = seconds_for([&] { needles = find_needles(document.survey()); });
    const auto [found, wrongly] = truth.judge(document.survey(), needles);
    fmt::print("| | |\n|---|---|\n| needles found | {} in {:.2f} s |\n| of the cells over 1 m off | {:.2f} % |\n| of "
               "the other cells | {:.4f} % |\n",
               needles.size(), seconds, 100 * found, 100 * wrongly);
    document.run({"reject", {{"needles", std::string("all")}}});
    for (const char* weighting : {"none", "paper", "sigma"})
        fmt::print("| RMS from the truth, weighting `{}` | {:.1f} mm |\n", weighting,
                   1000 * truth.rms_after_simplifying(document, weighting));
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_needles);
}
