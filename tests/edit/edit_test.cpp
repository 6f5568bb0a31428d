#include "core/edit/vertices.h"
#include "core/products/export.h"
#include "core/tin/fit.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

namespace {

double tilted(Point p)
{
    return 5 + p.x / 10;
}

} // namespace

class EditTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anUnsafeEditShowsAndIsRepaired()
    {
        Document document = document_of(survey_of(grid_points(11, 11, 2), tilted));
        const Mesh& mesh = document.mesh();
        document.run({"add-vertex", {{"points", Line{{5, 5.2}}}, {"depths", std::vector{1.0}}}});
        QCOMPARE(scanned_depth(mesh, {5, 5.2}), 1.0);
        document.run({"move-vertex", {{"points", Line{{5, 5.2}, {15, 5.2}}}}});
        QCOMPARE_NEAR(scanned_depth(mesh, {5, 5.2}), 5.5, 1e-9);
        QCOMPARE(scanned_depth(mesh, {15, 5.2}), 1.0);
        document.run({"delete-vertex", {{"points", Line{{15, 5.2}, {10, 10}}}}});
        QCOMPARE(summarise(mesh).vertices, 120U);
        document.run({"set-depth", {{"points", Line{{4, 16}}}, {"depths", std::vector{9.0}}}});
        QCOMPARE(measure_fit(mesh).unsafe_count, 1U);
        document.run({"repair"});
        QCOMPARE_NEAR(clearance(mesh, document.survey()).min, 0, 1e-9);
        QVERIFY_NO_FAULT(topology_fault(mesh));
        QVERIFY_HAS(failure_of([&] {
                        document.run({"delete-vertex", {{"points", Line{{0, 0}}}}});
                    }),
                    "corner of the boundary");
        QVERIFY_HAS(failure_of([&] {
                        document.run({"add-vertex", {{"points", Line{{-1, 0}}}}});
                    }),
                    "outside the survey");
    }

    void crossingBreaklinesShareAVertexAndOutlastSteps()
    {
        Document document = document_of(survey_of(random_points(900, 60, 3, utm), [](Point /*p*/) { return 9; }));
        document.run({"breakline",
                      {{"points", Line{utm + Point{10, 10}, utm + Point{50, 50}}}, {"depths", std::vector{4.0, 4.0}}}});
        document.run({"breakline",
                      {{"points", Line{utm + Point{10, 50}, utm + Point{50, 10}}}, {"depths", std::vector{2.0, 2.0}}}});
        QCOMPARE_NEAR(scanned_depth(document.mesh(), utm + Point{30, 30}), 2, 1e-6);
        QCOMPARE_NEAR(scanned_depth(document.mesh(), utm + Point{20, 20}), 3, 1e-6);
        for (const char* step : {"smooth", "densify", "simplify", "optimize"}) {
            document.run({step});
            const Mesh& mesh = document.mesh();
            QVERIFY_NO_FAULT(topology_fault(mesh));
            double marked = 0;
            for (Index e = 0; e < mesh.edge_count(); ++e)
                marked += mesh.mark(e) == Mark::breakline ? mesh.edge_length(e) / 2 : 0;
            QCOMPARE_NEAR(marked, 80 * std::numbers::sqrt2, 1e-6);
        }
    }

    void holesAndClipsKeepTheSeabed()
    {
        Document document = document_of(survey_of(grid_points(21, 21), tilted));
        const Mesh& mesh = document.mesh();
        document.run({"hole", {}, {rectangle({4.5, 4.5}, {8.5, 7.5}), {}}});
        QCOMPARE_NEAR(summarise(mesh).area, 400 - 12, 1e-6);
        document.run({"clip", {}, {rectangle({-5, -5}, {15.5, 30}), {}}});
        QCOMPARE_NEAR(summarise(mesh).area, 310 - 12, 1e-6);
        QCOMPARE_NEAR(scanned_depth(mesh, {15.4, 3.3}), 6.54, 1e-9);
        QVERIFY_NO_FAULT(topology_fault(mesh));
        // By the even-odd rule, a bow tie is its two triangles.
        document.run({"hole", {}, {{{2.25, 12.25}, {10.25, 16.25}, {10.25, 12.25}, {2.25, 16.25}}, {}}});
        QCOMPARE_NEAR(summarise(mesh).area, 310 - 12 - 16, 1e-3);
        document.go_to(2);

        const Workspace work;
        const ExportResult result = export_chart(document, work.path("chart.gpkg"));
        QVERIFY2(result.written, result.report.verdict().c_str());
        QCOMPARE(result.report.outside_boundary, 5U * 21 + 12);
        QVERIFY_HAS(failure_of([&] {
                        document.run({"clip", {}, {rectangle({50, 50}, {60, 60}), {}}});
                    }),
                    "leave nothing");
    }

    void aNewerSurveyReplacesWhatItCovers()
    {
        Document document = document_of(survey_of(grid_points(21, 21, 1, utm), [](Point /*p*/) { return 5; }));
        const Workspace work;
        const auto newer = [&](Point corner) {
            QByteArray rows;
            for (const Point p : grid_points(9, 9, 0.5, corner))
                rows += QString("%1 %2 8\n").arg(p.x, 0, 'f').arg(p.y, 0, 'f').toUtf8();
            return Step{"replace", {{"file", work.write("newer.xyz", rows).string()}}};
        };
        QVERIFY_HAS(failure_of([&] { document.run(newer(utm + Point{100, 0})); }), "does not overlap");
        document.run(newer(utm + Point{5.25, 5.25}));
        QCOMPARE_NEAR(scanned_depth(document.mesh(), utm + Point{7, 7}), 8, 1e-9);
        const ExportResult result = export_chart(document, work.path("chart.gpkg"));
        QVERIFY2(result.written, result.report.verdict().c_str());
        QCOMPARE(result.report.soundings, 441U - 16 + 81);
        QCOMPARE(result.report.rejected_shoal.size(), 16U);
    }
};

QTEST_GUILESS_MAIN(EditTest)
#include "edit_test.moc"
