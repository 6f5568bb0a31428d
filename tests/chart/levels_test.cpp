#include "core/chart/levels.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

using Levels = std::vector<double>;

} // namespace

class LevelsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void defaultsFollowTheIhoSeries()
    {
        QCOMPARE(choose_levels({}, {-1, 120}), (Levels{0, 2, 5, 10, 20, 30, 50, 100}));
        QCOMPARE(choose_levels({}, {0, 9.2}), (Levels{2, 3, 5, 8}));
        QCOMPARE(choose_levels({}, {51.2, 53.3}), (Levels{51.5, 52, 52.5, 53}));
    }

    void anIntervalGivesRoundLevels()
    {
        QCOMPARE(choose_levels({{}, 0.1}, {0.05, 0.45}), (Levels{0.1, 0.2, 0.3, 0.4}));
    }

    void aListIsSorted() { QCOMPARE(choose_levels({{10, 2, 5, 2}}, {0, 1}), (Levels{2, 5, 10})); }

    void nonsenseIsRefused()
    {
        QVERIFY_HAS(failure_of([] { choose_levels({{}, 0.01}, {0, 7000}); }), "more than 1000 levels");
        QVERIFY_HAS(failure_of([] { choose_levels({{}, -1}, {0, 7}); }), "at least");
        QVERIFY_HAS(failure_of([] { choose_levels({{1, no_value}}, {0, 7}); }), "finite");
        QVERIFY_HAS(failure_of([] { choose_levels({{1, 1.00001}}, {0, 7}); }), "apart");
    }
};

QTEST_GUILESS_MAIN(LevelsTest)
#include "levels_test.moc"
