#include "core/io/chart/chart_file.h"
#include "core/products/export.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

using namespace leadline;
using namespace leadline::test;

namespace {

const Point spike = utm + Point{50, 50};
/// It is the eleventh of the eleventh row of 21, below a heading.
constexpr SoundingId spike_id{1, 10 * 21 + 10 + 2};

double slope_with_spike(Point p)
{
    return p == spike ? 1.5 : even_slope(p);
}

Document open_spiked(const Workspace& work)
{
    const auto low_at_spike = [](Point p) { return distance(p, spike) < 6 ? 0.2 : 0.9; };
    Document document = Document::open({{write_square(work, "bed.csv", slope_with_spike, {}, low_at_spike)}, {}});
    document.set_levels({{2, 3, 4.1, 5, 6}});
    return document;
}

} // namespace

class DecisionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSpikeRejectedLastLeavesNoShoal()
    {
        const Workspace work;
        Document document = open_spiked(work);
        document.set_levels({{2, 3, 4, 5, 6}});
        document.run({"smooth"});
        document.run({"generalise", {{"scale", 1000.0}}});
        QVERIFY(draw_contours(document.mesh(), std::array{2.0, 3.0, 5.0, 6.0}).size() >= 4);

        QVERIFY(document.run({"reject", {{"points", Line{spike}}}}));
        QCOMPARE(step_names(document), (std::vector<std::string>{"reject", "smooth", "generalise"}));
        QCOMPARE(draw_contours(document.mesh(), std::array{2.0, 3.0, 5.0, 6.0}).size(), 2U);
        QCOMPARE_NEAR(scanned_depth(document.mesh(), spike), even_slope(spike), 0.05);
        QCOMPARE(document.status_of(spike_id), Status::rejected);
        QVERIFY(!document.run({"reject", {{"points", Line{spike}}}}));

        document.undo();
        QCOMPARE(document.status_of(spike_id), Status::accepted);
        QCOMPARE(scanned_depth(document.mesh(), spike), 1.5);
    }

    void noBulkRejectionTouchesADesignatedSounding_data()
    {
        QTest::addColumn<int>("way");
        for (int way = 0; const char* name : {"threshold", "needles", "lasso", "list", "deconflict", "replace"})
            QTest::newRow(name) << way++;
    }
    void noBulkRejectionTouchesADesignatedSounding()
    {
        QFETCH(const int, way);
        const Workspace work;
        Document document = open_spiked(work);
        const std::string newer = write_square(work, "newer.csv", even_slope, {1, 1}).string();
        const std::string list = work.write("list.csv", "x,y,depth\n500050,5700050,1.5\n").string();
        const Step bulk =
            std::array<Step, 6>{{{"threshold"},
                                 {"reject", {{"needles", std::string("all")}}},
                                 {"reject", {}, {rectangle(spike - Point{7, 7}, spike + Point{7, 7}), {}}},
                                 {"reject", {{"file", list}}},
                                 {"deconflict", {{"tolerance", 0.3}}},
                                 {"replace", {{"file", newer}}}}}[static_cast<std::size_t>(way)];
        if (bulk.name == "deconflict") {
            // A whole patch must conflict: a sounding that is off on its own is only doubted.
            write_square(work, "bed.csv", [](Point p) { return distance(p, spike) < 22 ? 1.5 : even_slope(p); });
            document.read_again(1);
            std::vector<SourceFile> sources = document.sources();
            sources.push_back({.path = newer, .priority = 1});
            document.set_sources(sources);
        }

        Document unguarded = document;
        unguarded.run(bulk);
        QVERIFY(scanned_depth(unguarded.mesh(), spike) > 4);

        document.run({"designate", {{"points", Line{spike}}}});
        document.run(bulk);
        QCOMPARE(document.status_of(spike_id), Status::designated);
        QCOMPARE_NEAR(scanned_depth(document.mesh(), spike), 1.5, 1e-9);
    }

    void aRejectionHasItsReasonAndOnlyAPickOverrulesADesignation()
    {
        const Workspace work;
        Document document = open_spiked(work);
        document.run({"threshold"});
        QCOMPARE(document.status_of(spike_id), Status::low_coherence);
        document.run({.name = "designate", .soundings = {{spike_id}}});
        QCOMPARE(scanned_depth(document.mesh(), spike), 1.5);
        document.run({"restore"});
        QCOMPARE(document.status_of(spike_id), Status::designated);
        QCOMPARE(document.status_of({1, spike_id.row + 1}), Status::accepted);
        document.run({"reject", {{"points", Line{spike}}}});
        QCOMPARE(document.status_of(spike_id), Status::rejected);
        QVERIFY_HAS(failure_of([&] { document.run({.name = "reject", .soundings = {{{1, 9999}}}}); }), "row 9999");
        QVERIFY_HAS(failure_of([&] { document.run({.name = "reject", .soundings = {{{2, 5}}}}); }), "source 2");
    }

    void everyChartPrintsADesignatedSounding_data()
    {
        QTest::addColumn<bool>("scaled");
        QTest::newRow("without a scale") << false;
        QTest::newRow("with one, though it was dropped") << true;
    }
    void everyChartPrintsADesignatedSounding()
    {
        QFETCH(const bool, scaled);
        const Workspace work;
        Document document = open_spiked(work);
        document.run({"designate", {}, {rectangle(spike - Point{12, 12}, spike + Point{12, 12}), {}}});
        if (scaled) {
            document.run({"generalise", {{"scale", 1000.0}}});
            document.run({"print", {{"points", Line{spike}}, {"as", std::string("dropped")}}});
        }
        QVERIFY(export_chart(document, work.path("chart.gpkg")).written);
        const auto listed = work.run("ogrinfo", {"chart.gpkg", "SOUNDG", "-where", "DEPTH < 2"});
        QVERIFY_HAS(listed.out, "POINT (500050 5700050)");
    }

    void ofTwoSoundingsAtOnePositionTheOtherCountsWhenOneIsRejected()
    {
        const Workspace work;
        Document document =
            Document::open({{write_square(work, "first.csv", slope_with_spike),
                             write_square(work, "second.csv", [](Point p) { return even_slope(p) + 0.2; })},
                            {}});
        document.run({.name = "reject", .soundings = {{spike_id}}});
        QCOMPARE_NEAR(scanned_depth(document.mesh(), spike), even_slope(spike) + 0.2, 1e-12);
        QCOMPARE(document.status_of({2, spike_id.row}), Status::accepted);
        const ExportResult result = export_chart(document, work.path("chart.gpkg"));
        QVERIFY(result.written && result.report.rejected == 1 && result.report.soundings == 2 * 21 * 21 - 1);
        document.run({"restore"});
        QCOMPARE(scanned_depth(document.mesh(), spike), 1.5);
    }

    void aSoundingThatAStepBroughtCanBeRejected()
    {
        const Workspace work;
        Document document = Document::open({{write_square(work, "old.csv", even_slope)}, {}});
        const Point wild = spike + Point{1, 1};
        const auto newer =
            write_square(work, "newer.csv", [&](Point p) { return p == wild ? 1.5 : even_slope(p); }, {1, 1});
        document.run({"replace", {{"file", newer.string()}}});
        document.run({"smooth"});
        document.run({"reject", {{"points", Line{wild}}}});
        QCOMPARE(step_names(document), (std::vector<std::string>{"replace", "reject", "smooth"}));
        QCOMPARE_NEAR(scanned_depth(document.mesh(), wild), even_slope(wild), 0.05);
        QVERIFY(fresh_run(document, work).mesh() == document.mesh());
    }

    void aNewerSurveyMayHaveAUnitOfItsOwn()
    {
        const Workspace work;
        Document document =
            Document::open({{write_square(work, "feet.csv", [](Point) { return 20.0; })}, {.units = "ft"}});
        const std::string newer = write_square(work, "newer.csv", [](Point) { return 5.0; }, {1, 1}).string();
        document.run({"replace", {{"file", newer}}});
        QCOMPARE_NEAR(scanned_depth(document.mesh(), spike), 5 * 0.3048, 1e-9);
        document.change_step(0, {"replace", {{"file", newer}, {"units", std::string("own")}}});
        QCOMPARE_NEAR(scanned_depth(document.mesh(), spike), 5, 1e-9);
    }

    void anOffsetActsBeforeTheSurfaceAndIsUndone()
    {
        const Workspace work;
        const Inputs inputs{
            {write_square(work, "first.csv", even_slope), write_square(work, "second.csv", even_slope, {2, 2})}, {}};
        Document document = Document::open(inputs);
        document.run({"smooth"});
        const Mesh before = document.mesh();
        document.run({"offset", {{"metres", std::vector{-0.25}}, {"sources", std::vector{2.0}}}});
        QCOMPARE(step_names(document), (std::vector<std::string>{"offset", "smooth"}));

        Document shifted = Document::open({inputs.files, {.offsets = "0,-0.25"}});
        shifted.run({"smooth"});
        QVERIFY(document.mesh() == shifted.mesh() && document.mesh() != before);
        document.undo();
        QVERIFY(document.mesh() == before);

        document.run({"offset", {{"metres", std::vector{-2.0}}, {"points", Line{spike}}}});
        QCOMPARE(scanned_depth(document.mesh(), spike), even_slope(spike) - 2);
        QCOMPARE(document.original_mesh().depth.size(), before.depth.size());
    }
};

QTEST_GUILESS_MAIN(DecisionsTest)
#include "decisions_test.moc"
