#include "core/chart/reading.h"
#include "core/geometry/offset.h"
#include "core/products/export.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// At 1:2,000, where a cell is half a millimetre.
Chart chart_of(int columns, int rows, const Seabed& depth, const std::vector<double>& levels)
{
    Document document = document_of(raster_of(columns, rows, depth));
    document.set_levels({levels});
    document.run({"generalise", {{"scale", 2000.0}}}, no_progress(), Document::IfIdle::keep);
    return draw_scaled_chart(document.mesh(), document.levels(), document.scaled_for().value()).chart;
}

/// Whether a line runs through the figure, which is 2 mm high and has 1.3 mm for a digit.
bool is_cut(const Chart& chart, const PrintedSounding& figure)
{
    const auto digits = double(QString::number(std::abs(figure.depth)).remove('.').size());
    const Point half{1.3 * digits, 2};
    const Box box{figure.position - half, figure.position + half};
    return std::ranges::any_of(chart.contours, [&](const Contour& contour) {
        return std::ranges::any_of(resampled(contour.points, 0.1), [&](Point p) { return box.contains(p); });
    });
}

std::vector<PrintedSounding> figures_in(const Chart& chart, const Box& box)
{
    std::vector<PrintedSounding> found;
    std::ranges::copy_if(chart.soundings, std::back_inserter(found),
                         [&](const PrintedSounding& figure) { return box.contains(figure.position); });
    return found;
}

} // namespace

class SelectionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aShoalHoldsItsFigure()
    {
        // A lone rock, and a long, thin ridge with its least depth at one end.
        const auto bed = [](Point p) {
            if (p == Point{20, 20})
                return 13.7;
            return p.y == 50 && p.x >= 30 && p.x <= 80 ? 12.4 + 0.1 * (p.x - 30) / 4 : 18.0;
        };
        const Chart chart = chart_of(110, 70, bed, {15});
        for (const PrintedSounding least : {PrintedSounding{{20, 20}, 13.7}, {{30, 50}, 12.4}}) {
            const auto near = figures_in(chart, Box{least.position, least.position}.grown(4));
            QCOMPARE(near.size(), 1U);
            QCOMPARE(near[0].depth, least.depth);
            QVERIFY(!is_cut(chart, near[0]));
        }
        // The ridge is still a ridge.
        QCOMPARE(chart.contours.size(), 2U);
        for (const Contour& contour : chart.contours)
            QVERIFY(bounds(contour.points).height() < 12);
    }

    void noLineRunsThroughAFigureOnRollingGround()
    {
        const Chart chart = chart_of(200, 200, [](Point p) { return rolling(p * 0.5); }, {4, 6, 8, 10, 12});
        QVERIFY(chart.soundings.size() > 40);
        for (const PrintedSounding& figure : chart.soundings)
            QVERIFY(!is_cut(chart, figure));
    }

    void aChannelShowsItsControllingDepth()
    {
        // It is 1.5 mm wide and 9 m deep, but for a bar of 6.2 m at x = 63.
        const auto bed = [](Point p) {
            if (p.x < 20 || p.x > 110)
                return 9.0;
            return std::abs(p.y - 30) < 1.5 ? std::min(9.0, 6.2 + 0.3 * std::abs(p.x - 63)) : 1.0;
        };
        const auto figures = figures_in(chart_of(130, 60, bed, {5}), {{25, 28.5}, {105, 31.5}});
        QCOMPARE(figures.size(), 1U);
        QCOMPARE(figures[0].depth, 6.2);
        QCOMPARE(figures[0].position.x, 63.0);
    }

    void aDeepShowsItsGreatestDepth()
    {
        const Chart chart = chart_of(100, 100,
                                     [](Point p) {
                                         return std::max(6.0, 16 - 0.2 * distance(p, {47, 55}));
                                     },
                                     {10});
        const PrintedSounding deepest = std::ranges::max(chart.soundings, {}, &PrintedSounding::depth);
        // It is the shoalest of its patch, which is 4 m wide.
        QVERIFY(distance(deepest.position, {47, 55}) < 4.3);
        QVERIFY(deepest.depth >= 15.1);
    }

    void figuresAreCloserOnShoalAndUnevenGround()
    {
        // Three strips: shoal and flat, deep and uneven, deep and flat.
        const auto bed = [](Point p) {
            if (p.x < 100)
                return 11.0;
            return 17 + (p.x < 200 ? 2 * std::sin(p.x / 6) * std::sin(p.y / 6) : 0);
        };
        const Chart chart = chart_of(300, 140, bed, {10, 14});
        const auto count = [&](double from) { return figures_in(chart, {{from + 15, 0}, {from + 85, 140}}).size(); };
        QVERIFY(count(200) >= 6);
        QVERIFY2(2 * count(0) > 3 * count(200), qPrintable(QString("%1, %2").arg(count(0)).arg(count(200))));
        QVERIFY2(2 * count(100) > 3 * count(200), qPrintable(QString("%1, %2").arg(count(100)).arg(count(200))));
    }

    void theEdgeTestSeesWhatTheTriangleTestExcuses()
    {
        const Mesh mesh = document_of(raster_of(41, 41, [](Point p) {
                              return p == Point{20, 10} || p == Point{20, 20} ? 6.0 : 10.0;
                          })).mesh();
        // Both rocks lie in a triangle whose third corner is shoaler, and one is on the way between the other two.
        const std::vector<PrintedSounding> figures{{{0, 9.8}, 10}, {{40, 9.8}, 10}, {{20, 40}, 5}};
        std::vector<Index> all(mesh.vertex_count());
        std::iota(all.begin(), all.end(), 0);
        const auto surprises = surprises_in(Reading({}, {2000}).with(figures), mesh, all, {{2000}});
        QCOMPARE(surprises.size(), 1U);
        QVERIFY((mesh.position[surprises[0].vertex] == Point{20, 10}));
    }
};

QTEST_GUILESS_MAIN(SelectionTest)
#include "selection_test.moc"
