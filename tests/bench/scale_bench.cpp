// A chart for a scale against one after 20 smoothing passes, each from text to a checked GeoPackage.

#include "tests/bench/stopwatch.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void bench_scale(const std::vector<std::filesystem::path>& files)
{
    const Workspace work;
    Comparison table;
    for (const QString steps : {"--smooth 20", "--scale 10000", "--scale 5000", "--scale 2000"}) {
        const QStringList arguments =
            QStringList{"contour", std::filesystem::absolute(files.at(0)).c_str(), "-o", "chart.gpkg"} +
            steps.split(' ');
        table.add("`" + steps.toStdString() + "`",
                  seconds_for([&] { work.measure(program("leadline"), arguments); }, 3));
    }
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_scale);
}
