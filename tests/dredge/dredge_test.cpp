#include "core/dredge/centre_line.h"
#include "core/dredge/dredging.h"
#include "core/dredge/section.h"
#include "core/dredge/toe.h"
#include "core/pipeline/measured_surface.h"
#include "core/platform/parallel.h"
#include "core/store/project_file.h"
#include "core/store/recipe.h"
#include "core/tin/locate.h"
#include "core/tin/triangulator.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

using namespace leadline;
using namespace leadline::test;

namespace {

/// Where a drawing lies on the ground.
struct Placing {
    Point origin = utm;
    double angle = 0;

    Point of(Point p) const
    {
        return origin + Point{std::cos(angle), std::sin(angle)} * p.x + Point{-std::sin(angle), std::cos(angle)} * p.y;
    }
    DredgeDesign::Outline of(Line line) const
    {
        for (Point& p : line)
            p = of(p);
        return outline_from(line);
    }
};

/// Scattered soundings over a square round `utm`, with its corners. `depth` gets offsets from there.
Mesh bed_round_utm(double size, std::size_t count, unsigned seed, const Seabed& depth)
{
    const Point corner = utm - Point{size, size} * 0.5;
    Line points = random_points(count, size, seed, corner);
    std::ranges::copy(grid_points(2, 2, size, corner), std::back_inserter(points));
    return surface_of(points, [&](Point p) { return depth(p - utm); }).mesh();
}

Mesh level_bed(double depth, unsigned seed = 1, double size = 400)
{
    return bed_round_utm(size, 1500, seed, [depth](Point) { return depth; });
}

/// Of a toe of `a` by `b` that is dug `h` deep: a box, four wedges and four pyramids.
double pit_volume(double a, double b, double h, double run)
{
    return a * b * h + (a + b) * run * h * h + 4 * run * run * h * h * h / 3;
}

DredgeDesign berth_design(const Placing& placing = {})
{
    return {{placing.of(rectangle({-100, -30}, {100, 30}))}, 10, 3, 0.5};
}

Dredging dredged(const DesignBrief& brief, const Mesh& before, const Mesh* after = nullptr)
{
    return measure_dredging(brief, {&before}, {after});
}

/// With square corners, the mitred distance from a box is the larger of the distances along the axes.
double mitred_from(const Box& box, Point p)
{
    return std::max({0.0, box.min.x - p.x, p.x - box.max.x, box.min.y - p.y, p.y - box.max.y});
}

double area_of_mitred_buffer(const DredgeDesign::Outline& ring, double distance)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSGeometry* shape = GEOSGeom_createPolygon_r(
        geos,
        GEOSGeom_createLinearRing_r(geos,
                                    GEOSCoordSeq_copyFromBuffer_r(geos, ring[0].data(), unsigned(ring.size()), 0, 0)),
        nullptr, 0);
    GEOSGeometry* buffer = GEOSBufferWithStyle_r(geos, shape, distance, 8, GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_MITRE, 1000);
    double area = 0;
    GEOSArea_r(geos, buffer, &area);
    GEOSGeom_destroy_r(geos, buffer);
    GEOSGeom_destroy_r(geos, shape);
    GEOS_finish_r(geos);
    return area;
}

Line regular_ring(int corners, double apothem)
{
    Line ring;
    for (int i = 0; i < corners; ++i)
        ring.push_back(Placing{{}, 360 * degree * i / corners}.of({apothem / std::cos(180 * degree / corners), 0}));
    return ring;
}

/// Counts what a change runs.
class StepCounter : public Progress {
public:
    void report(std::string_view /*stage*/, double /*fraction*/) override { ++reports; }
    int reports = 0;
};

} // namespace

class DredgeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theClosedFormHoldsWhereverTheToeLies()
    {
        QCOMPARE(pit_volume(200, 60, 4, 3), 61'248.0);
        const Mesh scattered = level_bed(6);
        const Mesh gridded = surface_of(grid_points(41, 41, 10, utm - Point{200, 200}), [](Point) { return 6; }).mesh();
        const Mesh coarse = bed_round_utm(400, 0, 1, [](Point) { return 6; });
        std::mt19937 random(3);
        std::uniform_real_distribution<double> shift(-60, 60);
        double worst = 0;
        for (int i = 0; i < 40; ++i) {
            // The first lie on the grid's own edges and diagonals.
            const Placing placing = i < 8 ? Placing{utm, 45 * degree * i}
                                          : Placing{utm + Point{shift(random), shift(random)}, shift(random)};
            DredgeDesign design = berth_design(placing);
            if (i % 2 == 1)
                std::ranges::reverse(design.toe[0]);
            for (const Mesh* bed : {&scattered, &gridded, &coarse}) {
                const Dredging found = dredged({design}, *bed);
                worst = std::max(worst, std::abs(found.bill.total.cut - 61'248));
                QCOMPARE_NEAR(found.bill.total.overdredge, pit_volume(200, 60, 4.5, 3) - 61'248, 1e-3);
                QCOMPARE_NEAR(found.bill.total.cut_area, 224 * 84, 1e-3);
                QCOMPARE_NEAR(found.bill.by_area[0].cut, 48'000, 1e-3);
                QCOMPARE(found.bill.by_station.size(), 10U);
                QCOMPARE_NEAR(found.bill.by_station[4].cut, 20 * (60 + 12) * 4, 1e-3);
                QVERIFY(found.doubts().empty() && found.before.spots.size() == 1);
            }
        }
        qInfo("The worst error is %g m3", worst);
        QVERIFY(worst < 1e-3);
    }

    void uprightSidesAndPointsAlongASide()
    {
        const Mesh bed = level_bed(6);
        DredgeDesign design = berth_design();
        design.side_slope = 0;
        QCOMPARE_NEAR(dredged({design}, bed).bill.total.cut, 48'000, 1e-3);
        const Line corners = rectangle({-100, -30}, {100, 30});
        Line dense;
        for (std::size_t side = 0; side < 4; ++side)
            for (int i = 0; i < 50; ++i)
                dense.insert(dense.end(), i == 7 ? 2 : 1, between(corners[side], corners[(side + 1) % 4], i / 50.0));
        for (const double angle : {0.0, 0.4, 2.0})
            QCOMPARE_NEAR(dredged({{{Placing{utm, angle}.of(dense)}, 10, 3}}, bed).bill.total.cut, 61'248, 0.01);
    }

    void aConcaveToeWithAnIslandAgreesWithAFineIntegration()
    {
        // A ring round an island, an arm with a slot so narrow that its slopes meet, and a separate pit close by.
        const Placing placing{utm + Point{3.3, -1.7}, 0.6};
        const std::vector<Box> boxes{{{-40, -30}, {10, -20}}, {{-40, 0}, {10, 10}},   {{-40, -30}, {-30, 10}},
                                     {{0, -30}, {10, 10}},    {{10, -30}, {40, -18}}, {{10, -12}, {30, 10}},
                                     {{-20, 18}, {20, 28}}};
        const DredgeDesign design{
            {placing.of(Line{{-40, -30}, {40, -30}, {40, -18}, {10, -18}, {10, -12}, {30, -12}, {30, 10}, {-40, 10}}),
             placing.of(rectangle({-30, -20}, {0, 0})), placing.of(rectangle({-20, 18}, {20, 28}))},
            9,
            2.5,
            0.4};
        std::mt19937 random(5);
        std::uniform_real_distribution<double> noise(-0.6, 0.6);
        const auto rough = [&](Point p) { return 6.5 + 2.5 * std::sin(p.x / 11) * std::cos(p.y / 8) + noise(random); };
        const Mesh before = bed_round_utm(200, 5000, 2, rough);
        const Mesh after =
            bed_round_utm(200, 4000, 3, [&](Point p) { return 8.6 + std::sin(p.y / 7) + noise(random); });
        const Quantities found = dredged({design}, before, &after).bill.total;

        constexpr double cell = 0.125;
        Quantities sum;
        std::array<Index, 2> hints{};
        for (int row = -480; row < 480; ++row) {
            for (int column = -480; column < 480; ++column) {
                const Point p = Point{(row % 2 == 0 ? 1 : -1) * (column + 0.5), row + 0.5} * cell;
                double away = infinity;
                for (const Box& box : boxes)
                    away = std::min(away, mitred_from(box, p));
                const double level = 9 - away / 2.5;
                const double floor = level + 0.4;
                const double first = *depth_at(before, placing.of(p), hints[0]);
                const double later = *depth_at(after, placing.of(p), hints[1]);
                sum.cut += std::max(0.0, level - first);
                sum.overdredge += floor - std::clamp(first, level, floor);
                sum.remaining += std::max(0.0, level - later);
                sum.removed += std::min(later, level) - std::min(first, level);
                sum.in_allowance += std::clamp(later, level, floor) - std::clamp(first, level, floor);
                if (away == 0 || std::min(first, later) < floor)
                    sum.beyond_allowance += std::max(later, floor) - std::max(first, floor);
            }
        }
        for (const auto figure : {&Quantities::cut, &Quantities::overdredge, &Quantities::remaining,
                                  &Quantities::removed, &Quantities::in_allowance}) {
            qInfo("%.3f against %.3f", found.*figure, sum.*figure * cell * cell);
            QCOMPARE_NEAR(found.*figure / (sum.*figure * cell * cell), 1, 2e-4);
        }
        // It jumps at the edge of the works, so the cells converge more slowly.
        QCOMPARE_NEAR(found.beyond_allowance / (sum.beyond_allowance * cell * cell), 1, 3e-3);
        QCOMPARE(found.unchecked, 0.0);
    }

    void slopesEndWhereGeosPutsAMitredBuffer()
    {
        const Mesh bed = level_bed(6, 4, 900);
        for (unsigned seed = 0; seed < 60; ++seed) {
            std::mt19937 random(seed);
            std::uniform_real_distribution<double> share(0, 1);
            const unsigned corners = 5 + seed % 9;
            Line star;
            for (unsigned i = 0; i < corners; ++i)
                star.push_back(
                    Placing{{}, 360 * degree * (i + share(random) / 2) / corners}.of({40 + 70 * share(random), 0}));
            star.push_back(star.front());
            const DredgeDesign design{{Placing{}.of(star)}, 10, 2};
            QCOMPARE_NEAR(dredged({design}, bed).bill.total.cut_area, area_of_mitred_buffer(design.toe[0], 8), 0.01);
        }
    }

    void slopesMeetAtTheTopOfARoundIsland()
    {
        // Each ring's mitred offsets are like it, so the pit is a frustum less a pyramid.
        constexpr int corners = 180;
        const double shape = corners * std::tan(180 * degree / corners);
        const DredgeDesign design{
            {Placing{}.of(regular_ring(corners, 80)), Placing{}.of(regular_ring(corners, 9))}, 10, 3};
        QCOMPARE_NEAR(dredged({design}, level_bed(6)).bill.total.cut,
                      shape * (92 * 92 * 92 - 80 * 80 * 80 - 9 * 9 * 9) / 9, 0.05);
    }

    void aDesignSurfaceGivesTheSame()
    {
        Line points;
        std::vector<double> depths;
        for (const double rise : {0, 5}) {
            for (const Point way : {Point{-1, -1}, Point{1, -1}, Point{1, 1}, Point{-1, 1}}) {
                points.push_back(utm + Point{way.x * (100 + 3 * rise), way.y * (30 + 3 * rise)});
                depths.push_back(10 - rise);
            }
        }
        const Mesh surface = delaunay_mesh(points, depths);
        const Quantities found = dredged({{.overdredge = 0.5}, &surface}, level_bed(6)).bill.total;
        QCOMPARE_NEAR(found.cut, 61'248, 1e-3);
        QCOMPARE_NEAR(found.overdredge, pit_volume(200, 60, 4.5, 3) - 61'248, 1e-3);
    }

    void stationsFollowABentLineAndPayAreasAddUp()
    {
        // A channel 20 m wide that turns a right angle: the bisector gives each leg its length times the width.
        DesignBrief brief{{{Placing{}.of(Line{{0, -10}, {110, -10}, {110, 100}, {90, 100}, {90, 10}, {0, 10}})},
                           10,
                           0,
                           0,
                           Placing{}.of(Line{{0, 0}, {100, 0}, {100, 100}})}};
        brief.station_spacing = 50;
        const Mesh bed = bed_round_utm(400, 900, 7, [](Point p) { return 6 + p.y / 100; });
        const Bill bill = dredged(brief, bed).bill;
        QCOMPARE(bill.by_station.size(), 4U);
        for (const Quantities& stretch : bill.by_station)
            QCOMPARE_NEAR(stretch.area, 1000, 1e-4);
        QCOMPARE_NEAR(bill.by_station[0].cut, 4000, 1e-3);
        QCOMPARE_NEAR(bill.by_station[3].cut, 3250, 1e-3);
        const Point place = station_and_offset({{0, 0}, {100, 0}, {100, 100}}, {104, 30});
        QVERIFY(distance(place, {130, 4}) < 1e-9 && station_name(1250.5) == "1+250.5");
        QVERIFY(distance(station_and_offset({{0, 0}, {100, 0}}, {-6, 2}), {-6, -2}) < 1e-9);

        brief.pay_areas = {{"west", {{{rectangle(utm + Point{-50, -50}, utm + Point{25, 50})}}}},
                           {"next", {{{rectangle(utm + Point{25, -50}, utm + Point{60, 50})}}}}};
        const Bill paid = dredged(brief, bed).bill;
        QCOMPARE_NEAR(paid.by_area[0].cut, 2000, 1e-3);
        QCOMPARE_NEAR(paid.by_area[1].cut, 2800, 1e-3);
        QCOMPARE_NEAR(paid.total.cut, 4800, 1e-3);
    }

    void aWindingCentreLineLosesNothing()
    {
        const Mesh bed = level_bed(6);
        for (unsigned seed = 0; seed < 20; ++seed) {
            DredgeDesign design = berth_design();
            std::mt19937 random(seed);
            std::uniform_real_distribution<double> turn(-150 * degree, 150 * degree);
            for (Placing walker; design.centre_line.size() < 2 + seed % 9; walker.angle += turn(random)) {
                walker.origin = walker.of({5 + 20 * std::abs(turn(random)), 0});
                design.centre_line.push_back({walker.origin.x, walker.origin.y});
            }
            QCOMPARE_NEAR(dredged({design}, bed).bill.total.cut, 61'248, 0.01);
        }
    }

    void highSpotsAreListedAndShownInSections()
    {
        // Two pyramids on a bed that is dug to 10.2 m.
        const Mesh after = surface_of(grid_points(81, 41, 5, utm - Point{200, 100}), [](Point p) {
                               return p == utm + Point{20, 10} ? 9.2 : p == utm + Point{-55, -20} ? 9.7 : 10.2;
                           }).mesh();
        const Mesh before = level_bed(6);
        const Dredging found = dredged({berth_design()}, before, &after);
        const std::vector<HighSpot>& spots = found.after->spots;
        QCOMPARE(spots.size(), 2U);
        QVERIFY(distance(spots[0].position, utm + Point{20, 10}) < 1e-6);
        QCOMPARE_NEAR(spots[0].height, 0.8, 1e-9);
        QCOMPARE_NEAR(spots[1].depth, 9.7, 1e-9);
        QCOMPARE_NEAR(spots[0].volume, spots[0].area * 0.8 / 3, 1e-6);
        QCOMPARE_NEAR(spots[0].volume + spots[1].volume, found.bill.total.remaining, 1e-6);

        const CrossSection section = section_at(found.design, 6, before, &after);
        QCOMPARE_NEAR(section.station, 120, 1e-9);
        QCOMPARE_NEAR(std::abs(signed_area(section.cut.at(0))), (60 + 12) * 4, 0.05);
        QCOMPARE_NEAR(std::abs(signed_area(section.remaining.at(0))), 8 * 0.8 / 2, 0.05);
        QVERIFY(distance(std::ranges::min(section.after.at(0), {}, &Point::y), {-10, 9.2}) < 1e-4);
    }

    void theDeviationIsThatOfManyNoisySurveys()
    {
        Mesh bed = bed_round_utm(300, 400, 8, [](Point) { return 6; });
        const DesignBrief brief{berth_design()};
        const double stated = measure_dredging(brief, {&bed, std::vector(bed.vertex_count(), 0.1)}, {}).before.sigma;
        std::mt19937 random(9);
        std::normal_distribution<double> depth(6, 0.1);
        constexpr int runs = 400;
        double squares = 0;
        for (int run = 0; run < runs; ++run) {
            std::ranges::generate(bed.depth, [&] { return depth(random); });
            squares += std::pow(dredged(brief, bed).bill.total.cut - 61'248, 2);
        }
        QCOMPARE_NEAR(std::sqrt(squares / runs) / stated, 1, 0.1);
    }

    void whatNoSurveyCoversIsToldAndNotCounted()
    {
        const Mesh whole = level_bed(6);
        const Mesh part = level_bed(6, 2, 160);
        const Dredging cut_short = dredged({berth_design()}, part);
        QCOMPARE_NEAR(cut_short.bill.total.unsurveyed, 40 * 60, 1e-3);
        QCOMPARE_NEAR(cut_short.bill.total.cut, 160 * 72 * 4, 1e-3);
        QCOMPARE_NEAR(summed_length(cut_short.open_before), 2 * (60 + 2 * 13.5), 0.01);
        QVERIFY_HAS(cut_short.doubts().at(0).message.c_str(), "(20.0 %)");
        // The toe is covered, but the slopes at its ends are not.
        QCOMPARE(dredged({berth_design()}, level_bed(6, 2, 200)).doubts().size(), 1U);

        const Quantities again = dredged({berth_design()}, whole, &part).bill.total;
        QCOMPARE_NEAR(again.unchecked, 61'248 - 160 * 72 * 4, 1e-3);
        QCOMPARE_NEAR(again.unsurveyed_after, 40 * 60, 1e-3);
        QCOMPARE_NEAR(again.removed, 0, 1e-6);

        const Mesh deeper = level_bed(6.2, 3);
        QVERIFY_HAS(dredged({berth_design()}, whole, &deeper).doubts().at(0).message.c_str(), "0.20 m deeper");
        QVERIFY_HAS(dredged({berth_design()}, deeper, &whole).doubts().at(0).remedy.c_str(), "before dredging first");
    }

    void aBadDesignIsRefused()
    {
        const Mesh bed = level_bed(6);
        const auto refusal = [&](const Line& toe, double slope = 3) {
            return failure_of([&] { dredged({{{Placing{}.of(toe)}, 10, slope}}, bed); });
        };
        QVERIFY_HAS(refusal({{0, 0}, {90, 60}, {90, 0}, {0, 50}}), "crosses itself");
        QVERIFY_HAS(refusal({{0, 0}, {40, 40}, {90, 90}, {90, -10}, {40, 40}, {0, 80}}), "crosses itself");
        QVERIFY_HAS(refusal({{0, 0}, {90, 0}, {40, 0}}), "doubles back");
        QVERIFY_HAS(refusal({{0, 0}, {90, 0}}), "three corners");
        QVERIFY_HAS(refusal({}), "three corners");
        QVERIFY_HAS(refusal({{0, 0}, {90, 0}, {no_value, 9}}), "no place on Earth");
        QVERIFY_HAS(refusal(rectangle({205, 0}, {300, 50})), "lies outside the survey");
        QVERIFY_HAS(refusal(rectangle({0, 0}, {50, 50}), -1), "side slope");
    }

    void threadsChangeNothing()
    {
        const Mesh bed = bed_round_utm(300, 20'000, 6, rolling);
        set_thread_count(1);
        const double alone = dredged({berth_design({utm, 1})}, bed).bill.total.cut;
        set_thread_count(0);
        QVERIFY(dredged({berth_design({utm, 1})}, bed).bill.total.cut == alone);
    }

    void theDesignIsKeptUndoneAndReplaysNothing()
    {
        const Workspace work;
        QCOMPARE(work.leadline("demo -o .").status, 0);
        Document document = Document::open({{work.path("before.xyz")}, {}});
        const Mesh surveyed = document.mesh();
        document.run({"smooth"});
        QVERIFY(MeasuredSurface(document, SurfaceChoice::bed).mesh().depth == surveyed.depth);
        QVERIFY(MeasuredSurface(document, SurfaceChoice::chart).mesh().depth != surveyed.depth);

        DredgeDesign design = berth_design({{500'100, 5'900'150}, 1.5});
        design.centre_line = {{500'100, 5'900'000}, {500'101.25, 5'900'300}};
        StepCounter counter;
        set_design(document, design, counter);
        QCOMPARE(counter.reports, 0);
        save_project(work.path("berth.leadline"), document, {});
        write_recipe(work.path("berth.json"), recipe_of(document));
        QVERIFY(read_recipe(work.path("berth.json")).design == design);
        Document reopened = load_project(work.path("berth.leadline")).document;
        QVERIFY(reopened.settings().design == design);
        reopened.undo(counter);
        QVERIFY(reopened.settings().design == DredgeDesign{} && reopened.history().position == 1);

        std::swap(design.toe[0][1], design.toe[0][2]);
        QVERIFY_HAS(failure_of([&] { set_design(reopened, design); }), "crosses itself");
        QVERIFY(reopened.settings().design.toe.empty());
    }
};

QTEST_GUILESS_MAIN(DredgeTest)
#include "dredge_test.moc"
