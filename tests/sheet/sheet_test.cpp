#include "core/chart/selection.h"
#include "core/products/product_chart.h"
#include "core/products/product_sheet.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

#include <QRegularExpression>

#include <set>

using namespace leadline;
using namespace leadline::test;

namespace {

/// CIE 1976, from sRGB under D65.
double colour_distance(Colour one, Colour other)
{
    const auto lab = [](Colour colour) {
        const auto linear = [](double c) {
            return c <= 10 ? c / 255 / 12.92 : std::pow((c / 255 + 0.055) / 1.055, 2.4);
        };
        const auto f = [](double t) { return t > 0.008856 ? std::cbrt(t) : 7.787 * t + 16.0 / 116; };
        const double r = linear(colour.red);
        const double g = linear(colour.green);
        const double b = linear(colour.blue);
        const double x = f((0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.95047);
        const double y = f(0.2126 * r + 0.7152 * g + 0.0722 * b);
        const double z = f((0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.08883);
        return std::array{116 * y - 16, 500 * (x - y), 200 * (y - z)};
    };
    return std::hypot(lab(one)[0] - lab(other)[0], lab(one)[1] - lab(other)[1], lab(one)[2] - lab(other)[2]);
}

/// At 1:1,000 a metre is a millimetre.
Chart square_chart(double side = 150)
{
    return {.contours = {}, .areas = {{0, 50, {{rectangle({0, 0}, {side, side})}}}}, .scale = 1000};
}

/// A sheet, taken apart again.
struct PrintedSheet {
    explicit PrintedSheet(const Chart& chart, const SheetOptions& options = {})
        : drawing(draw_sheet(chart, std::array{2.0, 5.0, 10.0}, options)),
          map(options.settings, bounds(chart.areas.front().polygon.rings.front()), chart.scale, chart.crs)
    {
    }

    /// Those within the frame.
    std::vector<Line> lines(Colour ink) const
    {
        std::vector<Line> found;
        for (const auto& item : drawing.items)
            if (const auto* path = std::get_if<Drawing::Path>(&item);
                path && !path->fill && path->ink->hex() == ink.hex())
                std::ranges::copy_if(path->lines, std::back_inserter(found), [&](const Line& line) {
                    return map.frame().grown(-0.01).contains(bounds(line).centre()) &&
                           bounds(line).width() < map.frame().width() + 1e-6 &&
                           bounds(line).diagonal() < map.frame().diagonal() - 1e-6;
                });
        return found;
    }

    std::vector<Drawing::Text> texts(const Box& within) const
    {
        std::vector<Drawing::Text> found;
        for (const auto& item : drawing.items)
            if (const auto* text = std::get_if<Drawing::Text>(&item); text && within.contains(text->at))
                found.push_back(*text);
        return found;
    }

    QString words() const
    {
        QStringList all;
        for (const Drawing::Text& text : texts(map.layout().title_block))
            all << QString::fromStdString(text.text);
        return all.join(' ');
    }

    /// The fill that is on top at a place on the ground.
    std::string colour_at(Point p) const
    {
        std::string colour;
        for (const auto& item : drawing.items)
            if (const auto* path = std::get_if<Drawing::Path>(&item); path && path->fill)
                if (std::ranges::count_if(path->lines,
                                          [&](const Line& ring) { return ring_contains(ring, map.on_page(p)); }) %
                        2 ==
                    1)
                    colour = path->fill->hex();
        return colour;
    }

    double distance_to(const std::vector<Line>& some, Point p) const
    {
        double least = infinity;
        for (const Line& line : some)
            least = std::min(least, distance_to_line(line, map.on_page(p)));
        return least;
    }

    Drawing drawing;
    PageMap map;
};

constexpr Colour black_ink = Colour::of(0x14181c);
constexpr Colour graticule_ink = Colour::of(0x6f7982);

/// Points all over the digits of a text.
Line inked_points(const Drawing::Text& text)
{
    const Point along{std::cos(text.degrees * degree), -std::sin(text.degrees * degree)};
    const double width = text.width();
    Line points;
    for (int i = 0; i <= 20; ++i)
        for (int k = 0; k <= 10; ++k)
            points.push_back(text.at + along * ((i / 20.0 - text.anchor) * width) +
                             Point{along.y, -along.x} * (0.073 * k * text.size));
    return points;
}

Line wavy_line(double y, double height = 4)
{
    Line line;
    for (int x = 0; x <= 150; ++x)
        line.push_back({double(x), y + height * std::sin(x / 9.0)});
    return line;
}

} // namespace

class SheetTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void noTintCanBeTakenForUnsurveyedWater()
    {
        // A distance of 2.3 can just be seen; this is five times that.
        constexpr double plain = 11.5;
        for (std::vector<double> levels{0}; levels.size() < 30; levels.push_back(levels.back() + 1))
            for (const Colour tint : chart_tints(levels))
                QVERIFY2(colour_distance(tint, unsurveyed) > plain && colour_distance(tint, land) > plain,
                         tint.hex().c_str());
        QVERIFY(colour_distance(land, unsurveyed) > plain);
        QCOMPARE_NEAR(colour_distance({255, 255, 255}, {0, 0, 0}), 100, 0.01);
    }

    void noLineRunsThroughAFigureOrALabel()
    {
        Chart chart = square_chart();
        for (int i = 1; i <= 6; ++i)
            chart.contours.push_back({5.0 * i, wavy_line(20.0 * i)});
        for (const Point p : grid_points(8, 21, 7, {3, 4}))
            chart.soundings.push_back({{p.x * 2.7, p.y}, std::round(p.y * 2 - 20) / 10});
        const PrintedSheet sheet(chart, {.title = {}, .verdict = {}, .water = {}, .settings = {.north_arrow = false}});
        std::vector<Line> lines = sheet.lines(contour_ink);
        QVERIFY(lines.size() > 20);
        std::ranges::copy(sheet.lines(graticule_ink), std::back_inserter(lines));
        std::set<std::string> labelled;
        for (const Drawing::Text& text : sheet.texts(sheet.map.frame())) {
            if (!text.italic)
                labelled.insert(text.text);
            QVERIFY(std::abs(text.degrees) <= 90);
            for (const Line& line : lines)
                if (distance_to_line(line, text.at) < 5)
                    for (const Point p : inked_points(text))
                        QVERIFY2(distance_to_line(line, p) > 0.1, text.text.c_str());
        }
        QCOMPARE(labelled, (std::set<std::string>{"5", "10", "15", "20", "25", "30"}));
    }

    void figuresStayInTheirRoom()
    {
        for (const auto& [units, depth] : {std::pair(DepthUnit::metres, 7.0),
                                           {DepthUnit::metres, 18.8},
                                           {DepthUnit::metres, -1.2},
                                           {DepthUnit::metres, 4088.0},
                                           {DepthUnit::feet, 30.48},
                                           {DepthUnit::fathoms, 4.572}}) {
            Chart chart = square_chart();
            chart.units = units;
            chart.soundings = {{{70, 70}, depth}};
            const PrintedSheet sheet(chart);
            const Box room = sheet.map.on_page(label_box(chart.soundings[0], {.scale = 1000, .units = units}));
            std::string digits;
            for (const Drawing::Text& text : sheet.texts(sheet.map.frame())) {
                digits += text.text + ' ';
                QVERIFY(std::ranges::all_of(inked_points(text), [&](Point p) { return room.contains(p); }));
            }
            if (units != DepthUnit::metres)
                QCOMPARE(digits, units == DepthUnit::feet ? "100 " : "2 3 ");
        }
    }

    void crowdedContoursAreThinned()
    {
        // Eleven lines that are 4 mm apart in the west, and 0.11 mm from x = 60 on.
        const auto y_of = [](int i, double x) { return 70 + (i - 5) * (0.11 + std::max(0.0, 60 - x) / 15); };
        Chart chart = square_chart();
        for (int i = 0; i <= 10; ++i)
            chart.contours.push_back({i + 1.0, {{0, y_of(i, 0)}, {60, y_of(i, 60)}, {150, y_of(i, 150)}}});
        const PrintedSheet sheet(chart);
        const std::vector<Line> lines = sheet.lines(contour_ink);
        const auto drawn_at = [&](double x) {
            std::vector<int> drawn;
            for (int i = 0; i <= 10; ++i)
                if (sheet.distance_to(lines, {x, y_of(i, x)}) < 0.01)
                    drawn.push_back(i);
            return drawn;
        };
        QCOMPARE(drawn_at(0.5).size(), 11U);
        const std::vector<int> steep = drawn_at(149);
        QVERIFY(steep.size() >= 3 && steep.front() == 0 && steep.back() == 10);
        for (std::size_t i = 1; i < steep.size(); ++i)
            QVERIFY(0.11 * (steep[i] - steep[i - 1]) >= 0.3);
        QVERIFY(std::ranges::all_of(lines, [](const Line& line) { return bounds(line).diagonal() > 1.1; }));
    }

    void aSlopeThatComesAndGoesLeavesNoConfetti()
    {
        Chart chart = square_chart();
        for (int i = -1; i <= 1; ++i) {
            Line& line = chart.contours.emplace_back(Contour{i + 5.0, {}}).points;
            for (int step = 0; step <= 600; ++step)
                line.push_back({step / 4.0, 70 + i * (0.28 + 0.06 * std::sin(step / 2.5))});
        }
        const std::vector<Line> lines = PrintedSheet(chart).lines(contour_ink);
        QVERIFY2(lines.size() <= 6, qPrintable(QString::number(lines.size())));
    }

    void anExtentCutsLinesAndAreasButNoFigure()
    {
        Chart chart = square_chart();
        chart.contours = {{5, wavy_line(60, 30)}};
        chart.soundings = {{{40.2, 70}, 12.3}, {{70, 99.9}, 4.5}, {{39, 50}, 6.7}, {{140, 140}, 8.9}, {{44, 70}, 15}};
        const PrintedSheet sheet(
            chart, {.title = {}, .verdict = {}, .water = {}, .settings = {.extent = {{40, 40, 120, 100}}}});
        const Box frame = sheet.map.frame().grown(1e-9);
        QCOMPARE_NEAR(frame.width(), 80, 1e-6);
        QCOMPARE_NEAR(frame.height(), 60, 1e-6);
        std::string digits;
        for (const Drawing::Text& text : sheet.texts(frame.grown(1))) {
            digits += text.italic ? text.text : "";
            QVERIFY(std::ranges::all_of(inked_points(text), [&](Point p) { return frame.contains(p); }));
        }
        QCOMPARE(digits, "12345");
        for (const Line& line : sheet.lines(contour_ink))
            QVERIFY(frame.contains(bounds(line).min) && frame.contains(bounds(line).max));
        QCOMPARE(sheet.colour_at({37, 70}), "#ffffff");
        QVERIFY(sheet.distance_to(sheet.lines(contour_ink), chart.contours[0].points[60]) < 0.01);
    }

    void landHasACoastWhereItMeetsWater()
    {
        Chart chart = square_chart();
        chart.areas.front().greatest = 2;
        chart.areas.push_back({-3, 0, {{rectangle({0, 150}, {150, 153})}}});
        chart.land = {{{rectangle({-20, 0}, {0, 150})}}, {{rectangle({160, 20}, {175, 40})}}};
        SheetOptions options{.title = {},
                             .verdict = {},
                             .water = {},
                             .extent = bounds(chart.areas[0].polygon.rings[0]),
                             .settings = {"A3"}};
        options.outlined_land = {chart.land[1]};
        const PrintedSheet sheet(chart, options);
        QCOMPARE(sheet.colour_at({-10, 70}), land.hex());
        QCOMPARE(sheet.colour_at({-25, 70}), unsurveyed.hex());
        const std::vector<Line> coast = sheet.lines(black_ink);
        QVERIFY(sheet.distance_to(coast, {0, 70}) < 0.01);
        QVERIFY(sheet.distance_to(coast, {175, 30}) < 0.01);
        QVERIFY(sheet.distance_to(coast, {-20, 70}) > 10); // there the survey stops, not the land
        for (const char* entry : {"Land", "Drying ground", "Unsurveyed"})
            QVERIFY_HAS(sheet.words(), entry);
    }

    void theTitleBlockHoldsAllItsWords()
    {
        const QString title = QString("Approaches to Ærøskøbing & the Inner Harbour ").repeated(4) + QString(70, u'ø');
        for (const auto orientation : {SheetSettings::Orientation::portrait, SheetSettings::Orientation::landscape}) {
            const PrintedSheet sheet(square_chart(),
                                     {.title = title.toStdString(),
                                      .verdict = "SAFE: 0 of 9 soundings violated",
                                      .water = {},
                                      .datum = "LAT",
                                      .settings = {.paper = "A4", .orientation = orientation, .dates = "May 1999"},
                                      .doubts = "But 1 doubt remains (unit).",
                                      .sources = {{"a.csv", "1999-05-01", 1234, {{{0, 0}, {50, 50}}}}}});
            for (const QString& words : {title, QString("Scale 1:1,000"), QString("Depths in metres below LAT"),
                                         QString("Surveyed May 1999"), QString("1 doubt remains (unit)"),
                                         QString("1,234 soundings"), QString("Not an approved navigational product")})
                QVERIFY_HAS(sheet.words().remove(' '), QString(words).remove(' '));
            const Box& block = sheet.map.layout().title_block;
            for (const Drawing::Text& text : sheet.texts(block))
                QVERIFY2(std::ranges::all_of(inked_points(text), [&](Point p) { return block.contains(p); }),
                         text.text.c_str());
        }
    }

    void theArrowPointsToTrueNorthAndHidesNothing()
    {
        // 3 degrees east of the central meridian at 60 north, the meridian leans west by 3 sin(60) degrees.
        const Crs crs = Crs::parse("EPSG:32631");
        std::array corner{Point{6, 60}};
        reproject(corner, Crs::wgs84(), crs);
        for (const double side : {150.0, 400.0}) {
            const Chart chart{.contours = {},
                              .areas = {{0, 50, {{rectangle(corner[0], corner[0] + Point{side, side})}}}},
                              .scale = 1000,
                              .crs = crs};
            const PrintedSheet sheet(chart,
                                     {.title = {}, .verdict = {}, .water = {}, .settings = {side < 200 ? "A3" : ""}});
            const auto texts = sheet.texts({{0, 0}, sheet.drawing.size});
            const auto north = std::ranges::find(texts, "N", &Drawing::Text::text);
            QVERIFY(north != texts.end());
            QCOMPARE_NEAR(north->degrees, 3 * std::sin(60 * degree), 0.02);
            QCOMPARE(sheet.map.layout().title_block.contains(north->at), side > 200);
            QVERIFY(!bounds(chart.areas[0].polygon.rings[0]).grown(3).contains(sheet.map.on_ground(north->at)));
        }
        const auto local = PrintedSheet(square_chart()).texts({{0, 0}, {1000, 1000}});
        QCOMPARE(std::ranges::count(local, "N", &Drawing::Text::text), 0);
    }

    void theSourcesComeFromTheDocument()
    {
        const Workspace work;
        QByteArray rows = "x,y,depth,time\n";
        for (const Point p : grid_points(11, 11, 10, utm + Point{110, 0}))
            rows += QString("%1,%2,%3,2024-03-%4T10:00:00Z\n")
                        .arg(p.x, 0, 'f')
                        .arg(p.y, 0, 'f')
                        .arg(even_slope(p))
                        .arg(p.y > utm.y ? 19 : 17)
                        .toUtf8();
        const Document document = Document::open(
            {{write_square(work, "west.csv", even_slope), work.write("east.csv", rows)}, {.crs = "EPSG:32631"}});
        const Format& format = *format_writing("a.svg", Content::sheet);
        ExportResult result;
        const Chart chart = chart_for_format(document, format, document.survey().crs, {}, result, no_progress());
        const std::string svg = svg_of(sheet_of(document, chart, result.report, {}, no_progress()).drawing);
        for (const char* words : {"west.csv", "441 soundings", "east.csv", "121 soundings",
                                  "Surveyed 2024-03-17 to 2024-03-19, and in part undated"})
            QVERIFY2(svg.find(words) != std::string::npos, words);
    }

    void aPdfHasThePapersSize()
    {
        const Workspace work;
        write_pdf(work.path("a.pdf"),
                  PrintedSheet(square_chart(), {.title = {},
                                                .verdict = {},
                                                .water = {},
                                                .settings = {"letter", SheetSettings::Orientation::landscape}})
                      .drawing);
        QVERIFY_HAS(work.run("pdfinfo", {"a.pdf"}).out, "792 x 612 pts");
    }
};

QTEST_GUILESS_MAIN(SheetTest)
#include "sheet_test.moc"
