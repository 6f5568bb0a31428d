#include "core/clean/needles.h"
#include "core/screen/spikes.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <set>

using namespace leadline;
using namespace leadline::test;

namespace {

/// A bed that slopes by 1 in 20, with 3 cm of noise, less what stands on it: as a raster, and as scattered soundings.
std::array<Survey, 2> surveys_with(const Seabed& height)
{
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    const auto depth = [&](Point p) { return 20 + p.x / 20 + std::normal_distribution(0.0, 0.03)(random) - height(p); };
    Line points = grid_points(60, 60);
    for (Point& p : points)
        for (double* along : {&p.x, &p.y})
            *along += std::uniform_real_distribution(-0.2, 0.2)(random);
    return {raster_of(60, 60, depth), survey_of(points, depth)};
}

/// A hull of 30 by 7 m that stands 3 m high, with a mast of one sounding on it.
double wreck_height(Point p, double heading)
{
    const Point along{std::cos(heading), std::sin(heading)};
    const Point offset = p - Point{30, 30};
    if (std::abs(dot(offset, along)) > 15 || std::abs(cross(offset, along)) > 3.5)
        return 0;
    return length(offset) < 0.4 ? 7 : 3;
}

/// Adds needles of 0.4 to 3 m, to either side, in one to four cells. Returns their positions.
std::set<Point> plant_needles(Source& raster, std::span<const std::size_t> cluster_sizes)
{
    const std::size_t columns = raster.grid->columns;
    std::set<Point> planted;
    for (std::size_t turn = 0, cell = 3 * columns; cell + 4 * columns < raster.depth.size(); cell += 7) {
        if (cell / columns % 6 != 3 || cell % columns + 1 == columns)
            continue;
        const double height = std::array{0.4, -0.4, 0.75, -0.75, 1.5, -1.5, 3.0}[++turn % 7];
        const std::array cells{cell, cell + 1, cell + columns, cell + columns + 1};
        for (const std::size_t i : std::span(cells).first(cluster_sizes[turn % cluster_sizes.size()])) {
            raster.depth[i] += height;
            planted.insert(raster.position(i));
        }
    }
    return planted;
}

double share_found(const std::set<Point>& planted, std::span<const Needle> needles)
{
    return double(std::ranges::count_if(needles,
                                        [&](const Needle& needle) { return planted.contains(needle.position); })) /
           double(planted.size());
}

} // namespace

class FeaturesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void needlesAreFoundAtAnyCoherence_data()
    {
        QTest::addColumn<double>("coherence");
        for (const double coherence : {0.5, 0.66, 0.8, 0.91, 0.99})
            QTest::addRow("%g", coherence) << coherence;
    }
    void needlesAreFoundAtAnyCoherence()
    {
        QFETCH(const double, coherence);
        std::mt19937 random(2); // NOLINT(cert-msc32-c,cert-msc51-cpp)
        const double snr = coherence / (1 - coherence);
        std::normal_distribution noise(0.0, 0.03 * std::sqrt((2 * snr + 1) / (2 * snr * snr)));
        Survey survey = raster_of(200, 200, [&](Point cell) {
            const Point p = cell * 0.04;
            return 20 + 0.45 * std::sin(0.9 * p.x + 0.3 * p.y) + 0.04 * std::sin(7 * p.x) + noise(random);
        });
        Source& raster = survey.sources[0];
        raster.grid->transform = {0, 0.04, 0, 0, 0, -0.04};
        raster.coherence.assign(raster.depth.size(), static_cast<float>(coherence));
        const std::set<Point> planted = plant_needles(raster, std::array<std::size_t, 5>{1, 1, 2, 3, 4});
        const std::vector<Needle> needles = find_needles(survey);
        const double found = share_found(planted, needles);
        QVERIFY2(found >= 0.99, qPrintable(QString::number(found)));
        QCOMPARE_NEAR(double(needles.size()), found * double(planted.size()), 2);
    }

    void needlesAreFoundOnARealRoughBed()
    {
        SKIP_WITHOUT_SHARED();
        Survey survey = Document::open({{shared("data/outliers/surface.tif").toStdString()}, {}}).survey();
        Source& raster = survey.sources[0];
        // The file's own spikes are the cells with whole depths of 25, 40 and 42 m.
        std::set<Point> planted;
        raster.for_each([&](std::size_t cell) {
            if (raster.depth[cell] == 25 || raster.depth[cell] == 40 || raster.depth[cell] == 42)
                planted.insert(raster.position(cell));
        });
        const std::vector<Needle> needles = find_needles(survey);
        QVERIFY(share_found(planted, needles) == 1 && needles.size() < planted.size() + 10);

        planted.clear();
        for (std::size_t cell = 0; cell < raster.depth.size(); cell += 53) {
            raster.depth[cell] += cell % 2 == 0 ? 1 : -1;
            if (!std::isnan(raster.depth[cell]))
                planted.insert(raster.position(cell));
        }
        QVERIFY(share_found(planted, find_needles(survey)) > 0.97);
    }

    void aWreckIsNoNoise()
    {
        for (const double heading : {0.0, 20.0, 45.0, 77.0}) {
            for (const Survey& survey : surveys_with([&](Point p) { return wreck_height(p, heading * degree); })) {
                QCOMPARE(find_needles(survey).size(), 0U);
                Document document = document_of(survey);
                document.run({"reject", {{"needles", std::string("all")}}});
                QVERIFY(summarise(document.mesh()).depth.min < 15);
            }
        }
    }

    void rocksAndPipesAreNoNoise()
    {
        const std::array<Seabed, 5> shapes{[](Point p) {
                                               return Box{{29.5, 29.5}, {31.5, 31.5}}.contains(p) ? 1.5 : 0;
                                           },
                                           [](Point p) {
                                               return Box{{29.5, 29.5}, {32.5, 32.5}}.contains(p) ? 6 : 0;
                                           },
                                           [](Point p) {
                                               return 2 * std::exp(-std::pow(distance(p, {30, 30}) / 0.9, 2));
                                           },
                                           [](Point p) {
                                               return 3 * std::max(0.0, 1 - distance(p, {30.3, 30.2}) / 1.8);
                                           },
                                           [](Point p) {
                                               return Box{{19.5, 29.5}, {40.5, 30.5}}.contains(p) ? 0.8 : 0;
                                           }};
        for (std::size_t i = 0; i < shapes.size(); ++i)
            for (const Survey& survey : surveys_with(shapes[i]))
                QVERIFY2(find_needles(survey).empty(), qPrintable(QString::number(i)));
    }

    void aBlunderOnOrBesideAWreckIsStillANeedle()
    {
        for (const Survey& survey : surveys_with([](Point p) {
                 return distance(p, {22, 30}) < 0.4 ? 20 : distance(p, {30, 38}) < 0.4 ? 2 : wreck_height(p, 0);
             })) {
            const std::vector<Needle> needles = find_needles(survey);
            QCOMPARE(needles.size(), 2U);
            QVERIFY(distance(needles[0].position, {22, 30}) < 0.4 && distance(needles[1].position, {30, 38}) < 0.4);
        }
    }

    void aCrestOrCliffIsNoDeckAndAFishNoRock()
    {
        for (const Survey& survey : surveys_with([](Point p) {
                 return 1.5 * std::cos((p.y - 30) / 4) + (distance(p, {30, 30}) < 0.4 ? 2 : 0);
             }))
            QCOMPARE(find_needles(survey).size(), 1U);
        for (const Survey& survey : surveys_with([](Point p) {
                 return (p.x + 0.3 * p.y < 42 ? 4 : 0) + (distance(p, {30, 30}) < 0.4 ? 2 : 0);
             }))
            QCOMPARE(find_needles(survey).size(), 1U);
        const Survey track =
            survey_of(grid_points(100, 2), [](Point p) { return p.y == 0 && p.x > 49 && p.x < 53 ? 8 : 10; });
        QCOMPARE(find_needles(track).size(), 3U);
    }

    void aPatchOfGrossBlundersIsNoFeature()
    {
        for (const double height : {-8.0, 100.0})
            QCOMPARE(find_needles(surveys_with([&](Point p) {
                         return Box{{29.5, 29.5}, {32.5, 32.5}}.contains(p) ? height : 0;
                     })[0])
                         .size(),
                     4U);
    }

    void screeningDoubtsNoCornerOfAWreck()
    {
        for (const Survey& survey : surveys_with([](Point p) {
                 return Box{{19.5, 19.5}, {40.5, 30.5}}.contains(p) ? 8 : 0;
             }))
            QCOMPARE(find_spikes(survey.sources[0], summarise(survey).extent).size(), 0U);
    }
};

QTEST_GUILESS_MAIN(FeaturesTest)
#include "features_test.moc"
