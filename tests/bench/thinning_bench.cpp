// at1 to an RMSE of 1e-3 against a plain version on CGAL.

#include "core/pipeline/document.h"
#include "tests/bench/stopwatch.h"
#include "tests/support/textbook_thinning.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void bench_thinning(const std::vector<std::filesystem::path>& files)
{
    constexpr double rmse = 1e-3;
    Document document = Document::open({files, {}});
    std::size_t kept = 0;
    const double reference =
        seconds_for([&] { kept = textbook_thinning(document.mesh().position, document.mesh().depth, 0, rmse).size(); });
    Comparison table;
    table.add("plain CGAL version", reference, fmt::format("{} vertices", kept));
    const double seconds = seconds_for([&] {
        document = Document::open({files, {}});
        document.run({"simplify", {{"method", std::string("at1")}, {"rmse", rmse}, {"safe", false}}});
    });
    table.add("Leadline, with reading and triangulating", seconds,
              fmt::format("{} vertices", summarise(document.mesh()).vertices));
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_thinning);
}
