#include "core/io/chart/chart_file.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/plot.h"
#include "ui/panels/row_table.h"

#include <QTabBar>
#include <QTabWidget>
#include <QXYSeries>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorCompilingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init()
    {
        for (const auto& [name, seed] : {std::pair("good_2024.xyz", 1U), {"old_1998.xyz", 2U}}) {
            QByteArray rows;
            for (const Point p : random_points(4000, 100, seed))
                rows += QString("%1 %2 %3\n")
                            .arg(p.x + utm.x, 0, 'f')
                            .arg(p.y + utm.y, 0, 'f')
                            .arg(twin_shoals(p) + (seed == 1                    ? 0
                                                   : distance(p, {50, 75}) < 12 ? -2
                                                                                : 0.2))
                            .toUtf8();
            work_.write(name, rows);
        }
        editor_ = std::make_unique<EditorDriver>();
    }

    void cleanup() { editor_.reset(); }

    void surveysAreRankedOverruledAndApplied()
    {
        const Session& session = editor_->session();
        editor_->drop({work_.name("old_1998.xyz"), work_.name("good_2024.xyz")});
        editor_->openPage("surveys");
        editor_->click("rankSurveys");
        const auto* surveys = editor_->find<RowTable>("surveyList")->model();
        QCOMPARE(surveys->index(0, 0).data(), "good_2024.xyz");
        QCOMPARE_NEAR(surveys->index(1, 5).data().toDouble(), 0.2, 0.02);
        const QColor patch = editor_->colourAt("rasterView", utm + Point{50, 75});
        QVERIFY(patch.red() > 2 * patch.blue());
        editor_->click("applyOffsets");
        QCOMPARE_NEAR(surveys->index(1, 5).data().toDouble(), 0, 0.005);

        QTabBar* tabs = editor_->find<QTabWidget>("surveyTabs")->tabBar();
        QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(1).center());
        auto* areas = editor_->find<RowTable>("areaList");
        QTest::mouseClick(areas->viewport(), Qt::LeftButton, {}, {20, 8});
        QCOMPARE(areas->model()->index(0, 1).data(), "conflicting");
        QCOMPARE_NEAR(distance(session.viewpoint().extent().centre, utm + Point{50, 75}), 0, 5);
        editor_->click("keepArea");
        QCOMPARE(areas->model()->index(0, 6).data(), "keep");
        editor_->click("rejectArea");
        QVERIFY(editor_->find<RowTable>("shoalList")->model()->rowCount() > 150);
        editor_->click("rejectConflicts");
        QCOMPARE_NEAR(session.document().depthAt(utm + Point{50, 75}).value(), 10, 0.05);
    }

    void aSplineIsWatchedSavedAndUsed()
    {
        const Session& session = editor_->session();
        editor_->drop({work_.name("good_2024.xyz")});
        editor_->openPage("spline");
        editor_->type("splineTolerance", "0.01\n");
        editor_->click("fitSpline");
        QVERIFY(editor_->find<RowTable>("iterations")->model()->rowCount() > 1);
        QVERIFY(session.layers().display().colouring == "spline" &&
                session.layers().themes().at("spline").lines.size() > 40 &&
                session.document().state().history().empty());
        editor_->answerWithFile(work_.name("bed.lrs"));
        editor_->click("saveSpline");
        editor_->answerWithFile(work_.name("distances.tif"));
        editor_->click("saveDistances");
        const Range distances =
            summarise(Document::open({{work_.path("distances.tif")}, {.z = "depth"}}).survey()).depth;
        QVERIFY(distances.min < 0 && distances.max > 0 && distances.span() < 0.2);
        editor_->openPage("profile");
        QVERIFY(session.layers().display().colouring == "depth" && session.layers().themes().contains("spline"));
        editor_->openPage("spline");
        editor_->click("useSpline");
        QVERIFY_HAS(editor_->text("badge"), "UNSAFE");
        editor_->click("splineSafe");
        editor_->answerWithFile(work_.name("bed.lrs"));
        editor_->click("openSpline");
        QVERIFY(session.document().state().fit.unsafe_count == 0 && session.document().state().history().size() == 2);
    }

    void gridsAreExportedMeasuredAndApproached()
    {
        editor_->drop({work_.name("good_2024.xyz")});
        for (const char* title : {"Export Laplace Grid…", "Export Mean Grid…"}) {
            QFile::remove(work_.name("grid.tif"));
            editor_->answerWithFile(work_.name("grid.tif"));
            editor_->chooseFromMenu(title);
            QVERIFY_HAS(editor_->text("message"), "not for navigation");
            const Source grid = Document::open({{work_.path("grid.tif")}, {}}).survey().sources[0];
            const std::size_t top = grid.grid->cell_at(utm + Point{30, 30}).value();
            QCOMPARE_NEAR(grid.depth[top], twin_shoals(grid.position(top) - utm), 0.2);
        }

        editor_->openPage("volume");
        editor_->type("cells", "5\n");
        const auto* volumes = editor_->find<RowTable>("volumes")->model();
        const auto figureAt = [&](int row, int column) {
            return volumes->index(row, column).data().toString().remove(',').toDouble();
        };
        QCOMPARE(volumes->index(2, 0).data(), "5 m mean grid");
        QCOMPARE_NEAR(figureAt(2, 6), figureAt(2, 3) - figureAt(0, 3), 0.2);

        editor_->openPage("cost");
        const auto curves = editor_->find<Plot>("densifyingPlot")->chart()->series();
        QCOMPARE(curves.size(), 1);
        const QList<QPointF> curve = qobject_cast<QXYSeries*>(curves[0])->points();
        QVERIFY(curve.size() == 6 && curve.back().y() < 0.8 * curve.front().y());
    }

    void aSurveyIsChartedInTilesUnopened()
    {
        editor_->answerWithFile(work_.name("good_2024.xyz"));
        editor_->answerWithButton("Open");
        editor_->answerWith([](QWidget& dialog) {
            QTest::keyClick(dialog.findChild<QWidget*>("tileSize"), Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(dialog.findChild<QWidget*>("tileSize"), "60");
            QTest::keyClick(dialog.findChild<QWidget*>("tileSize"), Qt::Key_Return);
        });
        editor_->answerWithFile(work_.name("chart.gpkg"));
        editor_->chooseFromMenu("Chart a Large Survey in Tiles…");
        QVERIFY_HAS(editor_->text("message"), "from 4 tiles. SAFE: 0 of 4,000");
        QVERIFY(!read_chart(work_.path("chart.gpkg")).contours.empty());
    }

private:
    Workspace work_;
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorCompilingTest)
#include "editor_compiling_test.moc"
