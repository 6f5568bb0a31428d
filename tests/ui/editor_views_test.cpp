#include "core/survey/demo_survey.h"
#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"

#include <QListWidget>
#include <QScreen>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorViewsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init()
    {
        editor_ = std::make_unique<EditorDriver>();
        editor_->click("demo");
    }
    void cleanup() { editor_.reset(); }

    void eachViewDrawsTheSeabedWhereItIs()
    {
        const Point top = demo_shoals()[0];
        const Point channel = top + Point{-112, -340};
        for (const char* view : {"rasterView", "tinView", "chartView"})
            QVERIFY2(editor_->coverage(view) > 0.25, view);
        editor_->click("draped");
        editor_->click("dots");
        for (const char* view : {"rasterView", "tinView"})
            QVERIFY2(editor_->colourAt(view, top).green() > editor_->colourAt(view, channel).green() + 60, view);
        QCOMPARE(editor_->colourAt("chartView", channel), QColor(Qt::white));
    }

    void everyLayerSwitchShows_data()
    {
        QTest::addColumn<QByteArray>("layer");
        QTest::addColumn<QByteArray>("view");
        for (const auto& [layer, view] :
             {std::pair("hillshade", "rasterView"), std::pair("wireframe", "tinView"), std::pair("tints", "chartView"),
              std::pair("labels", "chartView"), std::pair("original", "chartView")})
            QTest::newRow(layer) << QByteArray(layer) << QByteArray(view);
    }
    void everyLayerSwitchShows()
    {
        QFETCH(const QByteArray, layer);
        QFETCH(const QByteArray, view);
        editor_->click("run");
        const QImage before = editor_->view(view).grab().toImage();
        editor_->click(layer);
        QVERIFY(editor_->view(view).grab().toImage() != before);
        editor_->click(layer);
        QVERIFY(editor_->view(view).grab().toImage() == before);
    }

    void edgesShowOnceTheyAreFarEnoughApart()
    {
        const auto middleChanges = [&] {
            const QRect middle(editor_->view("tinView").rect().center() - QPoint(40, 40), QSize(80, 80));
            const QImage before = editor_->view("tinView").grab().toImage().copy(middle);
            editor_->click("wireframe");
            return editor_->view("tinView").grab().toImage().copy(middle) != before;
        };
        editor_->key(Qt::Key_2, Qt::ControlModifier);
        editor_->key(Qt::Key_Minus);
        QVERIFY(!middleChanges());
        editor_->zoomTo("tinView", demo_shoals()[0], 0.3);
        QVERIFY(middleChanges());
    }

    void viewsShareExtentAndCursor()
    {
        const Point top = demo_shoals()[0];
        editor_->key(Qt::Key_4, Qt::ControlModifier);
        const QPoint before = editor_->pixelOf("chartView", top);
        editor_->dragPixels("rasterView", {{200, 300}, {150, 340}});
        QCOMPARE(editor_->pixelOf("chartView", top), before + QPoint(-50, 40));

        editor_->zoomTo("chartView", top, 0.5);
        editor_->dragPixels("tinView", {{100, 300}, {180, 320}});
        QTest::mouseMove(&editor_->view("tinView"), editor_->pixelOf("tinView", top));
        QTRY_VERIFY(distance(editor_->session().viewpoint().cursor().value_or(Point{}), top) < 3);
        QVERIFY_HAS(editor_->text("readout"), "coherence 0.9");
    }

    /// grab() paints afresh, so only the screen can show what was left over from an earlier frame.
    void labelsOnTheScreenFollowWithoutTheMouse()
    {
        View& chart = editor_->view("chartView");
        const auto onScreen = [&] {
            const QPoint corner = chart.mapTo(chart.window(), QPoint());
            return chart.screen()
                ->grabWindow(chart.window()->winId(), corner.x(), corner.y(), chart.width(), chart.height())
                .toImage();
        };
        const QImage labelled = chart.grab().toImage();
        editor_->click("labels");
        const QImage plain = chart.grab().toImage();
        // The screen blends a little differently, so it counts which of the two it is nearer where they differ.
        const auto showsLabels = [&] {
            const QImage screen = onScreen();
            int votes = 0;
            for (int y = 0; y < plain.height(); ++y) {
                for (int x = 0; x < plain.width(); ++x) {
                    const auto off = [&](const QImage& other) {
                        return std::abs(qGray(screen.pixel(x, y)) - qGray(other.pixel(x, y)));
                    };
                    votes += int(off(labelled) < off(plain)) - int(off(plain) < off(labelled));
                }
            }
            return votes > 0;
        };
        for (const bool wanted : {true, false}) {
            editor_->click("labels");
            QTRY_COMPARE(showsLabels(), wanted);
        }
    }

    void aViewCanBeMaximised()
    {
        const int width = editor_->view("chartView").width();
        editor_->key(Qt::Key_3, Qt::ControlModifier);
        QVERIFY(!editor_->view("tinView").isVisible() && editor_->view("chartView").width() > 1.3 * width);
        editor_->key(Qt::Key_3, Qt::ControlModifier);
        QVERIFY(editor_->coverage("tinView") > 0.25);
    }

    void steeringPointsSnapMoveAndGo()
    {
        const Session& session = editor_->session();
        const auto shoals = demo_shoals();
        editor_->key(Qt::Key_S);
        editor_->clickAt("rasterView", shoals[0], {7, 5});
        editor_->clickAt("tinView", shoals[1], {-4, 3});
        QCOMPARE(session.drafts().steeringPoints().size(), 2U);
        for (std::size_t i = 0; i < 2; ++i)
            QVERIFY(distance(session.drafts().steeringPoints()[i], shoals[i]) < 7);

        const QPoint grip = editor_->pixelOf("chartView", session.drafts().steeringPoints()[1]);
        editor_->dragPixels("chartView", {grip, grip + QPoint(0, 20), grip + QPoint(0, 50)});
        QVERIFY((editor_->pixelOf("chartView", session.drafts().steeringPoints()[1]) - grip - QPoint(0, 50))
                    .manhattanLength() <= 2);
        QTest::mouseClick(&editor_->view("chartView"), Qt::RightButton, {}, grip + QPoint(0, 50));
        QCOMPARE(session.drafts().steeringPoints().size(), 1U);
        QTest::keyClick(&editor_->view("chartView"), Qt::Key_Delete);
        QVERIFY(session.drafts().steeringPoints().empty());

        for (const Point shoal : shoals)
            editor_->clickAt("chartView", shoal);
        QTest::keyClick(&editor_->view("chartView"), Qt::Key_Return);
        editor_->settle();
        QVERIFY(session.document().depthAt(between(shoals[0], shoals[1], 0.5)) < 3.5);
    }

    void aLassoLimitsAStepAndAStrokeIsOneStep()
    {
        const Session& session = editor_->session();
        const auto changedPixels = [&, before = session.document().mesh().depth] {
            QRect pixels;
            for (Index v = 0; v < before.size(); ++v)
                if (session.document().mesh().depth[v] != before[v])
                    pixels |= QRect(editor_->pixelOf("chartView", session.document().mesh().position[v]), QSize(1, 1));
            return pixels;
        };
        editor_->key(Qt::Key_L);
        editor_->dragPixels("chartView", {{300, 300}, {400, 300}, {400, 400}, {300, 400}});
        editor_->click("run");
        QVERIFY(QRect(299, 299, 103, 103).contains(changedPixels()) && changedPixels().width() > 90);

        editor_->clickRow("history", 0);
        editor_->click("goToStep");
        editor_->key(Qt::Key_B);
        editor_->dragPixels("chartView", {{300, 500}, {350, 500}, {400, 500}});
        editor_->settle();
        QCOMPARE(session.document().state().history(),
                 (std::vector<std::string>{"Smooth: 10 passes, brushed", "Smooth: 10 passes, in a lasso"}));
        QVERIFY(QRect(275, 475, 151, 51).contains(changedPixels()) && changedPixels().width() > 140);
    }

private:
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorViewsTest)
#include "editor_views_test.moc"
