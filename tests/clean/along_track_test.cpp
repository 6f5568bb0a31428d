#include "core/clean/along_track.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

#include <set>

using namespace leadline;
using namespace leadline::test;

namespace {

/// One line of 2,000 pings, 0.2 m apart, with 2 cm of noise and in whole centimetres.
Survey pinged_line(const std::function<double(double)>& bed, unsigned seed)
{
    std::mt19937 random(seed);
    std::normal_distribution<double> noise(0, 0.02);
    return survey_of(grid_points(2000, 1, 0.2),
                     [&](Point p) { return std::round(100 * (bed(p.x) + noise(random))) / 100; });
}

double banks_and_a_shoal(double x)
{
    return 8 + 3 * std::tanh((x - 60) / 3) - 4 * std::exp(-std::pow((x - 250) / 4, 2)) + std::sin(x / 15);
}

std::set<Index> flagged(const Survey& survey, FalseEcho::Kind kind, const Statuses& statuses = {})
{
    std::set<Index> found;
    for (const FalseEcho& echo : find_false_echoes(survey, statuses))
        if (echo.kind == kind)
            found.insert(echo.place.index);
    return found;
}

} // namespace

class AlongTrackTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void banksShoalsAndAQuayAreLeftAlone()
    {
        for (unsigned seed = 0; seed < 10; ++seed)
            QVERIFY(find_false_echoes(
                        pinged_line([](double x) { return banks_and_a_shoal(x) + (x > 330 ? 3 : 0); }, seed), {})
                        .empty());
    }

    void burstsAreFoundWholeAndNothingElse()
    {
        for (unsigned seed = 0; seed < 10; ++seed) {
            Survey survey = pinged_line(banks_and_a_shoal, seed);
            std::set<Index> planted;
            // A fish, two close together, a second echo, weed, and one on the steep bank.
            for (const auto& [first, count, share] : {std::tuple(100U, 1U, 0.6),
                                                      {500U, 2U, 0.5},
                                                      {506U, 1U, 0.7},
                                                      {800U, 12U, 2.0},
                                                      {1500U, 40U, 0.8},
                                                      {300U, 1U, 0.7}})
                for (Index i = first; i < first + count; ++i)
                    survey.sources[0].depth[*planted.insert(i).first] *= share;
            QCOMPARE(flagged(survey, FalseEcho::Kind::echo), planted);
            for (const FalseEcho& echo : find_false_echoes(survey, {}))
                QCOMPARE(echo.shoal(), echo.place.index < 800 || echo.place.index >= 812);
        }
    }

    void lostBottomIsFoundWhetherHeldOrZero()
    {
        Survey survey = pinged_line(banks_and_a_shoal, 1);
        std::vector<double>& depth = survey.sources[0].depth;
        std::set<Index> planted;
        for (Index i = 281; i < 330; ++i)
            depth[*planted.insert(i).first] = depth[280];
        for (Index i = 900; i < 1000; ++i)
            depth[*planted.insert(i).first] = 0;
        QCOMPARE(flagged(survey, FalseEcho::Kind::lost_bottom), planted);
        QVERIFY(flagged(survey, FalseEcho::Kind::echo).empty());
    }

    void decisionsCount()
    {
        Survey survey = pinged_line(banks_and_a_shoal, 2);
        survey.sources[0].depth[100] = survey.sources[0].depth[700] = survey.sources[0].depth[1700] = 1;
        Statuses statuses;
        statuses.set({0, 100}, Status::rejected);
        statuses.set({0, 700}, Status::designated);
        QCOMPARE(flagged(survey, FalseEcho::Kind::echo, statuses), std::set<Index>{1700});
    }
};

QTEST_GUILESS_MAIN(AlongTrackTest)
#include "along_track_test.moc"
