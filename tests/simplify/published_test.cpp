// published_counts.csv holds the vertex counts of tables 4.1 to 4.3 and 4.8 to 4.10 of the thesis on raster to TIN.

#include "core/simplify/prepare.h"
#include "core/simplify/refine.h"
#include "core/simplify/thin.h"
#include "tests/support/judges.h"
#include "tests/support/published_surfaces.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QFile>

using namespace leadline;
using namespace leadline::test;

namespace {

/// With y running north, as in the thesis, and so the last row first. On a grid every square is a tie between two
/// diagonals, and how the surface is turned decides which it gets.
Survey north_up(const Seabed& surface)
{
    Survey survey = raster_of(200, 200, [&](Point cell) { return surface({cell.x, 199 - cell.y}); });
    survey.sources[0].grid->transform = {0, 1, 0, 200, 0, -1};
    return survey;
}

/// The vertices at each of the rising thresholds. A greedy method passes them all in one run.
std::vector<double> counts_at(std::span<const double> thresholds, const Survey& survey, const QString& method,
                              bool by_rmse)
{
    const bool refines = method == "refine";
    Surface surface = document_of(survey).surface();
    Approximation approximation =
        prepare(surface, {}, survey.sources[0].grid, refines ? Start::corners : Start::all_vertices,
                {.tolerance = depth_rounding});
    std::vector<double> counts(thresholds.size());
    for (std::size_t turn = 0; turn < thresholds.size(); ++turn) {
        const std::size_t i = refines ? thresholds.size() - 1 - turn : turn;
        const Limits limits{by_rmse ? 0 : thresholds[i], by_rmse ? thresholds[i] : 0};
        approximation.set_tolerance(std::max(limits.max_error, depth_rounding));
        if (refines)
            refine(approximation, limits, no_progress());
        else
            Thinner(approximation, method == "at1" ? Thinner::Measure::at1 : Thinner::Measure::at3, limits.max_error,
                    true)
                .thin(limits, no_progress());
        counts[i] = double(approximation.vertex_count());
    }
    return counts;
}

/// The fewer vertices are left, the more their count depends on ties. That holds most for at3, which does not look at
/// the errors that it stops on.
double allowed_miss(const QString& surface, const QString& method, double threshold)
{
    if (surface == "franke" && method == "refine")
        return 0.02;
    if (threshold <= 1e-4 || (threshold <= 1e-3 && (surface == "franke" || method == "at3")))
        return 0.03;
    if (method == "at3")
        return 0.4;
    return threshold <= 1e-2 ? 0.11 : 0.2;
}

} // namespace

class PublishedTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void vertexCountsMatchTheTables_data()
    {
        QTest::addColumn<QStringList>("headings");
        QTest::addColumn<QStringList>("row");
        QFile file(in_checkout("tests/simplify/published_counts.csv"));
        QVERIFY(file.open(QFile::ReadOnly));
        const QStringList lines = QString::fromUtf8(file.readAll()).split('\n', Qt::SkipEmptyParts);
        QCOMPARE(lines.size(), 13);
        for (const QString& line : lines.mid(1))
            QTest::newRow(qPrintable(line.section(',', 0, 2))) << lines[0].split(',') << line.split(',');
    }
    void vertexCountsMatchTheTables()
    {
        QFETCH(const QStringList, headings);
        QFETCH(const QStringList, row);
        std::vector<double> thresholds;
        for (const QString& heading : headings.mid(3))
            thresholds.push_back(heading.toDouble());
        const std::vector<double> counts =
            counts_at(thresholds, north_up(row[0] == "franke" ? franke : ripples), row[1], row[2] == "rmse");
        for (std::size_t i = 0; i < counts.size(); ++i)
            QCOMPARE_NEAR(counts[i] / row[qsizetype(i) + 3].toDouble(), 1, allowed_miss(row[0], row[1], thresholds[i]));
    }

    void theStepStopsAsPublishedOnlyOnRequest()
    {
        const auto vertices = [](const char* method, bool published) {
            Document document = document_of(north_up(franke));
            document.run({"simplify",
                          {{"method", std::string(method)},
                           {"max-error", 1e-3},
                           {"published-stop", published},
                           {"safe", false}}});
            return measure_fit(document.mesh()).max_error <= 1e-3 ? double(summarise(document.mesh()).vertices)
                                                                  : no_value;
        };
        QCOMPARE_NEAR(vertices("at3", true) / 8422, 1, 0.01);
        QCOMPARE_NEAR(vertices("at3", false) / 2256, 1, 0.05);
        QVERIFY(vertices("hybrid", false) < 0.85 * 2209);
    }
};

QTEST_GUILESS_MAIN(PublishedTest)
#include "published_test.moc"
