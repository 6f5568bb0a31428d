#include "core/generalize/contour_edits.h"
#include "core/generalize/reshape.h"
#include "core/tin/locate.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

Point gradient_in(const Mesh& mesh, Index t)
{
    const auto [a, b, c] = mesh.triangles[t].corner;
    const Point u = mesh.position[b] - mesh.position[a];
    const Point v = mesh.position[c] - mesh.position[a];
    const double along_u = mesh.depth[b] - mesh.depth[a];
    const double along_v = mesh.depth[c] - mesh.depth[a];
    return Point{along_u * v.y - along_v * u.y, along_v * u.x - along_u * v.x} * (1 / cross(u, v));
}

struct Looks {
    explicit Looks(const Mesh& mesh)
    {
        for (Index e = 0; e < mesh.edge_count(); ++e)
            if (mesh.inside(e) && mesh.inside(mesh.twin(e)))
                crease = std::max(crease, distance(gradient_in(mesh, e / 3), gradient_in(mesh, mesh.twin(e) / 3)));
        for (Index t = 0; t < mesh.triangle_count(); ++t) {
            const auto [a, b, c] = mesh.corners(t);
            const double twice_area = cross(b - a, c - a);
            const double longest = std::max({distance(a, b), distance(b, c), distance(c, a)});
            flat_area += length(gradient_in(mesh, t)) < 1e-4 ? twice_area / 2 : 0;
            slivers += twice_area < 0.1 * longest * longest ? 1U : 0U;
        }
        least_depth = std::ranges::min(mesh.depth);
    }

    double crease = 0; ///< the largest jump in slope across an edge
    double flat_area = 0;
    std::size_t slivers = 0; ///< over ten times as long as high
    double least_depth = 0;
};

/// Shoals of 3 m at (50, 60) and (100, 60), and a deep of 14 m at (150, 60), on a gentle slope from 9 m.
double banks_and_deep(Point p)
{
    const auto bump = [&](double x) { return std::exp(-std::pow(distance(p, {x, 60}) / 16, 2)); };
    return std::lerp(9 + 0.002 * p.y, 3.0, bump(50) + bump(100)) + 5 * bump(150);
}

std::size_t rings_of(const Mesh& mesh, double level)
{
    return draw_contours(mesh, std::array{level}).size();
}

double miss_of(const Mesh& mesh, double level, Point p)
{
    double miss = infinity;
    for (const Contour& contour : draw_contours(mesh, std::array{level}))
        miss = std::min(miss, distance_to_line(contour.points, p));
    return miss;
}

/// How far one surface lies below another at most, anywhere in a box.
double most_sunk(const Mesh& before, const Mesh& after, const Box& box)
{
    double sunk = 0;
    Index old_hint = 0;
    Index new_hint = 0;
    for (const Point p : grid_points(150, 150, box.width() / 150, box.min))
        if (const auto old = depth_at(before, p, old_hint))
            sunk = std::max(sunk, depth_at(after, p, new_hint).value_or(*old) - *old);
    return sunk;
}

} // namespace

class LooksTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anEditLooksLikeSeabed_data()
    {
        QTest::addColumn<QString>("edit");
        QTest::addColumn<double>("spacing");
        for (const char* edit : {"reshape", "drag", "drag and back", "enlarge", "fill"})
            for (const double spacing : {1.0, 5.0})
                QTest::addRow("%s, soundings every %g m", edit, spacing) << edit << spacing;
    }

    void anEditLooksLikeSeabed()
    {
        QFETCH(const QString, edit);
        QFETCH(const double, spacing);
        Surface surface = surface_of(grid_points(int(200 / spacing), int(120 / spacing), spacing), banks_and_deep);
        const Mesh& mesh = surface.mesh();
        const Mesh surveyed = mesh;
        if (edit == "reshape") {
            reshape(surface, {{{50, 60}, {100, 60}}, 0, true, {}});
            QCOMPARE(rings_of(mesh, 3.001), 1U);
        } else if (edit == "enlarge") {
            const double radius = miss_of(mesh, 6, {50, 60});
            enlarge_shoal(surface, {50, 60}, 6, 6);
            QCOMPARE_NEAR(miss_of(mesh, 6, {50, 60}), radius + 6, 0.2);
        } else if (edit == "fill") {
            fill_deep(surface, {150, 60}, 11);
            QCOMPARE(rings_of(mesh, 11), 0U);
        } else {
            push_contour(surface, {6, {50, 46.5}, {50, 36}});
            QVERIFY(miss_of(mesh, 6, {50, 36}) < 0.2);
            if (edit == "drag and back") {
                push_contour(surface, {6, {50, 36}, {50, 40}});
                QVERIFY(miss_of(mesh, 6, {50, 40}) < 0.2);
            }
            QCOMPARE(rings_of(mesh, 6), 2U);
            QCOMPARE_NEAR(scanned_depth(mesh, {50, 74}), scanned_depth(surveyed, {50, 74}), 1e-9);
        }

        const Looks before(surveyed);
        const Looks after(mesh);
        QVERIFY2(after.crease < std::max(1.5 * before.crease, 0.2), qPrintable(QString::number(after.crease)));
        QVERIFY2(after.flat_area < before.flat_area + 150, qPrintable(QString::number(after.flat_area)));
        QCOMPARE(after.slivers, 0U);
        QCOMPARE_NEAR(after.least_depth, before.least_depth, 1e-3);
        QVERIFY(most_sunk(surveyed, mesh, {{20, 0}, {180, 160}}) < 1e-9);
        QVERIFY_NO_FAULT(topology_fault(mesh));
    }

    void roughTracksSinkNowhere_data()
    {
        QTest::addColumn<unsigned>("seed");
        for (int seed = 0; seed < std::max(6, qEnvironmentVariableIntValue("LEADLINE_SEEDS")); ++seed)
            QTest::addRow("%d", seed) << static_cast<unsigned>(seed);
    }

    void roughTracksSinkNowhere()
    {
        QFETCH(const unsigned, seed);
        std::mt19937 random(seed);
        const auto chance = [&] { return double(random() % 2001) / 1000 - 1; };
        Line tracks;
        for (int line = 0; line < 9; ++line)
            for (int ping = 0; ping < 200; ++ping)
                tracks.push_back(utm +
                                 Point{0.6 * ping, 15 * line + 2 * std::sin(ping / 20.0 + line) + 0.1 * chance()});
        Surface surface = surface_of(tracks, [&](Point p) { return 2 + 0.08 * (p - utm).x + 0.1 * chance(); });
        const Mesh& mesh = surface.mesh();
        for (int turn = 0; turn < 3; ++turn) {
            const Mesh before = mesh;
            const Point p = utm + Point{37.5, 60 + 30 * chance()};
            if (turn == 0) {
                const Point to = p + Point{12 + 5 * chance(), 4 * chance()};
                push_contour(surface, {5, p, to});
                QVERIFY2(miss_of(mesh, 5, to) < 0.3, qPrintable(QString::number(miss_of(mesh, 5, to))));
            } else if (turn == 1) {
                enlarge_shoal(surface, p - Point{20, 0}, 5, 5 + 3 * chance());
            } else {
                reshape(surface, {{p, p + Point{50, 20 * chance()}}, 0, true, {}});
            }
            QVERIFY(mesh.depth != before.depth);
            QVERIFY(most_sunk(before, mesh, {utm, utm + Point{120, 120}}) < 1e-8);
            QVERIFY_NO_FAULT(topology_fault(mesh));
        }
    }

    void theFarSideOfANarrowShoalStays()
    {
        const auto bar = [](Point p) { return 9 - 6 * std::exp(-std::pow((p.y - 70) / 8, 2)); };
        Surface surface = surface_of(grid_points(150, 110), bar);
        const double far_side = miss_of(surface.mesh(), 6, {75, 90});
        push_contour(surface, {6, {75, 63.3}, {75, 45}});
        QVERIFY(miss_of(surface.mesh(), 6, {75, 45}) < 0.2);
        QCOMPARE_NEAR(miss_of(surface.mesh(), 6, {75, 90}), far_side, 0.2);
        QCOMPARE(rings_of(surface.mesh(), 6), 2U);
    }

    void aRidgeFadesAtTheEdgeOfALasso()
    {
        Surface surface = surface_of(grid_points(150, 120), banks_and_deep);
        reshape(surface, {{{50, 60}, {100, 60}}, 0, true, {rectangle({30, 50}, {120, 100}), {}}});
        QCOMPARE(rings_of(surface.mesh(), 3.001), 1U);
        QCOMPARE_NEAR(scanned_depth(surface.mesh(), {75, 50}), banks_and_deep({75, 50}), 1e-9);
        QVERIFY(scanned_depth(surface.mesh(), {75, 51}) > banks_and_deep({75, 51}) - 0.2);
    }
};

QTEST_GUILESS_MAIN(LooksTest)
#include "looks_test.moc"
