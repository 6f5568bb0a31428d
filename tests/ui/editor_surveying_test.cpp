#include "tests/support/harbour_days.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/row_table.h"

#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

/// The most that an accepted sounding is off the true bed.
double worstSounding(EditorDriver& editor)
{
    const DocumentMirror& document = editor.session().document();
    double worst = 0;
    for (Index s = 0; s < document.survey().sources.size(); ++s)
        for (Index i = 0; i < document.survey().sources[s].depth.size(); ++i)
            if (!is_rejected(document.statusOf({s, i})))
                worst = std::max(worst, std::abs(document.catalogue().depth({s, i}) -
                                                 harbour_bed(document.catalogue().position({s, i}))));
    return worst;
}

} // namespace

class EditorSurveyingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void draftAndTideAreAppliedAndUndone()
    {
        const Workspace work;
        const auto tidal = [](Point, double time, int) { return harbour_tide(time) - 0.35; };
        work.write("a.csv", HarbourDay{0, tidal, 7200, ""}.text());
        work.write("gauge.csv", gauge_text([](double time) { return 100 * harbour_tide(time); }, 10, "time,level\n"));
        EditorDriver editor;
        editor.drop({work.name("a.csv")});
        const double measured = editor.session().document().catalogue().depth({0, 0});
        editor.openPage("water");
        QVERIFY_HAS(editor.text("waterLevelNote"), "No tide");
        editor.type("water-draft", "0.35\n");

        QString told;
        editor.answerWithFile(work.name("gauge.csv"));
        editor.answerWith([&](QWidget& dialog) {
            auto* unit = dialog.findChild<QLineEdit*>("gauge-units");
            unit->setFocus();
            QTest::keyClicks(unit, "cm");
            QTest::keyClick(unit, Qt::Key_Return);
            told = dialog.findChild<QLabel*>("gaugeOutcome")->text();
        });
        editor.click("addGauge");
        QVERIFY_HAS(told, "289 readings");
        QCOMPARE(editor.session().document().state().findings.at(0).doubt.kind, Doubt::Kind::tide);
        editor.openPage("water");
        editor.type("water-time-zone", "Europe/Berlin\n");
        QVERIFY(editor.session().document().state().findings.empty());
        QVERIFY(worstSounding(editor) < 0.01);
        QCOMPARE(editor.session().document().catalogue().raw_depth({0, 0}), measured);
        QVERIFY_HAS(editor.text("waterLevelNote"), "Hours count from 2025-06-14, 00:00 UTC");

        editor.answerWithFile(work.name("list.csv"));
        editor.chooseFromMenu("Export Soundings…");
        QCOMPARE(work.read("list.csv").count("accepted"), 1510);
        for (int change = 0; change < 3; ++change)
            editor.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor.session().document().catalogue().depth({0, 0}), measured);
    }

    void echoesAreReviewedAndCrossingsLevelled()
    {
        const Workspace work;
        const auto faulty = [](Point p, double, int line) {
            return line == 6 && std::abs((p - utm).y - 120) < 3 ? -2.0 : 0.12;
        };
        work.write("a.csv", HarbourDay{0}.text());
        work.write("b.csv", HarbourDay{1, faulty}.text());
        EditorDriver editor;
        editor.drop({work.name("a.csv"), work.name("b.csv")});
        editor.click("cleanStage");
        QHeaderView* header = editor.find<RowTable>("lineList")->horizontalHeader();
        QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {header->sectionViewportPosition(2) + 15, 8});
        editor.settle();
        editor.key(Qt::Key_Q);
        QCOMPARE(editor.session().soundings().places().size(), 3U);
        editor.key(Qt::Key_R);
        QCOMPARE_NEAR(worstSounding(editor), 0.12, 0.001);
        QVERIFY(!editor.find<QWidget>("selectEchoes")->isEnabled());

        editor.openPage("crossings");
        QVERIFY_HAS(editor.text("crossingsNote"), "100 crossings differ by 0.120 m RMS");
        editor.click("levelLines");
        QVERIFY(worstSounding(editor) < 0.002);
        QVERIFY(!editor.find<QWidget>("levelLines")->isEnabled());
        QCOMPARE(editor.session().document().state().history().front(), "Offset: -0.12 m");
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE_NEAR(worstSounding(editor), 0.12, 0.001);
    }

    void coverageShowsTheDeviationAndTheBedIsEstimated()
    {
        const Workspace work;
        work.write("a.csv", HarbourDay{0}.text());
        EditorDriver editor;
        editor.drop({work.name("a.csv")});
        editor.openPage("coverage");
        QCOMPARE(editor.session().layers().display().colouring, "coverage");
        QVERIFY(editor.view("rasterView").width() > editor.view("chartView").width());
        QVERIFY(editor.find<RowTable>("nextLines")->model()->rowCount() > 3);
        const QString before = editor.text("coverageNote");

        const Index surveyed = editor.session().document().mesh().vertex_count();
        editor.click("estimateBed");
        QVERIFY(editor.session().document().mesh().vertex_count() > 2 * surveyed);
        // The estimate's own vertices do not count as known.
        QCOMPARE(editor.text("coverageNote"), before);
        editor.answerWithFile(work.name("bed.tif"));
        editor.click("exportBed");
        QVERIFY_HAS(work.run("gdalinfo", {"bed.tif"}).out, "standard deviation");
        editor.click("cleanStage");
        QVERIFY(!editor.session().layers().themes().contains("coverage"));
    }
};

EDITOR_TEST_MAIN(EditorSurveyingTest)
#include "editor_surveying_test.moc"
