#include "core/chart/channels.h"
#include "core/generalize/fairing.h"
#include "core/generalize/for_scale.h"
#include "core/generalize/impose.h"
#include "core/generalize/ring_problem.h"
#include "core/products/export.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// At 1:2,000, where a cell is half a millimetre.
Document generalised(int columns, int rows, const Seabed& depth, const std::vector<double>& levels)
{
    Document document = document_of(raster_of(columns, rows, depth));
    document.set_levels({levels});
    document.run({"generalise", {{"scale", 2000.0}}}, no_progress(), Document::IfIdle::keep);
    return document;
}

/// In degrees, either way.
double turning_of(const Line& line)
{
    const Line even = resampled(line, 0.6);
    double sum = 0;
    for (std::size_t i = 2; i < even.size(); ++i) {
        const Point in = even[i - 1] - even[i - 2];
        const Point out = even[i] - even[i - 1];
        sum += std::abs(std::atan2(cross(in, out), dot(in, out))) / degree;
    }
    return sum;
}

/// Minimises over one move at a time, straight from the definition of the cost.
std::vector<double> moves_by_relaxation(const std::vector<RingTerm>& terms)
{
    const std::size_t count = terms.size();
    std::vector<double> t(count);
    const auto cost_near = [&](std::size_t middle) {
        double sum = 0;
        for (const std::size_t i : {(middle + count - 1) % count, middle, (middle + 1) % count}) {
            const double before = t[(i + count - 1) % count];
            const double after = t[(i + 1) % count];
            sum +=
                terms[i].force * t[i] + (terms[i].spring * t[i] * t[i] + terms[i].tension * std::pow(after - t[i], 2) +
                                         terms[i].stiffness * std::pow(before - 2 * t[i] + after, 2)) /
                                            2;
        }
        return sum;
    };
    for (int sweep = 0; sweep < 600; ++sweep) {
        for (std::size_t i = 0; i < count; ++i) {
            std::array<double, 3> cost{};
            for (std::size_t k = 0; k < 3; ++k) {
                t[i] = double(k) - 1;
                cost[k] = cost_near(i);
            }
            t[i] = std::clamp((cost[0] - cost[2]) / (2 * (cost[0] - 2 * cost[1] + cost[2])), terms[i].least,
                              terms[i].most);
        }
    }
    return t;
}

} // namespace

class FairingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theMovesAreThoseOfPlainRelaxation()
    {
        std::mt19937 random(7);
        const auto any = [&](double low, double high) { return std::lerp(low, high, double(random() % 1001) / 1000); };
        for (const std::size_t count : {5U, 6U, 41U}) {
            std::vector<RingTerm> terms(count);
            for (RingTerm& term : terms)
                term = {any(-0.4, 0.1), any(0.2, 0.4), any(-1, 1), any(0.2, 1), any(0, 1), any(0, 4)};
            const std::vector<double> expected = moves_by_relaxation(terms);
            const std::vector<double> moves = cheapest_moves(terms);
            for (std::size_t i = 0; i < count; ++i)
                QCOMPARE_NEAR(moves[i], expected[i], 2e-3);
        }
    }

    void aSmoothRingThroughPointsOfACircleIsThatCircle()
    {
        Line coarse;
        for (int i = 0; i <= 16; ++i)
            coarse.push_back(Point{std::cos(i % 16 * 22.5 * degree), std::sin(i % 16 * 22.5 * degree)} * 10);
        for (const Point p : smooth_ring(coarse, 0.3))
            QCOMPARE_NEAR(length(p), 10, 0.02); // the chords sag by 0.19
    }

    void aNervousLineRunsStraightPastItsPoints()
    {
        // The 5 m contour is x = 30 + 1.5 sin(y / 1.3): waves of 4 mm, and 1.5 mm from side to side.
        const Document document =
            generalised(60, 160, [](Point p) { return 5 + 0.1 * (p.x - 30 - 1.5 * std::sin(p.y / 1.3)); }, {5});
        const std::vector<Contour> lines = draw_contours(document.mesh(), document.levels());
        QCOMPARE(lines.size(), 1U);
        QVERIFY2(turning_of(lines[0].points) < 150, qPrintable(QString::number(turning_of(lines[0].points))));
        for (const Point p : lines[0].points)
            if (p.y > 8 && p.y < 152)
                QCOMPARE_NEAR(p.x, 31.5, 0.25);
        QVERIFY(clearance(document.mesh(), document.survey()).min > -1e-8);
        QVERIFY_NO_FAULT(topology_fault(document.mesh()));
    }

    void aLongWaveIsKept()
    {
        const auto wave = [](double y) { return 30 + 8 * std::sin(y / 20); };
        const Document document = generalised(60, 200, [&](Point p) { return 5 + 0.1 * (p.x - wave(p.y)); }, {5});
        for (const Contour& line : draw_contours(document.mesh(), document.levels()))
            for (const Point p : line.points)
                QCOMPARE_NEAR(p.x, wave(p.y), 1);
    }

    void narrowWaterStaysOpenOnlyAsAChannel_data()
    {
        QTest::addColumn<double>("reach");
        QTest::addColumn<double>("depth");
        QTest::addColumn<bool>("lagoon");
        QTest::addColumn<bool>("open");
        QTest::newRow("25 mm long") << 50.0 << 8.0 << false << true;
        QTest::newRow("8 mm long") << 16.0 << 8.0 << false << false;
        QTest::newRow("8 mm long, into a lagoon") << 16.0 << 8.0 << true << true;
        QTest::newRow("within the noise of the level") << 50.0 << 5.1 << false << false;
    }
    /// An inlet that is 1.2 mm wide, and so narrower than the least gap, runs west from the open sea.
    void narrowWaterStaysOpenOnlyAsAChannel()
    {
        QFETCH(const double, reach);
        QFETCH(const double, depth);
        QFETCH(const bool, lagoon);
        QFETCH(const bool, open);
        const auto bed = [&](Point p) {
            if (p.x > 70 || (lagoon && distance(p, {70 - reach - 13, 30}) < 15))
                return depth;
            const double beside = std::abs(p.y - 30);
            if (p.x < 70 - reach || beside > 2.5)
                return 5 - (depth - 5);
            return std::min(depth, 5 + (depth - 5) * (1.2 - beside));
        };
        const Document document = generalised(110, 60, bed, {5});
        for (double x = 70 - reach + 3; x < 62; x += 0.5)
            QCOMPARE(scanned_depth(document.mesh(), {x, 30}) > 5.001, open);
        for (const Breach& breach : find_breaches(draw_contours(document.mesh(), document.levels()), {2000}))
            QFAIL(breach.name());
    }

    void aChannelHasTheWidthOfItsBanks()
    {
        const std::vector<Contour> banks{{5, {{0, 0}, {60, 0}}}, {5, {{60, 3}, {0, 3}}}};
        const std::vector<Channel> channels = channels_between(banks, 5, {}, {2000});
        QCOMPARE(channels.size(), 1U);
        QCOMPARE_NEAR(length_of(channels[0].fairway), 60, 2);
        for (const auto& [centre, radius] : channels[0].discs) {
            QCOMPARE_NEAR(centre.y, 1.5, 0.05);
            QCOMPARE_NEAR(radius, 1.5, 0.1);
        }
        // The same lines the other way round enclose a ridge.
        const std::vector<Contour> ridge{{5, {{60, 0}, {0, 0}}}, {5, {{0, 3}, {60, 3}}}};
        QVERIFY(channels_between(ridge, 5, {}, {2000}).empty());
    }

    void liftingLaysNoBarBetweenTwoRings()
    {
        // Both squares are cut into one long edge of the triangles.
        Surface surface = surface_of({{0, 0}, {100, 0}, {50, 200}, {50, -200}}, [](Point) { return 10.0; });
        const Shape shape{5, {rectangle({20, -3}, {30, 3}), rectangle({60, -3}, {70, 3})}};
        impose(surface, {&shape, 1}, {.tolerance = 0.01, .keeps_hollows = true});
        const std::vector<Contour> lines = draw_contours(surface.mesh(), std::vector{5.0});
        QCOMPARE(lines.size(), 2U);
        for (const Contour& line : lines)
            QCOMPARE_NEAR(std::abs(signed_area(line.points)), 60, 0.1);
        QVERIFY_NO_FAULT(topology_fault(surface.mesh()));
    }

    void landIsLeftAsSurveyed()
    {
        const auto bed = [](Point p) { return -3 + 0.3 * (p.x - 20 - 1.5 * std::sin(p.y / 1.3)); };
        Surface surface = surface_of(grid_points(60, 60), bed);
        const Line coast = draw_contours(surface.mesh(), std::vector{-3.0}).at(0).points;
        const Paper paper{.scale = 2000, .land_above = -3};
        const std::vector levels{-3.0, 0.0, 5.0};
        generalise(surface, {paper, levels});
        QCOMPARE_NEAR(length_of(draw_contours(surface.mesh(), std::vector{-3.0}).at(0).points), length_of(coast), 1e-6);
        const Chart chart = draw_scaled_chart(surface.mesh(), levels, {paper}).chart;
        QVERIFY(!chart.soundings.empty());
        for (const PrintedSounding& figure : chart.soundings)
            QVERIFY(bed(figure.position) > -3);
    }
};

QTEST_GUILESS_MAIN(FairingTest)
#include "fairing_test.moc"
