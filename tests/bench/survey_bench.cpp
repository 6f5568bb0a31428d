// An edit, a volume and optimisation, each against triangulating its vertices.

#include "core/io/read_survey.h"
#include "core/live/live_surface.h"
#include "core/measure/volume.h"
#include "core/optimize/optimize.h"
#include "core/pipeline/document.h"
#include "core/tin/build_surface.h"
#include "tests/bench/stopwatch.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void bench_survey(const std::vector<std::filesystem::path>& files)
{
    const auto survey = [&](std::size_t i) { return read_survey({{files.at(i)}, {}}); };
    Document document = Document::open({{files.at(0)}, {}});
    const Mesh& mesh = document.mesh();
    std::optional<LiveSurface> live;
    const auto redraw = [&] {
        live->contours();
        live->fit();
    };
    Comparison edits;
    edits.add("rebuild, with contours and safety check", seconds_for(
                                                             [&] {
                                                                 build_surface(document.survey());
                                                                 live.emplace(mesh).set_levels(document.levels());
                                                                 redraw();
                                                             },
                                                             3));
    document.start_streaming();
    const Box box = summarise(mesh).extent;
    int turn = 0;
    for (const std::string name : {"add-vertex", "move-vertex", "delete-vertex", "breakline"}) {
        edits.add(name + ", with the same",
                  seconds_for(
                      [&] {
                          const double angle = 2.4 * ++turn;
                          const Point p =
                              box.centre() + Point{std::cos(angle), std::sin(angle)} * (box.diagonal() * turn / 1000);
                          document.run(
                              {name,
                               {{"points",
                                 name == "move-vertex" || name == "breakline" ? Line{p, p + Point{3, 2}} : Line{p}}}});
                          live->note(document.take_changes());
                          redraw();
                      },
                      41));
    }

    const Survey second = survey(1);
    Mesh other;
    Comparison volumes;
    volumes.add("triangulating two surveys", seconds_for(
                                                 [&] {
                                                     build_surface(document.survey());
                                                     other = build_surface(second).mesh();
                                                 },
                                                 3));
    volumes.add("the volume between them", seconds_for([&] { measure_volume({&mesh}, {{&other}}); }, 3));

    const Survey small = survey(2);
    Comparison flips;
    flips.add("triangulating the small survey", seconds_for([&] { other = build_surface(small).mesh(); }, 5));
    for (const int order : {1, 4, unlimited_order}) {
        flips.add(order > 0 ? fmt::format("optimising it at order {}", order) : "optimising it at any order",
                  seconds_for(
                      [&] {
                          Surface surface(other);
                          optimize(surface, {.order = order});
                      },
                      3));
    }
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_survey);
}
