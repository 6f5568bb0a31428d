#include "core/live/catalogue.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

Catalogue catalogue_of(Survey survey)
{
    const auto shared = std::make_shared<const Survey>(std::move(survey));
    return {shared, shared};
}

/// Scattered soundings with noisy depths, over a raster with gaps.
Catalogue mixed_catalogue(unsigned seed)
{
    std::mt19937 random(seed);
    const auto noisy = [&](Point p) { return rolling(p) + std::uniform_real_distribution(-2.0, 2.0)(random); };
    Survey survey = survey_of(random_points(6000, 100, seed), noisy);
    survey.sources.push_back(
        raster_of(60, 50, [&](Point p) { return p.x > 40 && p.y > 30 ? no_value : noisy(p); }).sources[0]);
    return catalogue_of(survey);
}

template <class Test>
std::vector<SoundingPlace> all_where(const Catalogue& catalogue, const Test& passes)
{
    std::vector<SoundingPlace> places;
    for (Index s = 0; s < catalogue.survey().sources.size(); ++s)
        catalogue.survey().sources[s].for_each([&](std::size_t i) {
            if (passes(catalogue.position({s, Index(i)})))
                places.push_back({s, Index(i)});
        });
    return places;
}

std::vector<SoundingPlace> sorted(std::vector<SoundingPlace> places)
{
    std::ranges::sort(places);
    return places;
}

/// Six lines of 300 m, 20 m apart, run to and fro with a sounding every half metre, the turns included.
Line lawn_mower()
{
    Line course;
    for (int line = 0; line < 6; ++line) {
        for (int i = 0; i < 600; ++i)
            course.push_back(utm + Point{line % 2 == 0 ? 0.5 * i : 300 - 0.5 * i, 20.0 * line});
        for (int i = 0; i < 40 && line < 5; ++i)
            course.push_back(utm + Point{line % 2 == 0 ? 300.0 : 0.0, 20.0 * line + 0.5 * i});
    }
    return course;
}

} // namespace

class CatalogueTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void findsWhatGoingThroughAllFinds()
    {
        for (unsigned seed = 1; seed <= 4; ++seed) {
            const Catalogue catalogue = mixed_catalogue(seed);
            const Line lasso = random_points(7, 100, seed + 50); // which crosses itself
            QVERIFY(sorted(catalogue.within(lasso)) ==
                    all_where(catalogue, [&](Point p) { return ring_contains(lasso, p); }));
            QVERIFY(sorted(catalogue.within(lasso[0], 9)) ==
                    all_where(catalogue, [&](Point p) { return distance(p, lasso[0]) <= 9; }));
            const Slice slice{{lasso[1], lasso[2]}, 7};
            const auto inSlice = all_where(catalogue, [&](Point p) { return ring_contains(slice.outline(), p); });
            QVERIFY(!inSlice.empty() && sorted(catalogue.within(slice)) == inSlice);
        }
    }

    void thinningHidesNoShoal()
    {
        const Catalogue catalogue = mixed_catalogue(7);
        Statuses statuses;
        for (const SoundingPlace place : all_where(catalogue, [](Point) { return true; }))
            if (catalogue.depth(place) < rolling(catalogue.position(place)) - 1.7)
                statuses.set(place, Status::rejected);
        const Box box{{12.3, 8.1}, {77.7, 90.2}};
        for (const double cell : {0.9, 3.0, 11.0, 200.0}) {
            const std::vector<SoundingPlace> shown = catalogue.tree().thinned(box, cell, statuses);
            QVERIFY(double(shown.size()) <= (box.width() / cell + 4) * (box.height() / cell + 4));
            QVERIFY(std::ranges::none_of(shown, [&](SoundingPlace place) { return is_rejected(statuses.of(place)); }));
            QVERIFY(std::ranges::is_sorted(shown, std::greater{},
                                           [&](SoundingPlace place) { return float(catalogue.depth(place)); }));
            const auto inBox = all_where(catalogue, [&](Point p) { return box.contains(p); });
            for (std::size_t i = 0; i < inBox.size(); i += cell < 2 ? 17 : 1) {
                const Box near = Box{catalogue.position(inBox[i]), catalogue.position(inBox[i])}.grown(2 * cell);
                QVERIFY(is_rejected(statuses.of(inBox[i])) || std::ranges::any_of(shown, [&](SoundingPlace place) {
                            return near.contains(catalogue.position(place)) &&
                                   catalogue.depth(place) <= catalogue.depth(inBox[i]) + 1e-5;
                        }));
            }
        }
    }

    void slicesStepOverEmptyWaterAndMissNothing()
    {
        Line points = lawn_mower();
        points.push_back(utm + Point{150, 900'000}); // a stray fix
        const Catalogue catalogue = catalogue_of(survey_of(points, rolling));
        std::optional<Slice> slice = Slice{{utm + Point{50, -0.3}, utm + Point{250, -0.3}}, 3};
        std::vector<SoundingPlace> seen;
        int steps = 0;
        QVERIFY(!catalogue.next_slice(*slice, -1));
        for (; slice; slice = catalogue.next_slice(*slice, 1), ++steps)
            std::ranges::copy(catalogue.within(*slice), std::back_inserter(seen));
        QCOMPARE(steps, 7);
        QVERIFY(sorted(seen) == all_where(catalogue, [](Point p) { return p.x >= utm.x + 50 && p.x <= utm.x + 250; }));
    }

    void aLogIsPartedWhereTheBoatTurnedBack()
    {
        const std::vector<Track> tracks = find_tracks(survey_of(lawn_mower(), rolling));
        QCOMPARE(tracks.size(), 6U);
        for (Index line = 0; line < 6; ++line) {
            QCOMPARE(track_of(tracks, {0, 640 * line + 300}), std::optional<std::size_t>(line));
            QCOMPARE(tracks[line].first, line == 0 ? 0 : tracks[line - 1].end);
            QCOMPARE_NEAR(tracks[line].length, 310, 11);
        }
        QCOMPARE(tracks.back().end, lawn_mower().size());
        QVERIFY(!track_of(tracks, {1, 0}));
    }

    void linesThatAFileNamesAreFollowed()
    {
        Survey survey = survey_of(lawn_mower(), rolling);
        Source& source = survey.sources[0];
        source.line_names = {"north", "south"};
        source.line.assign(source.depth.size(), 0);
        std::fill_n(source.line.begin(), 1000, 1);
        const std::vector<Track> tracks = find_tracks(survey);
        QVERIFY(tracks.size() == 2 && tracks[0].name == "south" && tracks[0].end == 1000 && tracks[1].name == "north");
    }

    void rowsInAnyOtherOrderHaveNoLines()
    {
        Line points = lawn_mower();
        std::ranges::shuffle(points, std::mt19937(3));
        QVERIFY(find_tracks(survey_of(points, rolling)).empty());
        points = random_points(3000, 100, 1);
        std::sort(points.begin(), points.end());
        QVERIFY(find_tracks(survey_of(points, rolling)).empty());
        QVERIFY(find_tracks(raster_of(20, 20, rolling)).empty());
    }

    void aSpikeStandsOutFromASlopeUntilItIsRejected()
    {
        Survey survey = survey_of(lawn_mower(), [](Point p) { return 2 + 0.1 * (p.x - utm.x); });
        const Track track = find_tracks(survey).front();
        Statuses statuses;
        QCOMPARE_NEAR(largest_spike(survey, track, statuses), 0, 1e-9);
        survey.sources[0].depth[200] -= 3;
        QCOMPARE_NEAR(largest_spike(survey, track, statuses), 3, 0.051);
        statuses.set({0, 200}, Status::rejected);
        QCOMPARE_NEAR(largest_spike(survey, track, statuses), 0, 1e-9);
    }
};

QTEST_GUILESS_MAIN(CatalogueTest)
#include "catalogue_test.moc"
