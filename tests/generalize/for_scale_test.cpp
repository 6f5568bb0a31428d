#include "core/chart/levels.h"
#include "core/chart/printed_depth.h"
#include "core/generalize/contour_edits.h"
#include "core/generalize/suggestions.h"
#include "core/geometry/offset.h"
#include "core/measure/cost.h"
#include "core/products/export.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"
#include "core/tin/triangulator.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

#include <fmt/format.h>

#include <set>

using namespace leadline;
using namespace leadline::test;

namespace {

Document bed(const Seabed& depth, const std::vector<double>& levels)
{
    Document document = document_of(raster_of(100, 60, depth));
    document.set_levels({levels});
    return document;
}

Step at_scale(double scale)
{
    return {"generalise", {{"scale", scale}}};
}

std::vector<Contour> contours_of(const Document& document)
{
    return draw_contours(document.mesh(), document.levels());
}

/// A speck at (10, 10), two square banks with a gap at x = 50, and a small deep at (80, 10) in a third.
double faulty_bed(Point p)
{
    const bool twins = std::abs(p.y - 30) < 6 && std::abs(p.x - 50) < 12 && std::abs(p.x - 50) > 0.5;
    const bool third = std::abs(p.y - 10) < 8 && std::abs(p.x - 80) < 8 && distance(p, {80, 10}) > 2;
    return p == Point{10, 10} || twins || third ? 3.5 : 8;
}

} // namespace

class ForScaleTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void ringsRoundASegmentFormAStadium()
    {
        const std::vector<Line> rings = rings_round(std::vector<Capsule>{{{utm, utm + Point{30, 40}}, 1}}, 2, 0.5);
        QCOMPARE(rings.size(), 1U);
        QCOMPARE_NEAR(signed_area(rings[0]), 50 * 6 + std::numbers::pi * 9, 0.3);
        QCOMPARE_NEAR(narrow_ring(rings[0], 4).value().radius, 3, 0.1);
        QVERIFY(!narrow_ring(rings[0], 2.5));
    }

    void aLegibleChartIsLeftAlone()
    {
        Document document = bed([](Point p) { return 2.3 + 0.1 * p.x + std::sin(p.y / 15); }, {5, 8});
        document.run(at_scale(1000));
        QVERIFY(measure_fit(document.mesh()).max_error < 1e-9);
        QCOMPARE(document.scaled_for().value().paper.scale, 1000.0);
    }

    void eachRuleHasItsRemedy()
    {
        Document document = bed(faulty_bed, {5});
        const auto kinds = [&] {
            std::set<Breach::Kind> found;
            for (const Breach& breach : find_breaches(contours_of(document), {2000}))
                found.insert(breach.kind);
            return found;
        };
        QCOMPARE(kinds().size(), 4U);
        QCOMPARE(suggest_merges(document.mesh(), contours_of(document), {2000}).size(), 1U);
        document.run(at_scale(2000));
        std::string left;
        for (const Breach& breach : find_breaches(contours_of(document), {2000}))
            left += fmt::format("{} of {:.1f} at {:.1f}, {:.1f}; ", breach.name(), breach.size, breach.position.x,
                                breach.position.y);
        QVERIFY_NO_FAULT(left);
        for (const Point shoal : {Point{10.9, 10}, Point{10, 11.9}, Point{50, 30}, Point{80, 10}})
            QVERIFY(scanned_depth(document.mesh(), shoal) <= 5 + 1e-9);
        QCOMPARE_NEAR(scanned_depth(document.mesh(), {15, 10}), 8, 1e-9);
        QCOMPARE(contours_of(document).size(), 3U);
        QVERIFY_NO_FAULT(topology_fault(document.mesh()));
    }

    void aLimitLeavesTheFaultAndListsIt()
    {
        for (const char* limit : {"max-lift", "max-displacement"}) {
            Document document = bed(faulty_bed, {5});
            Step step = at_scale(2000);
            step.values[limit] = 0.4;
            document.run(step);
            QVERIFY(scanned_depth(document.mesh(), {11.5, 10}) > 7);
            QVERIFY(step.values.contains("max-displacement") || measure_fit(document.mesh()).max_error <= 0.4);
            QVERIFY(distance(find_breaches(contours_of(document), {2000}).at(0).position, {10, 10}) < 1);
        }
    }

    void specksDoNotTakeTheirShoalAlong_data()
    {
        QTest::addColumn<unsigned>("seed");
        for (unsigned seed = 0; seed < 6; ++seed)
            QTest::addRow("%u", seed) << seed;
    }

    /// Close, noisy soundings on lines far apart leave many specks side by side for the last pass.
    void specksDoNotTakeTheirShoalAlong()
    {
        QFETCH(const unsigned, seed);
        std::mt19937 random(seed);
        const auto noise = [&] { return double(random() % 2001) / 1000 - 1; };
        Line lines;
        for (double y : {0, 80}) {
            for (int i = 0; i < 3000; ++i) {
                y += 0.007 * noise();
                lines.push_back({0.05 * i, y});
            }
        }
        Document document = document_of(survey_of(lines, [&](Point p) { return 4 + p.x / 75 + 0.4 * noise(); }));
        document.set_levels({{5}});
        document.run(at_scale(1000));
        // No sounding beyond x = 105 is as shoal as 5 m, and a ring round its figure reaches 4 mm further at most.
        for (const Contour& contour : contours_of(document))
            QVERIFY2(bounds(contour.points).max.x < 109, qPrintable(QString::number(bounds(contour.points).max.x)));
        QVERIFY(scanned_depth(document.mesh(), {120, 40}) > 5);
    }

    void smallerScalesNest()
    {
        Document document = document_of(
            survey_of(random_points(6000, 100, 3), [](Point p) { return rolling(p) + 0.3 * std::sin(7 * p.x * p.y); }));
        document.set_levels({{6, 9}});
        for (const double scale : {500.0, 1000.0, 2500.0}) {
            const Mesh larger = document.mesh();
            document.run(at_scale(scale));
            Index hint = 0;
            for (const Point p : random_points(3000, 90, 4, {5, 5}))
                QVERIFY(depth_at(document.mesh(), p, hint).value() <= depth_at(larger, p, hint).value() + 1e-9);
        }
    }

    void nonsenseIsRefused()
    {
        Document document = bed(rolling, {5, 8});
        for (const double scale : {1.0, 1e8})
            QVERIFY_HAS(failure_of([&] { document.run(at_scale(scale)); }), "makes no sense");
        document.set_levels({{-5, -8}});
        QVERIFY_HAS(failure_of([&] { document.run(at_scale(1000)); }), "None of the levels");
        document.set_levels({{}, 0.05});
        QVERIFY_HAS(failure_of([&] { document.run(at_scale(2000)); }), "too close together");
    }

    void depthsRoundToTheShoalSide()
    {
        for (const auto& [depth, printed] : {std::pair(4.39, 4.3),
                                             {4.3, 4.3},
                                             {20.99, 20.9},
                                             {21.49, 21.0},
                                             {30.99, 30.5},
                                             {31.9, 31.0},
                                             {-1.21, -1.3}})
            QCOMPARE(printed_depth(depth), printed);
        QCOMPARE(printed_depth(51.77, std::vector{51.5, 52.0}), 51.7);
    }

    void theSelectionKeepsItsRules()
    {
        Document document = document_of(survey_of(random_points(9000, 150, 5), rolling));
        document.set_levels({{4, 6, 8, 10, 12}});
        document.run(at_scale(1000));
        const Mesh& mesh = document.mesh();
        const auto draw = [&] { return draw_scaled_chart(mesh, document.levels(), document.scaled_for().value()); };
        const auto [chart, selection] = draw();
        QVERIFY(chart.soundings.size() > 60 && selection.failing.size() < chart.soundings.size() / 20);
        for (const PrintedSounding& one : chart.soundings) {
            QCOMPARE(one.depth, std::floor(10 * rolling(one.position)) / 10);
            QCOMPARE(std::ranges::count_if(
                         chart.soundings,
                         [&](const auto& other) { return label_box(one, {1000}).overlaps(label_box(other, {1000})); }),
                     1);
            for (const DepthArea& area : chart.areas)
                if (std::ranges::count_if(area.polygon.rings,
                                          [&](const Line& ring) { return ring_contains(ring, one.position); }) == 1 &&
                    ring_contains(area.polygon.rings[0], one.position))
                    QVERIFY(area.least < one.depth && one.depth <= area.greatest);
        }
        std::size_t steps = 0;
        std::size_t short_steps = 0;
        for (const Contour& contour : chart.contours) {
            for (std::size_t i = 1; i < contour.points.size(); ++i, ++steps)
                short_steps += distance(contour.points[i - 1], contour.points[i]) < 0.3 ? 1U : 0U;
            if (!contour.closed() || signed_area(contour.points) > 0)
                continue;
            const auto within = [&](Point p) { return ring_contains(contour.points, p) ? rolling(p) : infinity; };
            const Point top = std::ranges::min(document.survey().sources[0].positions, {}, within);
            QVERIFY(std::ranges::any_of(chart.soundings, [&](const auto& s) {
                return s.position == top || (distance(s.position, top) < 4 && s.depth <= rolling(top));
            }));
        }
        QVERIFY(short_steps < steps / 100);

        const Point dropped = chart.soundings.back().position;
        const Point pinned = mesh.position[vertices_in(mesh, {{}, {chart.soundings.front().position}, 2}).front()];
        document.run({"print", {{"points", Line{dropped}}, {"as", std::string("dropped")}}});
        document.run({"print", {{"points", Line{pinned}}}});
        QCOMPARE(std::ranges::count(draw().chart.soundings, dropped, &PrintedSounding::position), 0);
        QVERIFY(draw().chart.soundings.front().position == pinned);
    }

    void aDesignatedSoundingIsPrinted()
    {
        Mesh mesh = bed(faulty_bed, {5}).mesh();
        const Point beside_rock{11, 10}; // the rock's own figure would leave it no room
        const auto times_printed = [&] {
            return std::ranges::count(select_soundings(mesh, std::vector{5.0}, {}, {{2000}}).soundings, beside_rock,
                                      &PrintedSounding::position);
        };
        QCOMPARE(times_printed(), 0);
        mesh.sounding[vertices_in(mesh, {{}, {beside_rock}, 0.1}).at(0)].printing = Printing::designated;
        QCOMPARE(times_printed(), 1);
    }

    void theTriangleTestNoticesADroppedRock()
    {
        // Two rocks in one depth area.
        Document document = bed(
            [](Point p) {
                return p == Point{50, 30} ? 11 : p == Point{57, 30} ? 12 : 18 + 0.03 * p.x;
            },
            {10, 20.5});
        document.run(at_scale(1000));
        const Chart chart = draw_scaled_chart(document.mesh(), document.levels(), document.scaled_for().value()).chart;
        QCOMPARE(std::ranges::count(chart.soundings, 11.0, &PrintedSounding::depth), 1);
        document.run({"print", {{"points", Line{{50, 30}}}, {"as", std::string("dropped")}}});
        const Selection without =
            draw_scaled_chart(document.mesh(), document.levels(), document.scaled_for().value()).selection;
        QCOMPARE(without.failing, (Line{{50, 30}}));
    }

    void aContourIsDraggedAndStopsAtASounding()
    {
        Document document = bed([](Point p) { return 0.2 * p.x + 0.05; }, {5, 6});
        document.run({"push", {{"points", Line{{24.75, 30}, {32, 30}}}, {"level", 5.0}}});
        QVERIFY(scanned_depth(document.mesh(), {31.8, 30}) <= 5 && scanned_depth(document.mesh(), {32.2, 30}) > 5);
        QCOMPARE(contours_of(document).size(), 2U);
        QCOMPARE_NEAR(scanned_depth(document.mesh(), {27, 55}), 5.45, 1e-9);

        const PushPlan back = plan_push(document.mesh(), {5, {32, 30}, {10, 30}, 36});
        QCOMPARE(document.mesh().position[back.blocker.value()].x, 24.0);
        document.run({"push", {{"points", Line{{32, 30}, {10, 30}}}, {"level", 5.0}, {"width", 36.0}}});
        QVERIFY(scanned_depth(document.mesh(), {27, 30}) > 5);
        QVERIFY(clearance(document.mesh(), document.survey()).min > -1e-8);
        QVERIFY_NO_FAULT(topology_fault(document.mesh()));
    }

    void aDeepIsFilledAndAShoalEnlarged()
    {
        Document document = bed(faulty_bed, {5});
        const Ring deep = ring_at(document.mesh(), document.levels(), {80, 10}, 0).value();
        QVERIFY(!deep.shoal && !ring_at(document.mesh(), document.levels(), {20, 50}, 1));
        document.run({"fill", {{"points", Line{deep.inside}}, {"level", 5.0}}});
        QCOMPARE(scanned_depth(document.mesh(), {80, 10}), 5.0);
        const double before = water_below(document.mesh(), std::vector{5.001})[0].area;
        document.run({"enlarge", {{"points", Line{{10, 10}}}, {"level", 5.0}, {"by", 4.0}}});
        QCOMPARE_NEAR(before - water_below(document.mesh(), std::vector{5.001})[0].area, std::numbers::pi * 4.3 * 4.3,
                      3);
    }

    void theCostIsThatOfAPlaneLifted()
    {
        const auto plane = [](double lift) {
            return surface_of(grid_points(11, 11), [=](Point p) { return p.x - lift; }).mesh();
        };
        const std::vector<BandAreas> bands = band_areas(plane(0), plane(0.5), std::vector{2.25, 7.0});
        QCOMPARE_NEAR(bands[0].after, 27.5, 1e-3);
        QCOMPARE_NEAR(bands[1].before, 47.5, 1e-3);
        QCOMPARE_NEAR(bands[2].given_up, 5, 1e-3);
        QCOMPARE_NEAR(rms_change(plane(0), plane(0.5)), 0.5, 1e-12);
        const Raster lift = lift_map(plane(0), plane(0.5), 20);
        QCOMPARE_NEAR(lift.values[lift.grid.cell_at({5, 5}).value()], 0.5, 1e-5);
    }
};

QTEST_GUILESS_MAIN(ForScaleTest)
#include "for_scale_test.moc"
