#include "core/clean/needles.h"
#include "core/survey/demo_survey.h"
#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/plot.h"
#include "ui/panels/row_table.h"

#include <QChart>
#include <QLineSeries>
#include <QTextBrowser>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorNeedlesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init()
    {
        editor_ = std::make_unique<EditorDriver>();
        editor_->click("demo");
    }
    void cleanup() { editor_.reset(); }

    void everyColouringShowsInBothViews()
    {
        editor_->chooseStep("Simplify");
        editor_->click("run");
        std::vector<QImage> seen;
        for (const char* colouring : {"Depth", "Coherence", "Signed error", "Slope", "Aspect", "Curvature"}) {
            editor_->choose("colouring", colouring);
            for (const char* view : {"rasterView", "tinView"}) {
                const QImage picture = editor_->view(view).drawing().image;
                QVERIFY2(std::ranges::count(seen, picture) == 0, colouring);
                seen.push_back(picture);
            }
        }
        editor_->choose("colouring", "Coherence");
        editor_->click("draped");
        for (const char* view : {"rasterView", "tinView"})
            QVERIFY2(editor_->colourAt(view, demo_shoals()[0]).green() >
                         editor_->colourAt(view, lowCoherence).green() + 60,
                     view);
    }

    void draggingTheThresholdMasksAndRejects()
    {
        editor_->openPage("coherence");
        auto* histogram = editor_->find<Plot>("histogram");
        const auto dragTo = [&](double coherence) {
            const QPoint pixel = histogram->pixelOf({coherence, 100}).toPoint();
            QTest::mousePress(histogram->viewport(), Qt::LeftButton, {}, pixel + QPoint(30, 0));
            QTest::mouseMove(histogram->viewport(), pixel);
            QTest::mouseRelease(histogram->viewport(), Qt::LeftButton, {}, pixel);
            editor_->settle();
            return editor_->colourAt("rasterView", lowCoherence);
        };
        QVERIFY(dragTo(0.2).green() > 70);
        QVERIFY(dragTo(0.6).green() < 50);
        const QString below = editor_->text("below").section(' ', 0, 0);
        editor_->click("rejectBelow");
        QVERIFY_HAS(editor_->text("badge"), below + " rejected");
        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor_->session().document().state().fit.rejected, 0U);
    }

    void keysStepThroughTheNeedles()
    {
        const Session& session = editor_->session();
        const std::vector<Needle> needles = find_needles(session.document().survey());
        editor_->openPage("needles");
        auto* list = editor_->find<RowTable>("needleList");
        QCOMPARE(list->model()->rowCount(), static_cast<int>(needles.size()));
        const auto press = [&](Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
            QTest::keyClick(list, key, modifiers);
            editor_->settle();
        };
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, {20, 8});
        QVERIFY(session.viewpoint().extent().centre == needles[0].position);
        QCOMPARE(editor_->find<Plot>("closeUp")->chart()->series().size(), 5);
        press(Qt::Key_K);
        QVERIFY(session.viewpoint().extent().centre == needles[1].position &&
                std::ranges::count(session.document().printed(), needles[0].position, &PrintedSounding::position) ==
                    1 &&
                editor_->window.isWindowModified());
        press(Qt::Key_Down, Qt::ShiftModifier);
        press(Qt::Key_R);
        QCOMPARE(session.document().state().history(),
                 (std::vector<std::string>{"Designate: 1 sounding", "Reject: 2 soundings"}));
        QCOMPARE_NEAR(session.document().depthAt(needles[1].position).value(), needles[1].depth - needles[1].offset,
                      0.3);
        press(Qt::Key_Up);
        press(Qt::Key_U);
        QCOMPARE(session.document().state().fit.rejected, 1U);

        editor_->click("rejectDeep");
        for (std::size_t i = 2; i < needles.size(); ++i) {
            QCOMPARE(list->model()->index(static_cast<int>(i), 3).data() == "rejected", !needles[i].shoal());
            QCOMPARE(list->model()->index(static_cast<int>(i), 4).data().toString().contains("danger"),
                     needles[i].shoal());
        }
    }

    void plotsFollowSimplificationAndPickTriangles()
    {
        editor_->openPage("plots");
        editor_->chooseStep("Simplify");
        editor_->choose("simplify.method", "at1");
        editor_->type("simplify.vertices", "900");
        editor_->click("run");
        const auto* curve = qobject_cast<QLineSeries*>(editor_->find<Plot>("errorPlot")->chart()->series().at(1));
        QVERIFY(curve->count() > 20);
        QCOMPARE(curve->points().back().x(), 900.0);
        QCOMPARE_NEAR(curve->points().back().y(), editor_->session().document().state().fit.rmse(), 1e-6);
        QVERIFY_HAS(editor_->find<QTextBrowser>("inspector")->toPlainText(), "Size saved");

        auto* shapes = editor_->find<Plot>("shapePlot");
        QTest::mouseClick(shapes->viewport(), Qt::LeftButton, {}, shapes->pixelOf({40, 0.03}).toPoint());
        const Line triangle = editor_->session().layers().annotations().at("triangle").lines.at(0);
        QCOMPARE_NEAR(thickness(triangle[0], triangle[1], triangle[2]), 22, 12);
        QVERIFY(bounds(triangle).contains(editor_->session().viewpoint().extent().centre));
    }

private:
    static constexpr Point lowCoherence{500'150, 5'900'170};
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorNeedlesTest)
#include "editor_needles_test.moc"
