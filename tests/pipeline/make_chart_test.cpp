#include "core/chart/suited_levels.h"
#include "core/pipeline/make_chart.h"
#include "core/store/project_file.h"
#include "core/store/recipe.h"
#include "core/store/recovery.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

using namespace leadline;
using namespace leadline::test;

namespace {

using Levels = std::vector<double>;

/// For depths that are spread evenly between each two of some, as many in each stretch, and two extremes.
Levels suited_to(const std::vector<double>& stops, const Range& extremes)
{
    std::vector<double> depths{extremes.min, extremes.max};
    for (std::size_t i = 1; i < stops.size(); ++i)
        for (int k = 0; k < 500; ++k)
            depths.push_back(std::lerp(stops[i - 1], stops[i], k / 500.0));
    return suited_levels(depths, extremes, DepthUnit::metres);
}

const Point hole = utm + Point{30, 30};
const Point rock = utm + Point{70, 60};

double spiked(Point p)
{
    if (p == hole)
        return 80;
    return p == rock ? 1.3 : 8 + even_slope(p);
}

} // namespace

class MakeChartTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void levelsSuitMostSoundings()
    {
        QCOMPARE(suited_to({3.1, 3.95}, {3.1, 24}), (Levels{3.2, 3.4, 3.6, 3.8, 4, 5, 10, 20}));
        QCOMPARE(suited_to({51.2, 53.1}, {51.1, 53.2}), (Levels{51.5, 52, 52.5, 53}));
        QCOMPARE(suited_to({1, 9}, {0, 9.2}), (Levels{2, 3, 5, 8}));
        QCOMPARE(suited_to({150, 1500, 2500, 3200, 4300}, {9, 7700}),
                 (Levels{50, 100, 200, 500, 1000, 2000, 3000, 4000, 5000, 6000, 7000}));
    }

    void itIsOneChangeThatKeepsTheRock()
    {
        const Workspace work;
        Document document = Document::open({{write_square(work, "bay.csv", spiked)}, {}});
        const Plan before = document.plan();
        make_chart(document);
        QCOMPARE(document.plan().steps.at(0).description(), "Reject: 1 deep spike");
        QCOMPARE(step_names(document), (std::vector<std::string>{"reject", "generalise"}));
        const std::vector<Blunder> blunders = blunders_set_aside(document);
        QVERIFY(blunders.size() == 1 && blunders[0].position == hole && blunders[0].depth == 80);
        QVERIFY(document.levels().back() < 15);
        QCOMPARE(document.doubts().size(), 1U);
        QVERIFY_HAS(document.doubts()[0].message.c_str(), "1 shoal and 0 deep");
        // 100 m at 1:400 is 250 mm, and A3 is 297 mm wide.
        QCOMPARE(document.scaled_for()->paper.scale, 400);
        QCOMPARE(document.settings().sheet.paper, "A3");
        QVERIFY(fresh_run(document, work).mesh() == document.mesh());

        const Plan made = document.plan();
        make_chart(document);
        QVERIFY(document.plan() == made);
        document.undo();
        QVERIFY(document.plan() == before);
    }

    void whatTheUserHasDecidedStands()
    {
        const Workspace work;
        const Document opened = Document::open({{write_square(work, "bay.csv", spiked)}, {}});
        for (const auto& names : {std::vector{"designate"}, std::vector{"reject", "restore"}}) {
            Document document = opened;
            for (const char* name : names)
                document.run({name, {{"points", Line{hole}}}});
            QVERIFY(blunder_rejections(document, screen(document.survey())).empty());
        }
        Document document = opened;
        document.set_settings({.levels = {{13}}, .scale = 250, .high_water = 1});
        const ChartSettings settings = suited_settings(document);
        QVERIFY(settings.levels == LevelChoice{{13}} && settings.scale == 250 && settings.high_water == 1);
        QCOMPARE(settings.sheet.paper, "A1"); // 400 mm and its margins are too wide for A2
    }

    void otherUnitsAndHighWaterReplayTheStep()
    {
        const Workspace work;
        Document document = Document::open({{write_square(work, "bay.csv", even_slope)}, {}});
        document.run({"generalise", {{"scale", 2000.0}}});
        ChartSettings settings = document.settings();
        settings.units = DepthUnit::feet;
        settings.high_water = 2;
        document.set_settings(settings);
        const Step step = document.plan().steps.at(0);
        const Paper ran = step.type().selection(step, {}).paper;
        QVERIFY(ran.units == DepthUnit::feet && ran.land_above == -2);
        QCOMPARE(step.get<Levels>("levels").front(), 14 * 0.3048);
        document.undo();
        QVERIFY(document.scaled_for()->paper.units == DepthUnit::metres);
    }

    void everySettingIsStored()
    {
        const Workspace work;
        Document document = Document::open({{write_square(work, "bay.csv", even_slope)}, {}});
        const ChartSettings settings{.units = DepthUnit::fathoms,
                                     .high_water = 0,
                                     .sheet = {"A2", SheetSettings::Orientation::landscape,
                                               std::array{utm.x, utm.y, utm.x + 50.5, utm.y + 60}, "May 2024", false,
                                               false}};
        document.set_settings(settings);
        QVERIFY(fresh_run(document, work).settings() == settings);
        save_project(work.path("bay.leadline"), document, {});
        QVERIFY(load_project(work.path("bay.leadline")).document.settings() == settings);
        StepJournal journal(work.path("bay.journal"));
        journal.note(document, {});
        QVERIFY(StepJournal::read(work.path("bay.journal")).recipe.settings() == settings);

        for (const auto& [good, bad] :
             {std::pair("\"fathom\"", "\"cubit\""), {"landscape", "askew"}, {"dates", "days"}}) {
            const auto path = work.write("bad.json", work.read("fresh.json").replace(good, bad));
            QVERIFY_HAS(failure_of([&] { read_recipe(path); }), "bad.json");
        }
    }
};

QTEST_GUILESS_MAIN(MakeChartTest)
#include "make_chart_test.moc"
