#include "core/live/live_surface.h"
#include "core/measure/quality.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

std::vector<std::pair<Point, Point>> segments_of(const std::vector<Contour>& contours)
{
    std::vector<std::pair<Point, Point>> segments;
    for (const Contour& contour : contours)
        for (std::size_t i = 1; i < contour.points.size(); ++i)
            segments.emplace_back(contour.points[i - 1], contour.points[i]);
    std::sort(segments.begin(), segments.end());
    return segments;
}

} // namespace

class LiveSurfaceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void followsLocalStepsAndUndo()
    {
        Document document = document_of(raster_of(730, 700, [](Point p) { return rolling(p * 0.3); }));
        document.start_streaming();
        const Mesh& mesh = document.mesh();
        const std::vector<double> levels{5, 8, 11};
        LiveSurface live(mesh);
        live.set_levels(levels);
        const Region dab{{}, {{100, 100}, {130, 90}}, 12};
        for (const Step& step : {Step{"smooth", {}, dab}, Step{"densify", {}, dab}, Step{"median", {}, dab},
                                 Step{"reject", {}, dab}, Step{}, Step{"simplify", {{"safe", false}}, dab}}) {
            const LiveContours before = live.contours();
            if (step.name.empty())
                document.go_to(1);
            else
                document.run(step);
            live.note(document.take_changes());

            const Fit fit = measure_fit(mesh);
            QCOMPARE(live.fit().unsafe, fit.unsafe);
            QCOMPARE(live.fit().rejected, fit.rejected);
            QCOMPARE(live.fit().rmse(), fit.rmse());
            QCOMPARE(live.summary().vertices, summarise(mesh).vertices);
            std::vector<Contour> stretches;
            for (const auto& part : live.contours())
                stretches.insert(stretches.end(), part->stretches.begin(), part->stretches.end());
            QVERIFY(segments_of(stretches) == segments_of(draw_contours(mesh, levels)));
            QVERIFY(step.name == "simplify" || live.contours()[10] == before[10]);

            const auto relief = live.relief();
            for (Index v = 0; v < mesh.vertex_count(); ++v)
                QVERIFY(!mesh.in_use(v) ||
                        relief->at(mesh.position[v], static_cast<int>(v % 8)) <= static_cast<float>(mesh.depth[v]));
            QCOMPARE_NEAR(relief->at({110, 100}, 0), scanned_depth(mesh, {110, 100}), 0.3);
        }
    }

    void countsWholeContours()
    {
        const Mesh mesh = surface_of(random_points(2000, 100, 1), rolling).mesh();
        std::vector<Index> all(mesh.triangle_count());
        std::iota(all.begin(), all.end(), 0);
        const std::vector<double> levels{5, 8, 11};
        QCOMPARE(count_contours_through(mesh, all, levels), draw_contours(mesh, levels).size());
    }

    void qualityFindsTheLongAndThin()
    {
        const Quality quality = measure_quality(surface_of({{0, 0}, {100, 0}, {0, 5}, {100, 5}}, rolling).mesh());
        QCOMPARE(quality.long_and_thin, 2U);
        QCOMPARE_NEAR(quality.smallest_angle, 2.8624, 1e-4); // atan(0.05)
        QCOMPARE_NEAR(quality.shapes.at(0).longest_edge, 1, 1e-12);
    }
};

QTEST_GUILESS_MAIN(LiveSurfaceTest)
#include "live_surface_test.moc"
