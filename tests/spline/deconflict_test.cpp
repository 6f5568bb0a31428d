#include "core/products/export.h"
#include "core/spline/comparison.h"
#include "core/spline/patch.h"
#include "core/spline/priority.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

#include <random>

using namespace leadline;
using namespace leadline::test;

namespace {

/// A dense survey, and a sparser one that overlaps its eastern half and is deeper by `error`.
Survey two_surveys(const Seabed& error)
{
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    const auto bed = [&](Point p) {
        return 4 + rolling((p - utm) * 0.3) + std::normal_distribution(0.0, 0.06)(random);
    };
    Survey survey = survey_of(random_points(20'000, 200, 1, utm), bed);
    survey.sources.push_back(survey_of(random_points(8000, 200, 2, utm + Point{100, 0}), [&](Point p) {
                                 return bed(p) + error(p);
                             }).sources[0]);
    return survey;
}

Survey caputh_survey()
{
    Inputs inputs;
    for (const QString& day : caputh_days())
        inputs.files.emplace_back(day.toStdString());
    return Document::open(inputs).survey();
}

/// Of the last survey's soundings that were compared, and for which `counts` holds.
double share_rejected(const Survey& survey, const std::function<bool(Point)>& counts)
{
    const SurveyVerdict last = deconflict(survey, {}).surveys.back();
    double compared = 0;
    double rejected = 0;
    for (std::size_t i = 0; i < last.verdict.size(); ++i) {
        if (last.verdict[i] != Verdict::clear && counts(survey.sources.back().position(i))) {
            ++compared;
            rejected += last.rejected[i] ? 1 : 0;
        }
    }
    return rejected / compared;
}

bool anywhere(Point /*p*/)
{
    return true;
}

} // namespace

class DeconflictTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPatchThatIsOffIsRejected()
    {
        for (const double error : {1.5, -1.5}) {
            const auto is_off = [](Point p) { return distance(p, utm + Point{150, 80}) < 35; };
            const Survey survey = two_surveys([&](Point p) { return is_off(p) ? error : 0; });
            const Deconfliction found = deconflict(survey, {});
            std::array<std::array<double, 2>, 2> counts{}; // by whether it is off, and whether it was rejected
            for (std::size_t i = 0; const Point p : survey.sources[1].positions) {
                const bool rejected = found.surveys[1].rejected[i++];
                ++counts[is_off(p) ? 1 : 0][rejected ? 1 : 0];
                QVERIFY(!rejected || p.x < utm.x + 205);
            }
            QVERIFY2(counts[1][1] > 19 * counts[1][0] && counts[0][0] > 49 * counts[0][1],
                     qPrintable(QString("%1 missed, %2 wrong").arg(counts[1][0]).arg(counts[0][1])));
            QCOMPARE(found.surveys[0].rejected_count(), 0U);
            QCOMPARE_NEAR(found.areas.at(0).mean, error, 0.05);
            QCOMPARE_NEAR(found.surveys[1].offset, 0, 0.02);
            QCOMPARE(found.rejected_shoals.size(), error < 0 ? found.surveys[1].rejected_count() : 0);
            QVERIFY(
                deconflict(survey, {.overrules = {{1, found.areas[0].sounding, false}}}).surveys[1].rejected_count() <
                5);
            QVERIFY(deconflict(survey, {.ranks = {2, 1}}).surveys[0].rejected_count() > 1000);
        }
    }

    void thePublishedExamplesComeOutAlike()
    {
        // The first element: a pooled deviation of 7 mm and a t of 20 are consistent within 0.5 m. The second survey:
        // twice the tolerance apart is not.
        for (const double apart : {0.006, 1.0}) {
            std::vector<Pair> pairs;
            Statistics differences;
            for (Index i = 0; const Point p : grid_points(30, 30)) {
                pairs.push_back({i, p, apart + 0.009 * std::sin(i), 0.009 * std::sin(1.7 * i)});
                differences.add(pairs[i++].difference());
            }
            QVERIFY(differences.t() > 19);
            judge_pairs(pairs, {{}, {30, 30}}, 0.5);
            QCOMPARE(
                std::ranges::count(pairs, apart < 0.5 ? Verdict::consistent : Verdict::conflicting, &Pair::verdict),
                900);
        }
    }

    void whatIsKeptNeedsASmallerSplineAndLiesCloserToIt()
    {
        Document document = document_of(two_surveys([](Point p) {
            return distance(p, utm + Point{150, 80}) < 35 ? 1.5 : 0;
        }));
        const auto fitted = [&] {
            Distances last;
            fit_patch(document.mesh(),
                      {.iterations = 5,
                       .observe = [&](const Spline& /*spline*/, const Distances& distances) { last = distances; }});
            return last;
        };
        const Distances all = fitted();
        document.run({"deconflict"});
        const Distances kept = fitted();
        QVERIFY(2 * kept.coefficients < all.coefficients && 10 * kept.outside < all.outside);
    }

    void aPoorFixOnABankIsNoConflictButABadSurveyIs()
    {
        // Terraces with banks of 3 m between them. The second survey's positions are 4 m off.
        const auto bed = [](Point p) { return 6 + 1.5 * std::tanh(5 * std::sin(p.x / 12)); };
        Survey survey = survey_of(random_points(10'000, 200, 1), bed);
        survey.sources.push_back(survey_of(random_points(4000, 200, 2), [&](Point p) {
                                     return bed(p + Point{4, 0});
                                 }).sources[0]);
        const std::size_t strictly = deconflict(survey, {.surroundings = false}).surveys[1].rejected_count();
        const Deconfliction found = deconflict(survey, {});
        QVERIFY(strictly > 500 && found.surveys[1].rejected_count() < strictly / 10);
        QVERIFY(std::ranges::count(found.surveys[1].verdict, Verdict::doubtful) > 500);
        for (double& depth : survey.sources[1].depth)
            depth += 1;
        QVERIFY(share_rejected(survey, anywhere) >= 0.99);
    }

    void aBadSurveyPlantedInCaputhIsFound()
    {
        SKIP_WITHOUT_SHARED();
        const Survey days = caputh_survey();
        // The last day has the worst positions, and most of its crossings lie on the banks.
        for (const double error : {1.0, -1.0, 2.0}) {
            Survey survey = days;
            for (double& depth : survey.sources.back().depth)
                depth += error;
            QVERIFY(share_rejected(survey, anywhere) >= 0.99);
        }
        // The second day again, half a metre aside, and wrong in one part of the lake.
        Survey survey = days;
        Source& again = survey.sources.emplace_back(days.sources[1]);
        const auto is_off = [middle = again.positions[6000]](Point p) { return distance(p, middle) < 100; };
        for (std::size_t i = 0; i < again.depth.size(); ++i)
            again.depth[i] += is_off(again.positions[i] = again.positions[i] + Point{0.4, 0.3}) ? 1.5 : 0;
        QVERIFY(share_rejected(survey, is_off) >= 0.99);
        QVERIFY(share_rejected(survey, std::not_fn(is_off)) < 0.01);
    }

    void aConstantOffsetIsRecovered()
    {
        const Survey survey = two_surveys([](Point /*p*/) { return 0.3; });
        QCOMPARE_NEAR(deconflict(survey, {}).surveys[1].offset, 0.3, 0.02);
        QVERIFY(deconflict(survey, {0.2}).surveys[1].rejected_count() > 2000);
        QVERIFY(deconflict(survey, {.tolerance = 0.3, .correct_offsets = true}).surveys[1].rejected_count() < 100);
    }

    void equalsThatBarelyOverlapAreOneSurvey()
    {
        Survey survey = two_surveys([](Point /*p*/) { return 2; });
        for (Point& p : survey.sources[1].positions)
            p.x += 92;
        QVERIFY(deconflict(survey, {}).surveys[1].rejected_count() > 100);
        QCOMPARE(deconflict(survey, {.ranks = {1, 1}}).surveys[1].rejected_count(), 0U);
    }

    void aSharedPositionKeepsTheBetterSounding()
    {
        Survey survey = survey_of(grid_points(40, 40), [](Point /*p*/) { return 10; });
        survey.sources.push_back(
            survey_of(grid_points(40, 40), [](Point p) { return p.x < 10 ? 7 : 10.1; }).sources[0]);
        Document document = document_of(survey);
        document.set_levels({{9}});
        document.run({"deconflict"});
        QCOMPARE_NEAR(scanned_depth(document.mesh(), {4, 20}), 10, 1e-9);
        const Workspace work;
        const ExportResult result = export_chart(document, work.path("chart.gpkg"));
        QVERIFY2(result.written && result.report.rejected == 400 && result.report.rejected_shoal.size() == 400,
                 result.report.verdict().c_str());
    }

    void newAndDenseRankFirst()
    {
        Survey survey = survey_of(grid_points(20, 20, 10), rolling);
        survey.sources = {survey.sources[0], survey.sources[0], survey_of(grid_points(20, 20, 1), rolling).sources[0]};
        for (std::size_t s = 0; const char* name : {"H12345_2019.xyz", "harbour-2021-03-17.xyz", "20100101.xyz"})
            survey.sources[s++].name = name;
        QCOMPARE(ranks_by_date_and_density(survey), (std::vector{3.0, 2.0, 1.0}));
    }

    void caputhsDaysMostlyAgree()
    {
        SKIP_WITHOUT_SHARED();
        const Workspace work;
        const auto run =
            work.leadline(QStringList{"deconflict", "-o", "out.csv", "--correct-offsets", "--json"} + caputh_days());
        const QByteArray rows = work.read("out.csv");
        QVERIFY(rows.startsWith("x,y,depth,survey,status\n363645.18,5800999.61,6.27,1,kept\n") &&
                rows.count('\n') == 43'154);
        QCOMPARE(double(rows.count("rejected")), run["rejected"]);
        QVERIFY(run["rejected"] <= 930.0 / 4);
        for (qsizetype day = 1; day < 5; ++day)
            QCOMPARE_NEAR(run.json["surveys"][day]["offset"].toDouble(9), 0, 0.5);
    }
};

QTEST_GUILESS_MAIN(DeconflictTest)
#include "deconflict_test.moc"
