// A smoothing pass against the textbook loop, on the survey named on the command line.

#include "core/base/parallel.h"
#include "core/generalize/smooth.h"
#include "core/generalize/smoother.h"
#include "core/project/document.h"
#include "core/tin/locate.h"
#include "tests/bench/stopwatch.h"
#include "tests/support/textbook.h"

#include <fmt/core.h>

using namespace leadline;
using test::seconds_for;

int main(int argc, char** argv)
try {
    Inputs inputs{{argv + 1, argv + argc}, {}};
    inputs.options.boundary = "hull";
    Surface surface = Document::open(inputs).surface();
    const Mesh& mesh = surface.mesh();

    test::Textbook textbook(mesh.position, mesh.depth);
    const double reference = seconds_for([&] { textbook.smooth_once(); }, 7);
    const auto print = [&](const char* what, double seconds) {
        fmt::print("{:<42} {:8.2f} ms {:6.1f} x\n", what, 1000 * seconds, reference / seconds);
    };
    fmt::print("{} vertices\n", mesh.vertex_count());
    print("textbook CGAL pass", reference);

    Smoother smoother(mesh, vertices_in(mesh, {}));
    set_thread_count(1);
    print("Leadline pass, one thread", seconds_for([&] { smoother.pass(); }, 51));
    set_thread_count(0);
    print("Leadline pass, all threads", seconds_for([&] { smoother.pass(); }, 51));
    print("the same, with weights set up for 100", seconds_for([&] { smooth(surface, {100, {}}); }, 3) / 100);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
