#include "core/io/chart/chart_file.h"
#include "core/platform/files.h"
#include "core/products/export.h"
#include "core/products/same_chart.h"
#include "leadline/errors.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

namespace {

Document utm_document()
{
    Survey survey = survey_of(grid_points(60, 60, 1, utm), rolling);
    survey.crs = Crs::parse("32631");
    return document_of(survey);
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyFormatHoldsTheChart_data()
    {
        QTest::addColumn<QString>("file");
        for (const char* file : {"chart.gpkg", "chart.geojson", "chart.shp", "chart.dxf"})
            QTest::newRow(file) << file;
    }
    void everyFormatHoldsTheChart()
    {
        QFETCH(const QString, file);
        const Workspace work;
        const Document document = utm_document();
        QVERIFY(export_chart(document, work.path(file)).written);
        const Chart drawn = draw_chart(document.mesh(), document.levels());
        const Chart read = read_chart(work.path(file));
        QCOMPARE(read.contours.size(), drawn.contours.size());
        for (std::size_t i = 0; i < read.contours.size(); ++i) {
            QCOMPARE(read.contours[i].level, drawn.contours[i].level);
            QCOMPARE(read.contours[i].points.size(), drawn.contours[i].points.size());
            QCOMPARE_NEAR(distance(read.contours[i].points[1], drawn.contours[i].points[1]), 0, 2e-8);
        }
        QVERIFY_NO_FAULT(geos_fault(read, 59 * 59));
        QCOMPARE(read.crs.label(), file.endsWith("dxf") ? "" : "EPSG:32631");
    }

    void anUnsafeChartNeedsLeaveAndSaysSo_data() { everyFormatHoldsTheChart_data(); }
    void anUnsafeChartNeedsLeaveAndSaysSo()
    {
        QFETCH(const QString, file);
        const Workspace work;
        Document document = utm_document();
        document.run({"simplify", {{"max-error", 1.0}, {"safe", false}}});
        work.write(file, "the old chart");
        const ExportResult refused = export_chart(document, work.path(file));
        QVERIFY(!refused.written && !refused.report.unsafe.empty());
        QCOMPARE(work.files(), QStringList{file});
        QCOMPARE(work.read(file), "the old chart");

        QVERIFY(export_chart(document, work.path(file), {"", true}).written);
        QVERIFY_HAS(work.run("ogrinfo", {"-al", "-geom=no", file}).out, "UNSAFE: ");
    }

    void aReprojectedChartIsCheckedAsWritten()
    {
        const Workspace work;
        Survey survey = survey_of(grid_points(40, 40, 150, utm + Point{200'000, 0}),
                                  [](Point p) { return std::round(rolling(p * 0.01)); });
        survey.crs = Crs::parse("32631");
        Document document = document_of(survey);
        document.run({"simplify", {{"max-error", 2.0}}});
        const ExportResult result = export_chart(document, work.path("chart.geojson"), {"EPSG:4326"});
        QVERIFY2(result.written, result.report.verdict().c_str());
        QCOMPARE_NEAR(read_chart(work.path("chart.geojson")).contours[0].points[0].y, 51.45, 0.1);
    }

    void sliversThatReprojectingTanglesAreWrittenSound()
    {
        // The track lies within half a millimetre of the hull, and its shoals come and go.
        std::mt19937 random(1);
        Line points{utm, utm + Point{400, 0}, utm + Point{200, 100}};
        for (int i = 1; i < 200; ++i)
            points.push_back(utm + Point{2.0 * i, 1e-4 * double(1 + random() % 5)});
        Survey survey = survey_of(points, [&](Point) { return 1.5 + double(random() % 4); });
        survey.crs = Crs::parse("32631");
        Document document = document_of(survey);
        document.set_levels({{2, 3, 4}});
        Chart plain = draw_chart(document.mesh(), document.levels());
        plain.crs = survey.crs;
        reproject(plain, Crs::wgs84());
        QVERIFY(!check_chart(plain, survey).sound());

        const Workspace work;
        const ExportResult result = export_chart(document, work.path("chart.gpkg"), {"EPSG:4326"});
        QVERIFY2(result.written, result.report.verdict().c_str());
        const auto total_area = [](const Chart& chart) {
            double sum = 0;
            for (const DepthArea& area : chart.areas)
                sum += area_of(area);
            return sum;
        };
        QCOMPARE_NEAR(total_area(read_chart(work.path("chart.gpkg"))) / total_area(plain), 1, 1e-4);
    }

    void aFileThatDiffersFromTheChartIsNoticed()
    {
        const Document document = utm_document();
        const Chart drawn = draw_chart(document.mesh(), document.levels());
        Chart turned = drawn;
        Line& ring = turned.areas.at(0).polygon.rings.at(0);
        ring.pop_back();
        std::ranges::reverse(ring);
        ring.push_back(ring.front());
        QVERIFY(same_lines_and_areas(drawn, turned));

        const std::vector<void (*)(Chart&)> changes{
            [](Chart& chart) { chart.areas[0].polygon.rings[0][1].x += 1e-9; },
            [](Chart& chart) {
                chart.areas[0].polygon.rings.push_back(rectangle(utm, utm + Point{1, 1}));
            },
            [](Chart& chart) { chart.areas[0].least += 1; }, [](Chart& chart) { chart.areas.pop_back(); },
            [](Chart& chart) { chart.contours[0].level += 1; }};
        for (const auto change : changes) {
            Chart changed = turned;
            change(changed);
            QVERIFY(!same_lines_and_areas(drawn, changed));
        }
    }

    void aChartThatReadsBackTheSameIsJudgedOnce_data()
    {
        everyFormatHoldsTheChart_data();
        QTest::newRow("chart.000") << "chart.000";
    }
    void aChartThatReadsBackTheSameIsJudgedOnce()
    {
        QFETCH(const QString, file);
        Document document = utm_document();
        document.run({"generalise", {{"scale", 500.0}}});
        int judged = 0;
        ExportOptions options;
        options.judge = [&](const Chart& chart) {
            ++judged;
            return check_chart(chart, document.survey());
        };
        QVERIFY(export_chart(document, Workspace().path(file), options).written);
        QCOMPARE(judged, 1);
    }

    void aCellFarNorthKeepsTheSoundingsOnItsLongEdges()
    {
        // At 82 degrees a straight edge of 300 m bends by eight steps of longitude.
        const Point origin{500'000, 9'100'000};
        Line points;
        for (int i = 0; i <= 40; ++i)
            for (const Point side : {Point{0, 0}, Point{-1500, 1500}})
                points.push_back(origin + side + Point{75, 75} * i);
        Survey survey = survey_of(points, [&](Point p) { return p.y - origin.y > p.x - origin.x ? 9.0 : 1.0; });
        survey.crs = Crs::parse("32631");
        Document document = document_of(survey);
        document.run({"generalise", {{"scale", 50'000.0}}});
        document.run({"simplify", {{"max-error", 0.5}}});
        ExportOptions options;
        // Without the allowance that a cell gets once it is read.
        options.judge = [&](Chart chart) {
            chart.resolution = 0;
            return check_chart(chart, survey);
        };
        const ExportResult result = export_chart(document, Workspace().path("cell.000"), options);
        QVERIFY2(result.written, result.report.verdict().c_str());
    }

    void aTinHasEveryDigitAndZUp()
    {
        const Workspace work;
        const Document document = document_of(
            survey_of({utm + Point{0.123456789, 0}, utm + Point{9, 0}, utm + Point{0, 9}}, [](Point) { return 2.5; }));
        export_tin(document.mesh(), {}, work.path("tin.obj"), {});
        QVERIFY_HAS(work.read("tin.obj"), "\nv 500000.123456789 5700000 -2.5\n");
        QCOMPARE(work.read("tin.obj").count("\nf "), 1);

        export_tin(document.mesh(), {}, work.path("tin.ply"), {});
        const QByteArray ply = work.read("tin.ply");
        const QByteArray body = ply.mid(ply.indexOf("end_header\n") + 11);
        QCOMPARE(body.size(), 3 * 24 + 13);
        std::array<double, 3> first{};
        std::memcpy(first.data(), body.constData(), sizeof first);
        QVERIFY(first == (std::array{utm.x + 0.123456789, utm.y, -2.5}));
    }

    void aFailedWriteLeavesTheOldFile()
    {
        const Workspace work;
        work.write("out.obj", "old");
        QCOMPARE(failure_of([&] {
                     const StagedOutput output(work.path("out.obj"), {});
                     write_file(output.path(), [](std::ostream&) { throw UsageError("disk full"); });
                 }),
                 "disk full");
        QCOMPARE(work.files(), QStringList{"out.obj"});
        QCOMPARE(work.read("out.obj"), "old");
    }
};

QTEST_GUILESS_MAIN(ExportTest)
#include "export_test.moc"
