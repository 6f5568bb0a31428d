#include "core/io/chart/chart_file.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <functional>

using namespace leadline;
using namespace leadline::test;

namespace {

constexpr Point bay_corner{500'000, 5'700'000};
constexpr Point bay_shoal = {bay_corner.x + 300, bay_corner.y + 200};
constexpr const char* against_bay = "--soundings bay.csv --crs EPSG:32631 --json";

/// A slope from 1 to 13 m, with a shoal of 5.6 m in the deep water.
double bay_depth(Point p)
{
    const Point local = p - bay_corner;
    const double slope = 1.03 + 0.03 * local.x + 0.4 * std::sin(local.y / 50);
    return std::round(100 * (slope - 4.1 * std::exp(-std::pow(distance(p, bay_shoal) / 35, 2)))) / 100;
}

Contour& contour_at(Chart& chart, double level, bool closed = false)
{
    return *std::ranges::find_if(chart.contours,
                                 [&](const Contour& one) { return one.level == level && one.closed() == closed; });
}

DepthArea& area_down_to(Chart& chart, double greatest)
{
    return *std::ranges::find(chart.areas, greatest, &DepthArea::greatest);
}

PrintedSounding& figure_near(Chart& chart, Point p)
{
    return *std::ranges::min_element(chart.soundings, {}, [&](const auto& one) { return distance(one.position, p); });
}

PrintedSounding& figure_on_slope(Chart& chart)
{
    return figure_near(chart, bay_corner + Point{180, 60});
}

void shift_line(Line& line, Point by)
{
    for (Point& p : line)
        p = p + by;
}

void shift_chart(Chart& chart, Point by)
{
    for (Line* line : chart.lines())
        shift_line(*line, by);
    for (PrintedSounding& figure : chart.soundings)
        figure.position = figure.position + by;
}

struct Alteration {
    const char* name;
    const char* verdict;
    const char* key; ///< that must count something
    std::function<void(Chart&)> apply;
};

std::vector<Alteration> alterations_of_lines()
{
    return {
        {"line moved to the shoal", "UNSAFE", "unsafe_by_lines",
         [](Chart& c) {
             shift_line(contour_at(c, 4).points, {-20, 0});
         }},
        {"line moved to the deep", "FAULTY", "stray_contours",
         [](Chart& c) {
             shift_line(contour_at(c, 4).points, {3, 0});
         }},
        {"one vertex moved", "FAULTY", "stray_contours", [](Chart& c) { contour_at(c, 4).points[5].x += 0.5; }},
        {"line labelled deeper", "UNSAFE", "unsafe_by_lines", [](Chart& c) { contour_at(c, 4).level = 5; }},
        {"line labelled shoaler", "FAULTY", "stray_contours", [](Chart& c) { contour_at(c, 4).level = 3; }},
        {"labels swapped", "UNSAFE", "stray_contours",
         [](Chart& c) { std::swap(contour_at(c, 4).level, contour_at(c, 6).level); }},
        {"ring deleted", "FAULTY", "missing_contours",
         [](Chart& c) { std::erase(c.contours, Contour(contour_at(c, 6, true))); }},
        {"level deleted", "FAULTY", "missing_contours",
         [](Chart& c) { std::erase(c.contours, Contour(contour_at(c, 4))); }},
        {"all lines deleted", "FAULTY", "missing_contours", [](Chart& c) { c.contours.clear(); }},
        {"line cut short", "FAULTY", "missing_contours", [](Chart& c) { contour_at(c, 4).points.resize(5); }},
        {"line invented", "UNSAFE", "unsafe_by_lines",
         [](Chart& c) {
             c.contours.push_back({5.9, {bay_corner + Point{130, 50}, bay_corner + Point{130, 150}}});
         }},
        {"line across others", "UNSAFE", "crossing_contours",
         [](Chart& c) {
             c.contours.push_back({4, {bay_corner + Point{10, 52}, bay_corner + Point{250, 52}}});
         }},
        {"lines alone, one moved", "UNSAFE", "unsafe",
         [](Chart& c) {
             c.areas.clear();
             shift_line(contour_at(c, 4).points, {-20, 0});
         }},
        {"lines alone", "SAFE", "contours", [](Chart& c) { c.areas.clear(); }},
        {"lines reversed", "SAFE", "contours",
         [](Chart& c) { std::ranges::for_each(c.contours, [](Contour& one) { std::ranges::reverse(one.points); }); }},
        {"line in two pieces", "SAFE", "contours",
         [](Chart& c) {
             Line& line = contour_at(c, 4).points;
             const Line rest(line.rbegin(), line.rend() - 4);
             line.resize(5);
             c.contours.push_back({4, rest});
         }},
        {"honest supplementary line", "SAFE", "contours",
         [](Chart& c) {
             c.contours.push_back({5, {bay_corner + Point{148, 80}, bay_corner + Point{148, 140}}});
         }},
    };
}

std::vector<Alteration> alterations_of_areas_and_figures()
{
    return {
        {"nothing", "SAFE", "figures", [](Chart&) {}},
        {"area labelled deeper", "UNSAFE", "unsafe", [](Chart& c) { area_down_to(c, 6).least = 5; }},
        {"area's range cut", "FAULTY", "stray_contours", [](Chart& c) { area_down_to(c, 4).greatest = 3; }},
        {"range turned round", "FAULTY", "invalid_areas", [](Chart& c) { area_down_to(c, 4).greatest = 1; }},
        {"range empty", "FAULTY", "invalid_areas", [](Chart& c) { area_down_to(c, 4).greatest = 2; }},
        {"areas swapped", "UNSAFE", "unsafe",
         [](Chart& c) { std::swap(area_down_to(c, 2).polygon, area_down_to(c, 4).polygon); }},
        {"area deleted", "FAULTY", "uncovered", [](Chart& c) { std::erase(c.areas, DepthArea(area_down_to(c, 4))); }},
        {"area doubled", "FAULTY", "overlapping_areas", [](Chart& c) { c.areas.push_back(area_down_to(c, 4)); }},
        {"chart shifted", "UNSAFE", "unsafe",
         [](Chart& c) {
             shift_chart(c, {-25, 0});
         }},
        {"figure deeper", "UNSAFE", "unsafe_by_figures", [](Chart& c) { figure_on_slope(c).depth += 0.2; }},
        {"figure a little shoaler", "SAFE", "figures", [](Chart& c) { figure_on_slope(c).depth -= 0.1; }},
        {"figure shoaler than its area", "FAULTY", "stray_figures", [](Chart& c) { figure_on_slope(c).depth = 1; }},
        {"figures swapped", "UNSAFE", "unsafe_by_figures",
         [](Chart& c) { std::swap(figure_on_slope(c).depth, figure_near(c, bay_corner).depth); }},
        {"figure moved off its sounding", "FAULTY", "unfounded_figures",
         [](Chart& c) { figure_on_slope(c).position.x += 2; }},
        {"figure beyond the survey", "FAULTY", "unfounded_figures",
         [](Chart& c) {
             c.soundings.push_back({bay_corner + Point{460, 100}, 12});
         }},
        {"least depth given up for a neighbour", "UNSAFE", "unsafe_by_figures",
         [](Chart& c) {
             const Point beside = bay_shoal + Point{5, 5};
             figure_near(c, bay_shoal) = {beside, std::floor(bay_depth(beside) * 10) / 10};
         }},
        {"figure deleted", "SAFE", "figures",
         [](Chart& c) { std::erase(c.soundings, PrintedSounding(figure_on_slope(c))); }},
        {"all figures beside their soundings", "SAFE", "figures",
         [](Chart& c) {
             std::ranges::for_each(c.soundings,
                                   [](auto& one) { one.position = between(one.position, bay_shoal, 0.004); });
         }},
    };
}

std::vector<Alteration> all_alterations()
{
    std::vector<Alteration> all = alterations_of_lines();
    std::ranges::copy(alterations_of_areas_and_figures(), std::back_inserter(all));
    return all;
}

} // namespace

class CheckCasesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        work_.take_cases("blunders");
        work_.take_cases("formats");
        QByteArray rows = "x,y,depth\n";
        for (int row = 0; row <= 60; ++row) {
            for (int column = 0; column <= 80; ++column) {
                const Point p = bay_corner + Point{5.0 * column, 5.0 * row};
                rows += QString("%1,%2,%3\n").arg(p.x, 0, 'f').arg(p.y, 0, 'f').arg(bay_depth(p)).toUtf8();
            }
        }
        work_.write("bay.csv", rows);
        QCOMPARE(work_
                     .leadline("contour bay.csv --crs EPSG:32631 --levels 2,4,6,8 --scale 2500 -o bay.gpkg -o bay.shp "
                               "-o bay.dxf -o bay.000 -o bay.geojson")
                     .status,
                 0);
        bay_ = read_chart(work_.path("bay.gpkg"));
    }

    void judgesTheCases_data()
    {
        QTest::addColumn<QString>("chart");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("said");
        const auto row = [](const char* chart, int status, const char* said) {
            QTest::newRow(chart) << chart << status << said;
        };
        row("chk_good.geojson", 0, "SAFE: 0 of 18");
        row("chk_split_line.geojson", 0, "SAFE: 0 of 18");
        row("chk_contour_moved.geojson", 1, "UNSAFE: 6 of 18 soundings violated, by up to 1.900 m");
        row("chk_contour_missing.geojson", 1, "the 5 m contour is missing at 500050.00, 5700050.00");
        row("chk_sounding_label.geojson", 1, "UNSAFE: 1 of 18 soundings violated, by up to 2.700 m");
        row("chk_drval2.geojson", 1, "FAULTY: 0 of 18 soundings violated; 1 invalid depth area");
    }
    void judgesTheCases()
    {
        QFETCH(const QString, chart);
        QFETCH(const int, status);
        QFETCH(const QString, said);
        const auto run = check(chart, "--soundings chk.csv --crs EPSG:32631");
        QVERIFY_HAS(run.out, said);
        QCOMPARE(run.status, status);
    }

    void piecesEndToEndDoNotCross()
    {
        const auto run = check("chart_contour_in_two_pieces.geojson", "--soundings utm.xyz --crs EPSG:32631 --json");
        QCOMPARE(run.status, 0);
        QCOMPARE(run["crossing_contours"], 0.0);
        QCOMPARE(run["contours"], 2.0);
    }

    void saysWhoseCrsIsTaken()
    {
        QVERIFY_HAS(check("chk_good.geojson", "--soundings chk.csv").err, "taken to be in the chart's CRS, EPSG:32631");
        QVERIFY(!check("chk_good.geojson", "--soundings chk.csv --crs EPSG:32631").err.contains("taken to be"));
    }

    void placesADrawingInFeet()
    {
        QCOMPARE(
            work_.leadline("contour stateplane_feet.xyz --crs 2263 --units ft --levels 7.25 --out-crs 2263 -o feet.dxf")
                .status,
            0);
        const auto run = check("feet.dxf", "--soundings stateplane_feet.xyz --crs 2263 --units ft");
        QVERIFY_HAS(run.out, "SAFE: 0 of 100");
        QCOMPARE(run.status, 0);
        QCOMPARE(check("feet.dxf", "--soundings shp_stateplane_feet.shp --units ft").status, 0);
        QCOMPARE(work_.leadline("contour utm.xyz --crs 32631 --out-crs 28992 -o dutch.dxf").status, 0);
        QCOMPARE(check("dutch.dxf", "--soundings utm.xyz --crs 32631 --chart-crs 28992").status, 0);
    }

    void judgesAlteredCharts_data()
    {
        QTest::addColumn<int>("number");
        QTest::addColumn<QString>("file");
        const std::array endings{".gpkg", ".geojson", ".shp", ".dxf"};
        for (std::size_t i = 0; const Alteration& alteration : all_alterations()) {
            const char* ending = endings.at(i % endings.size());
            QTest::addRow("%s%s", alteration.name, ending) << int(i) << QString("altered%1%2").arg(i).arg(ending);
            ++i;
        }
    }
    void judgesAlteredCharts()
    {
        QFETCH(const int, number);
        QFETCH(const QString, file);
        const Alteration alteration = all_alterations().at(std::size_t(number));
        Chart chart = bay_;
        alteration.apply(chart);
        write_chart(work_.path(file), chart);
        const auto run = check(file, against_bay);
        const char* verdict = run.status == 0 ? "SAFE" : "FAULTY";
        QVERIFY2(QString(run["unsafe"] > 0 ? "UNSAFE" : verdict) == alteration.verdict, qPrintable(run.out + run.err));
        QVERIFY2(run[alteration.key] > 0, qPrintable(run.out));
    }

    void readsTheFiguresOfEveryFormat_data()
    {
        QTest::addColumn<QString>("file");
        for (const char* file : {"bay.gpkg", "bay.shp", "bay.dxf", "bay.000", "bay.geojson"})
            QTest::newRow(file) << file;
    }
    void readsTheFiguresOfEveryFormat()
    {
        QFETCH(const QString, file);
        const auto own = check(file, against_bay);
        QCOMPARE(own.status, 0);
        QCOMPARE(own["figures"], double(bay_.soundings.size()));

        // A later survey finds less water under a figure, though no less than its area promises.
        const auto [at, depth] = figure_near(bay_, bay_corner + Point{380, 60});
        work_.write("rock.csv",
                    QString("x,y,depth\n%1,%2,%3\n").arg(at.x, 0, 'f').arg(at.y, 0, 'f').arg(depth - 2).toUtf8());
        const auto later = check(file, "--soundings bay.csv rock.csv --crs EPSG:32631 --json");
        QCOMPARE(later["unsafe"], 1.0);
        QCOMPARE_NEAR(later["worst_unsafe_m"], 2, 1e-6);
    }

    void findsAPeakBesideAFigure()
    {
        const auto [at, depth] = figure_near(bay_, bay_corner + Point{380, 60});
        work_.write("peak.csv",
                    QString("x,y,depth\n%1,%2,%3\n").arg(at.x + 2, 0, 'f').arg(at.y, 0, 'f').arg(depth - 3).toUtf8());
        const auto run = check("bay.gpkg", "--soundings bay.csv peak.csv --crs EPSG:32631 --json");
        QCOMPARE(run["unsafe_by_figures"], 1.0);
        QCOMPARE_NEAR(run["worst_unsafe_m"], 3, 1e-6);
    }

    void passesWhatGdalContours()
    {
        // Levels that no sounding equals, since gdal_contour puts such a one on the deep side.
        const auto made = work_.run(
            "bash", {"-ec", "gdal_translate -q -ot Float64 -a_srs EPSG:32631 bay.csv bay.tif; levels='-fl 2.005 4.005 "
                            "8.005'; gdal_contour -q $levels -p -amin amin -amax amax -nln bands bay.tif bands.gpkg; "
                            "gdal_contour -q $levels -a depth bay.tif lines.gpkg; cp bands.gpkg both.gpkg; ogr2ogr "
                            "-update both.gpkg lines.gpkg"});
        QVERIFY2(made.status == 0, qPrintable(made.err));
        for (const char* file : {"bands.gpkg", "lines.gpkg", "both.gpkg"}) {
            const auto run = check(file, against_bay);
            QVERIFY2(run.status == 0, qPrintable(file + run.out));
        }
    }

    void passesRealCharts()
    {
        SKIP_WITHOUT_SHARED();
        for (const QString& file : {shared("data/enc/US4GA17M.000"), shared("data/miami/noaa_chart.gpkg")}) {
            const auto run = work_.leadline({"check", file, "--soundings", file, "--json"});
            QCOMPARE(run["crossing_contours"], 0.0);
            QVERIFY(run["figures"] > 1000);
            QVERIFY2(run.status == 0, qPrintable(run.out));
        }
    }

private:
    Workspace::Run check(const QString& chart, const QString& options) const
    {
        return work_.leadline(QStringList{"check", chart} + options.split(' '));
    }

    Workspace work_;
    Chart bay_;
};

QTEST_GUILESS_MAIN(CheckCasesTest)
#include "check_cases_test.moc"
