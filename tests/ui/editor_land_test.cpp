#include "core/store/recipe.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"
#include "tests/ui/editor_driver.h"
#include "ui/drawing/images.h"

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorLandTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theChartViewShowsLandAndFeet()
    {
        const Workspace work;
        // It is 3 m above the datum at 26 m east, and dries to 41 m.
        const auto beach = write_square(work, "beach.csv", [](Point p) { return 0.2 * (p.x - utm.x) - 8.2; });
        const auto pier = write_outline(work, "pier.geojson", {20, 41}, {83, 59});
        Recipe recipe{{{beach}, {}, {{pier, SourceRole::land}}}, {}, {{"generalise"}}, {}, {}};
        recipe.set_settings({.scale = 1000, .units = DepthUnit::feet, .high_water = 3});
        write_recipe(work.path("beach.json"), recipe);

        EditorDriver editor;
        editor.drop({work.name("beach.json")});
        const auto isLand = [&](Point p) { return editor.colourAt("chartView", utm + p) == toQt(land); };
        editor.zoomTo("chartView", utm + Point{50, 50}, 0.5);
        QVERIFY(isLand({12.5, 32.5}) && isLand({72.5, 47.5}));
        QVERIFY(!isLand({32.5, 32.5}) && !isLand({72.5, 32.5}));

        const std::vector<PrintedSounding>& printed = editor.session().document().printed();
        QVERIFY(printed.size() > 10);
        for (const auto& [position, depth] : printed) {
            QCOMPARE_NEAR(std::remainder(depth, 0.3048), 0, 1e-9);
            QVERIFY(depth > -3 && !(Box{utm + Point{20, 41}, utm + Point{83, 59}}.contains(position)));
        }

        // The pier covers soundings that are under water.
        const auto doubts = [&] { return open_doubts(editor.session().document().state().findings); };
        QCOMPARE(doubts().size(), 1U);
        QVERIFY_HAS(doubts()[0].message.c_str(), "The land of pier.geojson covers");
        editor.click("showDoubts");
        editor.click("acceptDoubt");
        QVERIFY(doubts().empty());

        editor.type("interval", "10\n");
        QCOMPARE(editor.session().document().levels(), (std::vector{0.0, 3.048, 6.096, 9.144}));
        QCOMPARE(editor.text("interval"), "10");
    }
};

EDITOR_TEST_MAIN(EditorLandTest)
#include "editor_land_test.moc"
