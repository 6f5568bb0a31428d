// What the core does between a decision about a selection and its result in the editor, against a rebuild.

#include "core/live/live_surface.h"
#include "core/pipeline/findings.h"
#include "core/store/recovery.h"
#include "core/tin/build_surface.h"
#include "tests/bench/stopwatch.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// The thousand soundings that are nearest to a segment.
std::vector<NamedSounding> selection_along(const Source& source, const Segment& segment)
{
    constexpr std::ptrdiff_t count = 1000;
    std::vector<std::pair<double, std::size_t>> ranked;
    source.for_each([&](std::size_t i) { ranked.emplace_back(segment.distance_to(source.position(i)), i); });
    std::ranges::nth_element(ranked, ranked.begin() + count);
    std::vector<NamedSounding> selection;
    for (const auto& [gap, i] : std::span(ranked).first(count))
        selection.push_back({source.id_of(i), source.position(i)});
    return selection;
}

void derive_views(LiveSurface& live)
{
    live.contours();
    live.relief();
    live.fit();
    live.summary();
}

void bench_curating(const std::vector<std::filesystem::path>& files)
{
    Document document = Document::open({{files.at(0)}, {}});
    const double rebuild = seconds_for(
        [&] {
            const Surface surface = build_surface(document.survey());
            LiveSurface rebuilt(surface.mesh());
            rebuilt.set_levels(document.levels());
            derive_views(rebuilt);
        },
        3);

    const Workspace work;
    StepJournal journal(work.path("work.journal"));
    const Screening screening = screen(document.survey());
    document.start_streaming();
    LiveSurface live(document.mesh());
    std::map<std::string, std::vector<double>> times;
    const auto time = [&](const std::string& what, const std::function<void()>& change) {
        times[what].push_back(seconds_for([&] {
            change();
            live.note(document.take_changes());
            live.set_levels(document.levels());
            derive_views(live);
            findings_of(document, screening, live.chunks());
        }));
        times["journal"].push_back(seconds_for([&] { journal.note(document, {}); }));
    };
    time("start", [] {});

    const Source& source = document.survey().sources.at(0);
    const Box extent = summarise(document.survey()).extent;
    constexpr int turns = 21;
    for (int turn = 0; turn < turns; ++turn) {
        const Point centre = between(extent.min, extent.max, (turn + 0.5) / turns);
        const auto patch = selection_along(source, {centre, centre});
        for (const char* name : {"reject", "restore", "designate"}) {
            time(name, [&] { document.run({.name = name, .soundings = patch}); });
            time("undo", [&] { document.undo(); });
            time("redo", [&] { document.redo(); });
        }
        const auto line = selection_along(source, {{extent.min.x, centre.y}, {centre.x, extent.max.y}});
        time("line", [&] { document.run({.name = "reject", .soundings = line}); });
    }

    fmt::print("| | time | of a rebuild |\n|---|---|---|\n| rebuild | {:.0f} ms | |\n", 1000 * rebuild);
    for (const auto& [key, title] : {std::pair("reject", "reject a patch"),
                                     {"restore", "accept it again"},
                                     {"designate", "designate it"},
                                     {"undo", "undo"},
                                     {"redo", "redo"},
                                     {"line", "reject a line across the survey"},
                                     {"journal", "noting any of these in the journal, on disk"}}) {
        std::vector<double>& seconds = times[key];
        std::ranges::sort(seconds);
        const double median = seconds[seconds.size() / 2];
        fmt::print("| {} | {:.1f} ms | {:.1f} % |\n", title, 1000 * median, 100 * median / rebuild);
    }
}

} // namespace

int main(int argc, char** argv)
{
    return run_bench(argc, argv, bench_curating);
}
