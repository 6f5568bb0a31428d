// A smoothing pass against the textbook loop.

#include "core/generalize/smooth.h"
#include "core/generalize/smoother.h"
#include "core/pipeline/document.h"
#include "core/platform/parallel.h"
#include "core/tin/locate.h"
#include "tests/bench/stopwatch.h"
#include "tests/support/textbook.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void bench_smoothing(const std::vector<std::filesystem::path>& files)
{
    Inputs inputs{files, {}};
    inputs.options.boundary = "hull";
    Surface surface = Document::open(inputs).surface();
    const Mesh& mesh = surface.mesh();
    Textbook textbook(mesh.position, mesh.depth);
    Comparison table;
    table.add("textbook CGAL pass", seconds_for([&] { textbook.smooth_once(); }, 7));
    Smoother smoother(mesh, vertices_in(mesh, {}));
    set_thread_count(1);
    table.add("Leadline pass, one thread", seconds_for([&] { smoother.pass(); }, 51));
    set_thread_count(0);
    table.add("Leadline pass, all threads", seconds_for([&] { smoother.pass(); }, 51));
    table.add("the same, with weights set up for 100", seconds_for([&] { smooth(surface, {100, {}}); }, 3) / 100);
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_smoothing);
}
