#include "core/platform/memory.h"
#include "leadline/compilation.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

using namespace leadline;
using namespace leadline::test;

class CompilationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aChartIsCompiledSavedAndReopened()
    {
        const Workspace work;
        const Point pit = utm + Point{20, 20};
        const Point rock = utm + Point{70, 70};
        const auto bed = [&](Point p) { return even_slope(p) + (p == pit ? 2 : 0) - (p == rock ? 4 : 0); };
        Compilation chart(std::vector<SourceFile>{{write_square(work, "bed.csv", bed)}});
        chart.set_settings({.levels = {{3, 5.5}}, .title = "Mill Pond", .datum = "gauge zero"});
        QVERIFY(chart.run(R"({"step": "smooth", "passes": 5})"));
        QCOMPARE(std::ranges::count(chart.contours(), 3.0, &Compilation::ContourLine::level), 1);

        SoundingId shoalest;
        chart.for_each_sounding(
            [&](const Compilation::Sounding& sounding) { shoalest = sounding.depth < 3 ? sounding.id : shoalest; });
        QVERIFY(chart.run(R"({"step": "reject", "soundings": [[1, )" + std::to_string(shoalest.row) + "]]}"));
        QVERIFY_HAS(chart.steps().at(0).c_str(), "reject");
        QCOMPARE(chart.contours().size(), 1U);

        // Smoothing has filled the pit on the chart, but not in the bed.
        const std::vector<Compilation::Position> places{{pit.x, pit.y}, {0, 0}};
        QCOMPARE(chart.depths_at(places, Compilation::Seabed::bed), (std::vector<std::optional<double>>{bed(pit), {}}));
        QCOMPARE_NEAR(chart.depths_at(places, Compilation::Seabed::chart)[0].value(), even_slope(pit), 1e-9);

        const Compilation::Check check = chart.export_chart(work.path("sheet.svg"));
        QVERIFY(check.written && check.unsafe == 0 && check.soundings == 21 * 21 - 1);
        chart.export_chart(work.path("report.html"));
        QVERIFY_HAS(work.read("report.html"), "<h1>Mill Pond</h1>");
        QVERIFY_HAS(work.read("report.html"), "gauge zero");
        chart.save_project(work.path("pond.leadline"));
        chart.save_recipe(work.path("pond.json"));
        for (const char* name : {"pond.leadline", "pond.json"}) {
            const Compilation again = Compilation::open(work.path(name));
            QVERIFY(again.settings() == chart.settings() &&
                    again.contours().at(0).points == chart.contours()[0].points);
        }

        chart.change_step(0, R"({"step": "restore", "muted": true})");
        QCOMPARE(std::ranges::count(chart.contours(), 3.0, &Compilation::ContourLine::level), 1);
        chart.undo();
        chart.delete_step(1);
        QCOMPARE(chart.steps().size(), 1U);
    }

    void anErrorsTypeSaysWhatWentWrong()
    {
        const Workspace work;
        Compilation chart = Compilation::open(write_square(work, "bed.csv", even_slope));
        QVERIFY_THROWS_EXCEPTION(ReadError, Compilation::open(work.path("missing.csv")));
        QVERIFY_THROWS_EXCEPTION(OptionNeeded,
                                 Compilation::open(work.write("either.xyz", "0 0 -1\n900 0 1\n0 900 -2\n900 900 2\n")));
        QVERIFY_THROWS_EXCEPTION(UsageError, chart.run("{"));
        QVERIFY_THROWS_EXCEPTION(UsageError, chart.run(R"({"step": "threshold"})"));
        QVERIFY_THROWS_EXCEPTION(UsageError, chart.move_step(0, 1));
        QVERIFY_THROWS_EXCEPTION(WriteError, chart.save_project(work.path("no/such/folder.leadline")));
        QVERIFY_THROWS_EXCEPTION(MemoryError, require_memory(1e18, "Soundings"));
    }
};

QTEST_GUILESS_MAIN(CompilationTest)
#include "compilation_test.moc"
