#include "core/screen/screening.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// Lines 20 m apart with a ping every 2 m, as a single beam gives them.
Line sounding_lines(double shift = 0)
{
    Line pings;
    for (int line = 0; line < 10; ++line)
        for (int ping = 0; ping < 100; ++ping)
            pings.push_back(utm + Point{2.0 * ping + 0.01 * line, 20.0 * line + shift + std::sin(ping / 9.0)});
    return pings;
}

double gentle_bowl(Point p)
{
    return 12 - 0.06 * distance(p, utm + Point{100, 90});
}

Survey noisy_survey(const Line& positions, unsigned seed, double offset = 0)
{
    std::mt19937 random(seed);
    std::normal_distribution<double> noise(0, 0.05);
    return survey_of(positions,
                     [&](Point p) { return std::round(100 * (gentle_bowl(p) + noise(random) + offset)) / 100; });
}

QString doubted_kinds(const Document& document)
{
    QStringList kinds;
    for (const Doubt& doubt : document.doubts())
        kinds << QString::fromUtf8(doubt.name().data(), std::ssize(doubt.name()));
    return kinds.join(',');
}

std::vector<Index> doubted_rows(const Survey& survey, Doubt::Kind kind)
{
    std::vector<Index> rows;
    for (const Suspect& suspect : screen(survey).suspects)
        if (suspect.kind == kind && !suspect.slight)
            rows.push_back(suspect.id.row);
    return rows;
}

} // namespace

class ScreeningTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void cleanSurveysRaiseNothing()
    {
        for (unsigned seed = 0; seed < 12; ++seed) {
            QCOMPARE(doubted_kinds(document_of(noisy_survey(sounding_lines(), seed))), "");
            QCOMPARE(doubted_kinds(document_of(noisy_survey(random_points(30 + 200 * seed, 200, seed, utm), seed))),
                     "");
        }
        QCOMPARE(doubted_kinds(document_of(raster_of(100, 60, twin_shoals))), "");
    }

    void whatOnlyLooksLikeABlunderRaisesNothing()
    {
        const auto quay = [](Point p) { return p.x < 20 ? 0 : 11 + 0.01 * p.y; };
        QCOMPARE(doubted_kinds(document_of(raster_of(60, 60, quay))), "");
        QCOMPARE(doubted_kinds(document_of(survey_of(grid_points(60, 60), quay))), "");

        QCOMPARE(doubted_kinds(document_of(raster_of(21, 21, [](Point p) { return 2 * (p.x - 10); }))), "");

        Survey with_shore = noisy_survey(sounding_lines(), 1);
        for (int i = 0; i < 90; ++i) {
            with_shore.sources[0].positions.push_back(
                utm + Point{100 + 160 * std::cos(i * 4 * degree), 90 + 160 * std::sin(i * 4 * degree)});
            with_shore.sources[0].depth.push_back(0);
        }
        QCOMPARE(doubted_kinds(document_of(with_shore)), "");

        Line with_transit = random_points(3000, 200, 3, utm);
        for (int i = 0; i < 40; ++i)
            with_transit.push_back(utm + Point{200 + 50.0 * i, 100 + 0.1 * i});
        QVERIFY(doubted_rows(survey_of(with_transit, [](Point) { return 5.0; }), Doubt::Kind::stray_fix).empty());
    }

    void everySpikeIsFoundInAnyForm()
    {
        for (unsigned seed = 0; seed < 8; ++seed) {
            Survey survey = seed % 2 == 0 ? noisy_survey(random_points(4000, 200, seed, utm), seed)
                                          : raster_of(80, 50, [](Point p) { return gentle_bowl(p + utm); });
            std::vector<Index> rows;
            for (Index i = 290 + seed; i < 3700; i += 431) {
                double& depth = survey.sources[0].depth[i];
                depth = rows.size() % 2 == 0 ? 2 * depth + 0.1 : 0.3 + 0.01 * double(rows.size());
                rows.push_back(i + 1);
            }
            QCOMPARE(doubted_rows(survey, Doubt::Kind::spikes), rows);
        }
    }

    void aLongRunOfLostBottomIsFoundAndRejected()
    {
        for (const double written : {0.0, -1.0, 99.9, 0.35}) {
            Survey survey = noisy_survey(sounding_lines(), 5);
            std::fill_n(survey.sources[0].depth.begin() + 420, 50, written);
            QCOMPARE(doubted_rows(survey, Doubt::Kind::lost_bottom).size(), 50U);
            Document document = document_of(survey);
            document.run({"reject", {{"depths", std::vector{written}}}});
            QCOMPARE(document.amendments().rejected.size(), 50U);
            QCOMPARE(doubted_kinds(document), "");
        }
    }

    void lostBottomIsFoundAtTheEndsAndAmongRealDepths()
    {
        for (const auto& [first, count, written] : {std::tuple(0, 20, 0.0), {900, 100, 99.99}, {0, 100, -1.0}}) {
            Survey survey = noisy_survey(sounding_lines(), 5);
            std::fill_n(survey.sources[0].depth.begin() + first, count, written);
            QCOMPARE(std::ssize(doubted_rows(survey, Doubt::Kind::lost_bottom)), count);
        }
        Survey slope = survey_of(sounding_lines(), [](Point p) { return 20 + 0.6 * (p.y - utm.y); });
        std::fill_n(slope.sources[0].depth.begin() + 130, 25, 99.99);
        QCOMPARE(doubted_rows(slope, Doubt::Kind::lost_bottom).size(), 25U);
    }

    void aDecisionSettlesASpikeAndFreesTheLevels()
    {
        Survey survey = noisy_survey(sounding_lines(), 2);
        const std::vector<double> clean = document_of(survey).levels();
        survey.sources[0].depth[450] = 500;
        const Line spike{survey.sources[0].positions[450]};
        Document document = document_of(survey);
        const std::vector<double> spoilt = document.levels();
        QVERIFY(spoilt != clean);
        QCOMPARE(doubted_kinds(document), "spikes");

        document.run({"smooth", {{"passes", 2.0}}});
        document.run({"reject", {{"points", spike}}});
        QCOMPARE(document.levels(), clean);
        QCOMPARE(doubted_kinds(document), "");
        document.undo();
        QCOMPARE(document.levels(), spoilt);
        document.redo();
        QCOMPARE(document.levels(), clean);
        document.go_to(0);
        QCOMPARE(document.levels(), spoilt);
        document.go_to(2);
        document.mute_step(0, true);
        QCOMPARE(document.levels(), spoilt);

        document.run({"designate", {{"points", spike}}});
        QCOMPARE(doubted_kinds(document), "");
    }

    void anOffsetIsMeasuredWhereFilesOverlap()
    {
        for (const std::size_t count : {800U, 40'000U}) {
            for (const double offset : {0.0, 0.06, -0.4, 1.2}) {
                Survey survey = noisy_survey(random_points(count, 200, 1, utm), 1);
                survey.sources.push_back(noisy_survey(random_points(count, 120, 2, utm), 2, offset).sources[0]);
                QCOMPARE_NEAR(screen(survey).offsets[1], std::abs(offset) < 0.15 ? 0 : -offset, 0.02);
            }
        }
    }

    void neighboursOnASlopeHaveNoOffset()
    {
        const auto slope = [](Point p) { return 3 + 0.1 * (p.x - utm.x); };
        Survey survey = survey_of(grid_points(30, 40, 5, utm), slope);
        survey.sources.push_back(survey_of(grid_points(30, 40, 5, utm + Point{150, 0}), slope).sources[0]);
        QCOMPARE(screen(survey).offsets, (std::vector{0.0, 0.0}));
    }

    void filesFarApartOrOnTwoDatumsAreDoubted()
    {
        Survey survey = noisy_survey(sounding_lines(), 1);
        survey.sources.push_back(noisy_survey(sounding_lines(10), 2).sources[0]);
        survey.sources[0].datum = "MLLW";
        survey.sources[1].datum = "Mean Lower Low Water";
        QCOMPARE(doubted_kinds(document_of(survey)), "");
        survey.sources[1].datum = "NAVD88";
        QCOMPARE(doubted_kinds(document_of(survey)), "datum");
        for (Point& p : survey.sources[1].positions)
            p.x += 400'000;
        QCOMPARE(doubted_kinds(document_of(survey)), "position,datum");
    }
};

QTEST_GUILESS_MAIN(ScreeningTest)
#include "screening_test.moc"
