// What navigating, curating, streaming and local steps cost in the editor, on each survey beside the first.

#include "core/base/median.h"
#include "tests/bench/stopwatch.h"
#include "tests/ui/editor_driver.h"
#include "ui/worker/curation.h"

#include <QElapsedTimer>
#include <QThread>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

/// Waits without the sleeps of EditorDriver::settle(), and returns the longest that one turn of the event loop took.
double run_until_settled(EditorDriver& editor)
{
    double longest = 0;
    do {
        longest = std::max(longest, seconds_for([] { QCoreApplication::processEvents(); }));
        QThread::usleep(300);
    } while (!editor.window.settled());
    return longest;
}

/// The time that the editor's thread spends on an action, until all three views show it.
double frame_cost(EditorDriver& editor, const std::function<void(int)>& action)
{
    std::vector<double> costs;
    for (int turn = 0; turn < 11; ++turn) {
        double cost = seconds_for([&] { action(turn % 2 == 0 ? 1 : -1); });
        do {
            cost += seconds_for([] { QCoreApplication::processEvents(); });
            QThread::msleep(2);
        } while (!editor.window.settled());
        costs.push_back(cost);
    }
    return median(costs);
}

/// From an action until the large view has drawn its result.
double time_to_show(EditorDriver& editor, const std::function<void()>& action)
{
    const double seconds = seconds_for([&] {
        action();
        while (editor.session().jobs().busy() || !editor.view("chartView").upToDate())
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        editor.view("chartView").repaint();
    });
    editor.settle();
    return seconds;
}

/// Rejecting about a thousand soundings, and the rebuild that shifting one of them takes.
std::pair<double, double> curating_costs(EditorDriver& editor)
{
    Session& session = editor.window.session();
    const double spacing = session.document().copy().spacing();
    std::vector<double> costs;
    for (int turn = 0; turn < 9; ++turn) {
        const Point at = session.viewpoint().extent().centre + Point{0, 30 * spacing * (turn - 4)};
        session.soundings().choose(session.document().catalogue().within(at, 18 * spacing));
        editor.settle();
        costs.push_back(time_to_show(editor, [&] { QTest::keyClick(&editor.window, Qt::Key_R); }));
        editor.key(Qt::Key_Z, Qt::ControlModifier);
    }
    Step shift{"offset", {{"metres", std::vector{0.1}}}};
    shift.soundings = names_of(session.document().catalogue(), std::span(session.soundings().places()).first(1));
    session.soundings().choose({});
    return {median(costs), time_to_show(editor, [&] { session.jobs().run(shift); })};
}

std::vector<std::pair<std::string, double>> measure_editor(const std::filesystem::path& file)
{
    EditorDriver editor;
    editor.window.resize(1600, 1000);
    editor.settle();
    Session& session = editor.window.session();
    std::vector<std::pair<std::string, double>> times;
    QElapsedTimer clock;
    clock.start();
    double surveyRead = no_value;
    QObject::connect(&session.jobs(), &JobQueue::surveyRead, [&] { surveyRead = double(clock.elapsed()) / 1000; });
    double opened = no_value;
    QObject::connect(&session.document(), &DocumentMirror::opened, [&] { opened = double(clock.elapsed()) / 1000; });
    editor.drop({std::filesystem::absolute(file).c_str()});
    times = {{"first picture", std::fmin(surveyRead, opened)},
             {"TIN ready", opened},
             {"needles found, in the background", double(clock.elapsed()) / 1000}};

    const auto drag = [&](const char* view) {
        return frame_cost(editor, [&](int way) { editor.dragPixels(view, {{150, 200}, {150 + 15 * way, 200}}); });
    };
    const auto navigate = [&](const std::string& where) {
        times.emplace_back("pan, " + where, drag("chartView"));
        times.emplace_back("zoom, " + where, frame_cost(editor, [&](int way) {
                               editor.view("chartView").zoom(std::pow(1.25, way), {150, 200});
                           }));
        times.emplace_back("rotate, " + where, drag("tinView"));
        std::vector<double> sharpening;
        for (const int way : {1, -1, 1, -1, 1, -1})
            sharpening.push_back(time_to_show(editor, [&] {
                editor.dragPixels("chartView", {{150, 200}, {150 + 15 * way, 200}});
            }));
        times.emplace_back("sharp again, " + where, median(sharpening));
    };
    navigate("whole");
    const auto [rejecting, rebuilding] = curating_costs(editor);
    times.insert(times.end(), {{"rejecting 1,000 soundings", rejecting}, {"a rebuild", rebuilding}});
    const render::Extent whole = session.viewpoint().extent();
    const double spacing = session.document().copy().spacing();
    session.viewpoint().setExtent({whole.centre, spacing / 4});
    navigate("close up");

    Point at = whole.centre;
    const auto local = [&](const std::function<Step()>& step) {
        return seconds_for(
            [&] {
                at.y += 9 * spacing;
                session.jobs().run(step());
                while (session.jobs().busy())
                    QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
            },
            9);
    };
    times.emplace_back("brush stroke", local([&] {
                           return Step{"smooth", {}, {{}, {at, at + Point{20 * spacing, 0}}, 8 * spacing}};
                       }));
    at = whole.centre - Point{0, 100 * spacing};
    times.emplace_back("reshape", local([&] {
                           return Step{"reshape", {{"points", Line{at, at + Point{20 * spacing, 0}}}}};
                       }));

    session.viewpoint().setExtent(whole);
    editor.settle();
    const Step smoothing{"smooth",
                         {{"passes", std::round(std::max(1e9 / double(session.document().soundingCount()), 100.0))}}};
    double stall = 0;
    times.emplace_back("smoothing, streamed", seconds_for([&] {
                           session.jobs().run(smoothing);
                           stall = run_until_settled(editor);
                       }));
    times.emplace_back("its longest stall", stall);
    session.jobs().submit(&Workbench::undo);
    editor.settle();
    Document alone({}, std::make_shared<const Survey>(), Surface(session.document().mesh()));
    times.emplace_back("smoothing, without the editor", seconds_for([&] { alone.run(smoothing); }));
    return times;
}

void bench_editor(const std::vector<std::filesystem::path>& files)
{
    std::vector<std::vector<std::pair<std::string, double>>> columns;
    std::string heading = "| ms |";
    for (const std::filesystem::path& file : files) {
        columns.push_back(measure_editor(file));
        heading += " " + file.filename().string() + " |";
    }
    fmt::print("{}\n|---|", heading);
    for (std::size_t i = 0; i < files.size(); ++i)
        fmt::print("---|");
    fmt::print("\n");
    for (std::size_t row = 0; row < columns.at(0).size(); ++row) {
        fmt::print("| {} |", columns[0][row].first);
        for (const auto& column : columns)
            fmt::print(" {:.{}f} |", 1000 * column[row].second, column[row].second < 0.01 ? 1 : 0);
        fmt::print("\n");
    }
}

} // namespace

int main(int argc, char** argv)
{
    const Workspace home;
    qputenv("XDG_CONFIG_HOME", home.name("config").toLocal8Bit());
    qputenv("XDG_DATA_HOME", home.name("data").toLocal8Bit());
    TinRenderer::chooseSurfaceFormat();
    const QApplication application(argc, argv);
    return run_bench(argc, argv, bench_editor);
}
