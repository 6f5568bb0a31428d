#include "core/io/chart/chart_file.h"
#include "core/tin/locate.h"
#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

struct ShoalPair {
    double level = 0;
    Point first;
    Point second;
};

/// The tops of the two closest shoals that have rings of one level, and are far enough apart to click on separately.
ShoalPair neighbouringShoals(const Session& session)
{
    const Mesh& mesh = session.document().mesh();
    std::vector<std::pair<double, Point>> tops;
    for (const Contour& ring : draw_contours(session.document().mesh(), session.document().levels())) {
        if (!ring.closed() || signed_area(ring.points) > -3 || signed_area(ring.points) < -500)
            continue;
        const std::vector<Index> inside = vertices_in(mesh, {ring.points, {}, 0});
        tops.emplace_back(ring.level,
                          mesh.position[std::ranges::min(inside, {}, [&](Index v) { return mesh.depth[v]; })]);
    }
    ShoalPair best{0, {0, 0}, {1e9, 0}};
    for (const auto& [level, first] : tops)
        for (const auto& [otherLevel, second] : tops)
            if (level == otherLevel && distance(first, second) > 8 &&
                distance(first, second) < distance(best.first, best.second))
                best = {level, first, second};
    return best;
}

} // namespace

class EditorJobTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// A hydrographer's whole job on a real lake, by mouse and keyboard.
    void fromCaputhToACheckedChart()
    {
        SKIP_WITHOUT_SHARED();
        EditorDriver editor;
        const Session& session = editor.session();
        editor.drop(caputh_days());
        QCOMPARE(editor.text("badge"), "SAFE: 0 of 43,153 soundings violated");
        for (const char* view : {"rasterView", "tinView", "chartView"})
            QVERIFY2(editor.coverage(view) > 0.08, view);
        const Mesh surveyed = session.document().mesh();
        editor.type("interval", "1\n");
        QCOMPARE(session.document().levels().size(), 9U);

        editor.chooseStep("Simplify");
        editor.type("simplify.max-error", "0.1");
        editor.click("run");
        const std::size_t simplified = session.document().state().summary.vertices;
        QVERIFY(simplified < 12'000);
        editor.chooseStep("Smooth");
        editor.click("run");
        editor.chooseStep("Densify");
        editor.click("run");
        QVERIFY(session.document().state().summary.vertices > simplified);

        const ShoalPair pair = neighbouringShoals(session);
        const Point first = pair.first;
        const Point second = pair.second;
        const auto ringsRoundEither = [&] {
            return std::ranges::count_if(
                draw_contours(session.document().mesh(), session.document().levels()), [&](const Contour& ring) {
                    return ring.level == pair.level && ring.closed() && signed_area(ring.points) < 0 &&
                           (ring_contains(ring.points, first) || ring_contains(ring.points, second));
                });
        };
        QCOMPARE(ringsRoundEither(), 2);
        editor.zoomTo("chartView", between(first, second, 0.5), distance(first, second) / 150);
        editor.key(Qt::Key_S);
        editor.clickAt("chartView", first, {3, -2});
        editor.clickAt("chartView", second, {-2, 3});
        QTRY_VERIFY(editor.text("scope").startsWith("Preview"));
        QCOMPARE(ringsRoundEither(), 2);
        editor.click("run");
        QCOMPARE(ringsRoundEither(), 1);
        QCOMPARE(session.document().state().history().size(), 4U);

        // A long step changes the views as it goes, lets the user navigate, and can be cancelled.
        const Mesh reshaped = session.document().mesh();
        const QImage before = editor.view("chartView").drawing().image;
        editor.chooseStep("Smooth");
        editor.type("smooth.passes", "100000");
        QTest::mouseClick(editor.find<QWidget>("run"), Qt::LeftButton);
        QTRY_VERIFY(editor.view("chartView").drawing().image != before);
        const Point centre = session.viewpoint().extent().centre;
        editor.dragPixels("rasterView", {{100, 100}, {140, 130}});
        QVERIFY(session.jobs().busy() && session.viewpoint().extent().centre != centre &&
                session.document().mesh() != reshaped);
        editor.click("cancel");
        QVERIFY(session.document().mesh() == reshaped);

        for (int i = 0; i < 4; ++i)
            editor.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(session.document().mesh() == surveyed);
        for (int i = 0; i < 4; ++i)
            editor.key(Qt::Key_Y, Qt::ControlModifier);
        QVERIFY(session.document().mesh() == reshaped);

        const Workspace work;
        editor.keyThenFile(Qt::Key_E, Qt::ControlModifier, work.name("chart.gpkg"));
        QVERIFY_HAS(editor.text("message"), "Exported chart.gpkg. SAFE");
        const auto checked = work.run(shared("tools/check_chart.py"), QStringList{"chart.gpkg"} + caputh_days());
        QVERIFY2(checked.status == 0, qPrintable(checked.out + checked.err));

        editor.keyThenFile(Qt::Key_R, Qt::ControlModifier, work.name("recipe.json"));
        QCOMPARE(work.leadline("run recipe.json -o replayed.gpkg").status, 0);
        const Chart exported = read_chart(work.path("chart.gpkg"));
        const Chart replayed = read_chart(work.path("replayed.gpkg"));
        QVERIFY(exported.contours == draw_contours(session.document().mesh(), session.document().levels()));
        QVERIFY(replayed.contours == exported.contours && replayed.areas == exported.areas);
    }

    void realSurveysGoFromTheirFilesToAChart_data()
    {
        QTest::addColumn<QStringList>("surveys");
        QTest::addColumn<QString>("shoreline");
        QTest::addColumn<QStringList>("checking");
        const QString shore = shared("data/caputh/waterbody.shp");
        QTest::newRow("Caputh") << caputh_days() << shore << QStringList{"--boundary", shore};
        QTest::newRow("Miami") << QStringList{shared("data/miami/flats.tif")} << "" << QStringList{"--z", "depth"};
        QTest::newRow("Bering") << QStringList{shared("data/bering/JD211.bag")} << ""
                                << QStringList{"--z", "elevation"};
    }

    void realSurveysGoFromTheirFilesToAChart()
    {
        SKIP_WITHOUT_SHARED();
        QFETCH(const QStringList, surveys);
        QFETCH(const QString, shoreline);
        QFETCH(const QStringList, checking);
        const Workspace work;
        EditorDriver editor;
        editor.drop(surveys);
        editor.click("run");
        editor.key(Qt::Key_G, Qt::ControlModifier);
        if (!shoreline.isEmpty()) {
            editor.answerWithButton("Add to This Survey");
            editor.drop({shoreline});
            QCOMPARE(editor.session().document().survey().boundary.kind, Boundary::Kind::shoreline);
        }
        const Settled& state = editor.session().document().state();
        QVERIFY(state.position == 2 && state.scaled);
        editor.keyThenFile(Qt::Key_E, Qt::ControlModifier, work.name("chart.gpkg"));
        const auto checked = work.run(shared("tools/check_chart.py"), QStringList{"chart.gpkg"} + surveys + checking);
        QVERIFY2(checked.status == 0, qPrintable(checked.out + checked.err));
    }
};

EDITOR_TEST_MAIN(EditorJobTest)
#include "editor_job_test.moc"
