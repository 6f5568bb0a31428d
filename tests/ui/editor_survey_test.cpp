#include "core/edit/vertices.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/plot.h"
#include "ui/panels/row_table.h"

#include <QClipboard>
#include <QLineEdit>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorSurveyTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init()
    {
        for (const auto& [name, depth] : {std::pair("before.xyz", 5), {"after.xyz", 7}}) {
            QByteArray rows;
            for (const Point p : grid_points(11, 11, 10, utm))
                rows +=
                    QString("%1 %2 %3\n").arg(p.x, 0, 'f').arg(p.y, 0, 'f').arg(depth + (p.x - utm.x) / 100).toUtf8();
            work_.write(name, rows);
        }
        editor_ = std::make_unique<EditorDriver>();
        editor_->drop({work_.name("before.xyz")});
        editor_->key(Qt::Key_3, Qt::ControlModifier);
        editor_->key(Qt::Key_F);
    }

    void cleanup() { editor_.reset(); }

    void verticesAreAddedMovedTypedAndDeleted()
    {
        const Session& session = editor_->session();
        editor_->key(Qt::Key_V);
        editor_->clickAt("chartView", utm + Point{35, 35});
        QCOMPARE(session.document().state().summary.vertices, 122U);
        drag({{35, 35}, {65, 35}});
        QCOMPARE_NEAR(session.document().depthAt(utm + Point{65, 35}).value(), 5.35, 0.03);
        QTest::keyClick(&editor_->view("chartView"), Qt::Key_Delete);
        editor_->settle();
        QCOMPARE(session.document().state().summary.vertices, 121U);

        editor_->clickAt("chartView", utm + Point{50, 50});
        editor_->answerWith([](QWidget& dialog) {
            QTest::keyClicks(dialog.findChild<QLineEdit*>(), ".5");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        QTest::keyClick(&editor_->view("chartView"), Qt::Key_9);
        editor_->settle();
        QCOMPARE(session.document().depthAt(utm + Point{50, 50}).value(), 9.5);
        QVERIFY_HAS(editor_->text("badge"), "UNSAFE: 1 ");
        editor_->click("repair");
        QCOMPARE_NEAR(session.document().depthAt(utm + Point{50, 50}).value(), 5.5, 1e-6);
    }

    void edgesAreFlippedAndBreaklinesDrawn()
    {
        const Mesh& mesh = editor_->session().document().mesh();
        const auto diagonal = [&] {
            return mesh.position[mesh.from(edge_near(mesh, utm + Point{25, 25}))] - (utm + Point{25, 25});
        };
        const Point before = diagonal();
        editor_->key(Qt::Key_X);
        editor_->clickAt("chartView", utm + Point{25, 25});
        QCOMPARE(dot(before, diagonal()), 0.0);

        editor_->key(Qt::Key_K);
        drag({{13, 62}, {86, 77}});
        const Index e = edge_near(mesh, utm + Point{49.5, 69.5});
        QVERIFY(mesh.mark(e) == Mark::breakline && mesh.edge_length(e) > 70);
    }

    void theLassoCutsRejectsAndMeasures()
    {
        const Session& session = editor_->session();
        const Line square = rectangle({25, 25}, {65, 65});
        editor_->key(Qt::Key_L);
        drag(square);
        editor_->chooseFromMenu("Cut a Hole at the Lasso");
        QCOMPARE_NEAR(session.document().state().summary.area, 8400, 30);
        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        drag(square);
        editor_->answerWithFile(work_.name("after.xyz"));
        editor_->chooseFromMenu("Replace with a Newer Survey…");
        QCOMPARE_NEAR(session.document().depthAt(utm + Point{45, 45}).value(), 7.45, 1e-6);
        QCOMPARE_NEAR(session.document().depthAt(utm + Point{80, 45}).value(), 5.8, 1e-6);
        editor_->key(Qt::Key_Z, Qt::ControlModifier);

        editor_->openPage("volume");
        editor_->type("level", "6.45\n");
        QCOMPARE_NEAR(editor_->find<RowTable>("volumes")->model()->index(0, 1).data().toString().remove(',').toDouble(),
                      1600, 30);
        editor_->chooseFromMenu("Clip to the Lasso");
        QCOMPARE_NEAR(session.document().state().summary.area, 1600, 30);
    }

    void aSecondSurveyIsMeasuredMappedAndProfiled()
    {
        const Session& session = editor_->session();
        editor_->keyThenFile(Qt::Key_O, Qt::ControlModifier | Qt::ShiftModifier, work_.name("after.xyz"));
        editor_->openPage("volume");
        editor_->choose("against", "the second survey");
        editor_->click("copy volume");
        QVERIFY_HAS(QApplication::clipboard()->text(), "TIN\t20000.000\t0.000");
        editor_->openPage("difference");
        QVERIFY_HAS(editor_->text("differenceNote"), "Mean 2.000 m");
        QCOMPARE(session.layers().display().colouring, "difference");

        editor_->key(Qt::Key_O);
        drag({{20, 50}, {80, 50}});
        auto* plot = editor_->find<Plot>("profilePlot");
        QVERIFY(plot->isVisible());
        QTest::mouseMove(plot->viewport(), plot->pixelOf({40, 6}).toPoint());
        QTRY_VERIFY(session.viewpoint().cursor() && distance(*session.viewpoint().cursor(), utm + Point{60, 50}) < 1);
        editor_->answerWithFile(work_.name("section.csv"));
        editor_->click("save profile");
        QVERIFY_HAS(work_.read("section.csv"), ",5.500,5.500,7.500,");
    }

    void optimisingShowsItsFlips()
    {
        editor_->openPage("folds");
        editor_->window.session().jobs().run(
            {"set-depth",
             {{"points", Line{utm + Point{50, 50}, utm + Point{60, 60}, utm + Point{20, 30}, utm + Point{30, 20}}},
              {"depths", std::vector(4, 1.0)}}});
        editor_->click("optimise");
        editor_->click("run");
        const auto* figures = editor_->find<RowTable>("foldFigures")->model();
        QVERIFY(figures->index(0, 2).data().toInt() > 0 && editor_->session().layers().display().flippedEdges);
        QVERIFY(figures->index(1, 2).data().toDouble() <= figures->index(1, 1).data().toDouble());
        QVERIFY(figures->index(7, 2).data().toDouble() >= 1.73 && figures->index(8, 1).data() == "0");
    }

private:
    void drag(const Line& offsets)
    {
        QList<QPoint> pixels;
        for (const Point offset : offsets)
            pixels << editor_->pixelOf("chartView", utm + offset);
        editor_->dragPixels("chartView", pixels);
        editor_->settle();
    }

    Workspace work_;
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorSurveyTest)
#include "editor_survey_test.moc"
