#include "core/io/demo_file.h"
#include "core/survey/demo_survey.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"
#include "ui/worker/worker.h"

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

const Step endless{"smooth", {{"passes", 100'000.0}}};

/// Stands in for the editor: it takes the worker's events on this thread, and keeps a copy of the mesh.
class Listener {
    std::mutex mutex_;
    std::condition_variable arrived_;
    std::deque<Event> events_;
    std::uint64_t last_job_ = 0;
    Ended ended_;

public:
    explicit Listener(const Recipe& recipe)
        : worker([this](Event event) {
              if (std::holds_alternative<Frame>(event) && out_of_memory)
                  throw std::bad_alloc();
              const std::scoped_lock lock(mutex_);
              events_.push_back(std::move(event));
              arrived_.notify_one();
          })
    {
        submit([recipe](Workbench& workbench) { return workbench.open(recipe); });
        wait();
        frames = reports = 0;
    }

    void submit(Worker::Job job) { last_job_ = worker.submit(std::move(job)); }
    void run(const Step& step)
    {
        submit([step](Workbench& workbench) { return workbench.run(step); });
    }

    void ask_preview(const Step& step)
    {
        worker.inquire("preview", [this, step](Workbench& workbench) {
            workbench.answer([this, result = workbench.preview(step)] { preview = result; });
            return std::string();
        });
    }

    void until(const std::function<bool()>& condition)
    {
        while (!condition()) {
            std::unique_lock lock(mutex_);
            arrived_.wait(lock, [this] { return !events_.empty(); });
            Event event = std::move(events_.front());
            events_.pop_front();
            lock.unlock();
            receive(event);
        }
    }

    Ended wait()
    {
        until([this] { return ended_.job == last_job_; });
        return ended_;
    }

    Mesh workers_mesh()
    {
        Mesh own;
        submit([&](Workbench& workbench) {
            own = workbench.document().mesh();
            return std::string();
        });
        wait();
        return own;
    }

    Mesh mesh;
    Settled state;
    Previewed preview;
    int frames = 0;
    int reports = 0;
    bool answers = true;
    std::atomic<bool> out_of_memory = false; ///< no frame can be posted
    Worker worker;

private:
    void receive(Event& event)
    {
        if (auto* opened = std::get_if<Built>(&event)) {
            mesh = std::move(opened->mesh);
        } else if (const auto* frame = std::get_if<Frame>(&event)) {
            apply(frame->delta, Direction::forward, mesh);
            ++frames;
            if (answers)
                worker.frame_shown();
        } else if (const auto* settled = std::get_if<Settled>(&event)) {
            state = *settled;
        } else if (const auto* answered = std::get_if<Answered>(&event)) {
            answered->deliver();
        } else if (const auto* ended = std::get_if<Ended>(&event)) {
            ended_ = *ended;
        }
        reports += std::holds_alternative<Advanced>(event);
    }
};

} // namespace

class WorkerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() { write_demo_survey(work_.path("demo.tif")); }

    void theViewsCopyFollowsEveryStep()
    {
        Listener views(demo());
        const Mesh original = views.mesh;
        const auto shoals = demo_shoals();
        for (const Step& step : {Step{"smooth", {{"passes", 50.0}}}, Step{"simplify"},
                                 Step{"reshape", {{"points", Line{shoals[0], shoals[1]}}}}, Step{"densify"}}) {
            views.run(step);
            QCOMPARE(views.wait().outcome, Ended::Outcome::done);
            QVERIFY(views.mesh == views.workers_mesh());
            QVERIFY(views.state.fit.unsafe.empty());
        }
        QCOMPARE(views.state.steps.size(), 4U);
        views.submit([](Workbench& workbench) { return workbench.go_to(0); });
        views.wait();
        QVERIFY(views.mesh == original);
    }

    void aCancelledStepStreamsAndIsTakenBack()
    {
        Listener views(demo());
        const Mesh original = views.mesh;
        views.run(endless);
        views.run({"densify"});
        views.until([&] { return views.frames >= 4; });
        QVERIFY(views.mesh != original);
        QVERIFY_NO_FAULT(topology_fault(views.mesh));
        views.worker.cancel();
        QCOMPARE(views.wait().outcome, Ended::Outcome::cancelled);
        QVERIFY(views.mesh == original && views.workers_mesh() == original);
        QVERIFY(views.state.steps.empty());
    }

    void framesMergeWhileTheViewsAreBehind()
    {
        Listener views(demo());
        views.answers = false;
        views.run(endless);
        views.until([&] { return views.reports >= 6; });
        QCOMPARE(views.frames, 1);
        views.worker.frame_shown();
        views.until([&] { return views.frames == 2; });
    }

    void aPreviewLeavesTheSurfaceAlone()
    {
        Listener views(demo());
        const auto shoals = demo_shoals();
        views.ask_preview(endless);
        views.ask_preview({"reshape", {{"points", Line{shoals[0], shoals[1]}}}});
        views.until([&] { return views.preview.contours_before > 0; });
        QVERIFY(views.preview.contours_after < views.preview.contours_before && !views.preview.new_stretches.empty());
        QVERIFY(views.mesh == views.workers_mesh());
        QCOMPARE(views.frames, 0);
    }

    void aFailureAfterAJobLosesNothing()
    {
        Listener views(demo());
        views.run({"smooth"});
        views.wait();
        views.out_of_memory = true;
        views.submit(&Workbench::undo);
        QVERIFY_HAS(views.wait().message.c_str(),
                    "The views could not be brought up to date. There is not enough memory");
        views.out_of_memory = false;
        views.run({"densify"});
        QCOMPARE(views.wait().outcome, Ended::Outcome::done);
        QVERIFY(views.mesh == views.workers_mesh() && views.state.steps.size() == 2);
    }

    void aCancelledReplayShowsNothingAndLosesNothing()
    {
        Listener views(demo());
        views.run({"smooth"});
        views.run({"densify"});
        views.wait();
        const Mesh before = views.mesh;
        views.frames = views.reports = 0;
        views.submit([](Workbench& workbench) {
            return workbench.change(
                [](Document& document, Progress& progress) { document.change_step(0, endless, progress); });
        });
        views.until([&] { return views.reports >= 2; });
        views.worker.cancel();
        QCOMPARE(views.wait().outcome, Ended::Outcome::cancelled);
        QVERIFY(views.frames == 0 && views.workers_mesh() == before);
        QCOMPARE(views.state.history(), (std::vector<std::string>{"Smooth: 10 passes", "Densify: 2 passes"}));

        views.run({"offset", {{"metres", std::vector{1.0}}}});
        views.wait();
        QVERIFY(views.mesh != before && views.mesh == views.workers_mesh());
        views.submit(&Workbench::undo);
        views.wait();
        QVERIFY(views.mesh == before);
    }

    void savesAndExportsAndSurvivesFailures()
    {
        Listener views(demo());
        views.submit([&](Workbench& workbench) { return workbench.open_project(work_.path("missing.leadline")); });
        QCOMPARE(views.wait().outcome, Ended::Outcome::failed);
        views.submit([&](Workbench& workbench) { return workbench.save_project(work_.path("a.leadline"), {}); });
        views.submit([&](Workbench& workbench) { return workbench.export_chart(work_.path("a.gpkg"), {}); });
        QVERIFY_HAS(views.wait().message.c_str(), "SAFE: 0 of");
        QCOMPARE(work_.files(), (QStringList{".a.leadline.lock", "a.gpkg", "a.leadline", "demo.tif"}));
    }

private:
    Recipe demo() const
    {
        Recipe recipe;
        recipe.inputs.files = {work_.path("demo.tif")};
        return recipe;
    }

    Workspace work_;
};

QTEST_GUILESS_MAIN(WorkerTest)
#include "worker_test.moc"
