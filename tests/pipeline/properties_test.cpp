#include "core/chart/check.h"
#include "core/chart/scaled_chart.h"
#include "core/tin/safety.h"
#include "core/tin/verify.h"
#include "leadline/errors.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

#include <QRegularExpression>
#include <QtGlobal>

using namespace leadline;
using namespace leadline::test;

namespace {

class Chance {
public:
    explicit Chance(unsigned seed) : engine_(seed) {}
    std::size_t below(std::size_t limit) { return engine_() % limit; }
    bool one_in(std::size_t count) { return below(count) == 0; }
    double between(double low, double high) { return std::uniform_real_distribution(low, high)(engine_); }

private:
    std::mt19937 engine_;
};

class Listener : public Progress {
public:
    Listener(std::function<void()> on_report, std::size_t reports_until_cancel)
        : on_report_(std::move(on_report)), left_(reports_until_cancel)
    {
    }
    /// A frame for every vertex takes quadratic time, so a long step gets them only at first.
    bool wants_frame() const override { return reports_ < 1000; }
    void report(std::string_view /*stage*/, double /*fraction*/) override
    {
        on_report_();
        ++reports_;
        if (left_-- == 0)
            throw Cancelled();
    }

private:
    std::function<void()> on_report_;
    std::size_t left_;
    std::size_t reports_ = 0;
};

/// Layouts within a square of 40 m that are hard on a triangulation.
std::vector<Point> awkward_points(Chance& chance, unsigned seed)
{
    std::vector<Point> points =
        seed % 6 == 0 || seed % 6 == 5 ? random_points(300, 40, seed) : grid_points(17, 17, 2.5);
    const double angle = chance.between(0, 1);
    for (std::size_t i = 0; i < points.size(); ++i) {
        Point& p = points[i];
        if (seed % 6 == 2) // a rotated grid, whose rows are nearly but not exactly straight
            p = Point{20, 20} + Point{cross(p - Point{20, 20}, {std::sin(angle), std::cos(angle)}),
                                      dot(p - Point{20, 20}, {std::sin(angle), std::cos(angle)})};
        else if (seed % 6 == 3) // all on two circles
            p = Point{20, 20} + Point{std::cos(double(i)), std::sin(double(i))} * (i % 2 == 0 ? 20 : 9);
        else if (seed % 6 == 4) // dense tracks, far apart
            p = {double(i % 72) * 0.55, std::floor(double(i) / 72) * 9.9 + double(i % 72) * 0.01};
        else if (seed % 6 == 5 && i > 150) // repeats, exact and all but
            p = points[i - 150] +
                Point{chance.between(-1, 1), chance.between(-1, 1)} * std::pow(10, -double(2 + chance.below(16)));
    }
    return points;
}

Survey awkward_survey(Chance& chance, unsigned seed)
{
    const Point origin = chance.one_in(2) ? utm : Point{};
    const double noise = chance.one_in(2) ? 0 : 2;
    const bool terraced = chance.one_in(2);
    const Seabed seabed = [&](Point p) {
        const double depth = rolling(p) - 4 + chance.between(-noise, noise + 1e-9);
        return terraced ? std::round(depth) : depth;
    };
    if (seed % 7 == 6)
        return raster_of(20, 20, [&](Point p) { return chance.one_in(6) ? no_value : seabed(p); });

    Boundary boundary{static_cast<Boundary::Kind>(chance.below(4)), {}};
    if (boundary.kind == Boundary::Kind::polygon || boundary.kind == Boundary::Kind::shoreline) {
        // Some corners and edges fall on the grid's points.
        Line shell{{2.5, 2.5}, {30, 2.5}, {chance.between(33, 48), 20}, {37.5, 37.5}, {20, chance.between(25, 45)},
                   {-3, 31},   {2.5, 2.5}};
        Line island = rectangle({12.5, 10}, {chance.between(14, 22), 15});
        for (Line* ring : {&shell, &island})
            for (Point& p : *ring)
                p = p + origin;
        boundary.polygons = {{{shell, island}}};
    }
    Survey survey = survey_of(awkward_points(chance, seed), seabed, boundary);
    for (Point& p : survey.sources[0].positions)
        p = p + origin;
    return survey;
}

/// Some of these may make the surface unsafe, or cut it.
Step random_edit(Chance& chance, const Mesh& mesh)
{
    const auto near = [&] {
        return mesh.position[chance.below(mesh.position.size())] +
               (chance.one_in(3) ? Point{} : Point{chance.between(-2, 2), chance.between(-2, 2)});
    };
    const std::array<Step, 9> edits{
        {{"add-vertex", {{"points", Line{near()}}}},
         {"move-vertex", {{"points", Line{near(), near()}}}},
         {"delete-vertex", {{"points", Line{near()}}}},
         {"set-depth", {{"points", Line{near()}}, {"depths", std::vector{chance.between(0, 12)}}}},
         {"flip", {{"points", Line{near()}}}},
         {"breakline", {{"points", Line{near(), near(), near()}}}},
         {"breakline", {{"points", Line{near(), near()}}}},
         {chance.one_in(4) ? "clip" : "hole", {}, {{near(), near(), near(), near()}, {}}},
         {"optimize", {{"order", double(chance.below(5)) - 1}}}}};
    return edits[chance.below(edits.size())];
}

Step random_step(Chance& chance, const Mesh& mesh)
{
    const auto somewhere = [&] { return mesh.position[chance.below(mesh.position.size())]; };
    Step step;
    switch (chance.below(8)) {
    case 5:
        step = {"generalise",
                {{"scale", double(700 + chance.below(1500))}, {"max-lift", chance.one_in(4) ? 1.0 : 0.0}}};
        break;
    case 6: {
        const Point from = somewhere();
        step = {"push",
                {{"points", Line{from, from + Point{chance.between(-5, 5), chance.between(-5, 5)}}}, {"level", 5.0}}};
        break;
    }
    case 7:
        step = {chance.one_in(2) ? "fill" : "enlarge", {{"points", Line{somewhere()}}, {"level", 5.0}}};
        break;
    case 0:
        step = {"smooth", {{"passes", double(1 + chance.below(30))}}};
        break;
    case 1:
        step = {"densify",
                {{"passes", double(1 + chance.below(2))},
                 {"near-contours", mesh.vertex_count() > 600 || chance.one_in(2)},
                 {"min-area", 0.5}}};
        break;
    case 2:
        step = {"reshape",
                {{"points",
                  chance.one_in(2) ? Line{somewhere(), somewhere()} : Line{somewhere(), somewhere(), somewhere()}},
                 {"ridge", chance.one_in(2)}}};
        break;
    default:
        step = {"simplify"};
        for (const char* setting : {"method", "seeding"}) {
            const std::vector<std::string>& choices = step_type("simplify").parameter(setting).choices;
            step.values[setting] = choices[chance.below(choices.size())];
        }
        if (chance.one_in(3))
            step.values["vertices"] = double(20 + chance.below(150));
        else
            step.values[chance.one_in(2) ? "rmse" : "max-error"] = chance.between(0.1, 3);
    }
    if (chance.one_in(4))
        step.region.outline = {somewhere(), somewhere(), somewhere(), somewhere()};
    else if (chance.one_in(3))
        step.region = {{}, {somewhere(), somewhere()}, chance.between(2, 12)};
    return step;
}

void add_seeds(int usual)
{
    QTest::addColumn<unsigned>("seed");
    for (int seed = 0; seed < std::max(usual, qEnvironmentVariableIntValue("LEADLINE_SEEDS")); ++seed)
        QTest::addRow("%d", seed) << static_cast<unsigned>(seed);
}

} // namespace

class PropertiesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void randomStepsOnAwkwardSurveys_data() { add_seeds(240); }

    void randomStepsOnAwkwardSurveys()
    {
        QFETCH(const unsigned, seed);
        Chance chance(seed);
        Document document = document_of(awkward_survey(chance, seed));
        document.set_levels({{}, chance.one_in(2) ? 1.0 : 2.5});
        document.start_streaming();
        const double area = summarise(document.mesh()).area;
        Mesh copy = document.mesh();
        std::vector<Mesh> states{document.mesh()};

        for (int turn = 0; turn < 8; ++turn) {
            if (chance.one_in(5)) {
                document.go_to(chance.below(states.size()));
            } else {
                // The listener takes a Delta now and then, as the views do, and sometimes cancels.
                Listener listener(
                    [&] {
                        if (chance.one_in(20))
                            apply(document.take_changes(), Direction::forward, copy);
                    },
                    chance.one_in(4) ? chance.below(8) : no_index);
                try {
                    if (document.run(random_step(chance, document.mesh()), listener)) {
                        states.resize(document.history().position);
                        states.push_back(document.mesh());
                    }
                } catch (const Cancelled&) {
                } catch (const Error& error) {
                    QVERIFY2(QString(error.what())
                                 .contains(QRegularExpression(
                                     "steering point|no water|contour to drag|too close together|None of the levels")),
                             error.what());
                }
            }
            const Mesh& mesh = document.mesh();
            QVERIFY(mesh == states[document.history().position]);
            apply(document.take_changes(), Direction::forward, copy);
            QVERIFY(copy == mesh);
            QVERIFY_NO_FAULT(topology_fault(mesh));

            QCOMPARE_NEAR(summarise(mesh).area, area, 1e-9 * area);
            QCOMPARE_NEAR(std::min(0.0, clearance(mesh, document.survey()).min), 0, 1e-7);
            QVERIFY(measure_fit(document.mesh()).unsafe.empty());

            const Chart chart = document.scaled_for()
                                    ? draw_scaled_chart(mesh, document.levels(), *document.scaled_for()).chart
                                    : draw_chart(mesh, document.levels());
            QVERIFY_NO_FAULT(geos_fault(chart, area));
            const ChartReport report = check_chart(chart, document.survey());
            QVERIFY2(report.passed(), report.verdict().c_str());
        }
        document.go_to(0);
        QVERIFY(document.mesh() == states.front());
    }

    void randomEditsAmongSteps_data() { add_seeds(120); }

    void randomEditsAmongSteps()
    {
        QFETCH(const unsigned, seed);
        Chance chance(seed);
        Document document = document_of(awkward_survey(chance, seed));
        document.set_levels({{}, 2.5});
        const Mesh original = document.mesh();
        const Mesh& mesh = document.mesh();
        for (int turn = 0; turn < 10; ++turn) {
            const Mesh before = mesh;
            const Step step = chance.one_in(4) ? random_step(chance, mesh) : random_edit(chance, mesh);
            try {
                document.run(step);
            } catch (const Error&) {
                QVERIFY(mesh == before);
            }
            QVERIFY2(topology_fault(mesh).empty(), (step.description() + ": " + topology_fault(mesh)).c_str());
            document.run({"repair"});
            QCOMPARE(measure_fit(mesh).unsafe_count, 0U);
            const Chart chart = draw_chart(mesh, document.levels());
            QVERIFY_NO_FAULT(geos_fault(chart, summarise(mesh).area));
            const ChartReport report = check_chart(chart, document.survey(), document.amendments());
            QVERIFY2(report.passed(), (step.description() + ": " + report.verdict()).c_str());
        }
        document.go_to(0);
        QVERIFY(mesh == original);
    }
};

QTEST_GUILESS_MAIN(PropertiesTest)
#include "properties_test.moc"
