#include "core/io/format.h"
#include "core/io/read_survey.h"
#include "core/io/vector/polygon_file.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

namespace {

/// Group codes and values, written here with spaces between them.
QByteArray dxf_drawing(const QString& entities, int units = 6, const QString& blocks = {})
{
    return QString("0 SECTION 2 HEADER 9 $INSUNITS 70 %1 0 ENDSEC 0 SECTION 2 BLOCKS %2 0 ENDSEC 0 SECTION 2 ENTITIES "
                   "%3 0 ENDSEC 0 EOF")
               .arg(units)
               .arg(blocks, entities)
               .simplified()
               .replace(' ', '\n')
               .toUtf8() +
           '\n';
}

/// The pattern for each corner of a square, with X, Y and a depth D of 2, 3, 4 and 5.
QString at_four_corners(const QString& pattern, Point origin = {500'000, 6'000'000}, double side = 100)
{
    QString text;
    for (int depth = 2; const Point corner : {Point{0, 0}, Point{1, 0}, Point{1, 1}, Point{0, 1}}) {
        const Point p = origin + corner * side;
        text += QString(pattern)
                    .replace("{X}", QString::number(p.x, 'f', 4))
                    .replace("{Y}", QString::number(p.y, 'f', 4))
                    .replace("{D}", QString::number(depth++));
    }
    return text;
}

QString in_degrees(const QString& pattern)
{
    return at_four_corners(pattern, {15, 54}, 0.001);
}

QByteArray kml_document(const QString& body)
{
    return (R"(<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Document>)" +
            body + "</Document></kml>")
        .toUtf8();
}

QByteArray feature_collection(const std::vector<std::array<QString, 3>>& features)
{
    QStringList all;
    for (const auto& [properties, type, coordinates] : features)
        all << QString(R"({"type":"Feature","properties":{%1},"geometry":{"type":"%2","coordinates":%3}})")
                   .arg(properties, type, coordinates);
    return (R"({"type":"FeatureCollection","features":[)" + all.join(',') + "]}").toUtf8();
}

constexpr const char* west_square = "[[[1000,0],[1100,0],[1100,100],[1000,100],[1000,0]]]";
constexpr const char* east_square = "[[[1100,0],[1200,0],[1200,100],[1100,100],[1100,0]]]";

} // namespace

class VectorCasesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        work_.take_cases("field");
        work_.take_cases("formats");
        write_drawings();
        write_placemarks();
        write_layers();
    }

    void readsTheRightDepths_data()
    {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<int>("soundings");
        QTest::addColumn<double>("least");
        QTest::addColumn<double>("greatest");
        QTest::addColumn<QString>("doubts");
        const auto row = [](const char* arguments, int count, double least, double greatest, const char* doubts = "") {
            QTest::newRow(arguments) << arguments << count << least << greatest << doubts;
        };
        row("schema_depth.kml", 121, 1.06, 10);
        row("ext_depth.kml", 121, 1.06, 10);
        row("kml_extendeddata.kml", 100, 5, 10.4);
        row("kml_extendeddata.kml --columns Name", 100, 1, 100);
        row("kml_absolute_lake.kml", 100, -375, -369.6);
        row("spaced.kml", 4, 2, 5);
        row("track.kml", 4, 2, 5);
        row("balloon.kml", 4, 2, 5);
        row("remark.kml", 4, 0.61, 1.52);
        row("folders.kml", 8, 2, 15, "layer");
        row("folders.kml --layer Tuesday", 4, 12, 15);
        row("dxf_lake.dxf", 100, -375, -369.6);
        row("dxf_insunits_feet.dxf", 100, 5, 10.4);
        row("dxf_points_and_labels.dxf", 100, 5, 10.4);
        row("dxf_points_and_labels.dxf --layer SOUNDINGS", 100, 5, 10.4);
        row("dxf_points_and_labels.dxf --layer LABELS", 100, 5, 10.4, "columns");
        row("faces.dxf", 121, 1.06, 10);
        row("polyface.dxf", 4, 2, 5);
        row("symbols.dxf", 4, 2, 5);
        row("block.dxf", 4, 2, 5);
        row("levels.dxf", 8, 2, 4);
        row("two_layers.dxf", 8, 2, 15, "layer");
        row("two_layers.dxf --layer bed", 4, 2, 5);
        row("template_inches.dxf", 4, 2, 5);
        row("template_mm.dxf", 4, 2, 5, "unit");
        row("true_mm.dxf", 4, 2, 5);
        row("contour_lines.geojson", 96, 0, 6);
        row("contour_polygons.geojson", 96, 0, 6);
        row("contours.shp", 96, 0, 6);
        row("contours.kml", 96, 0, 6);
        row("contours.gpkg", 96, 0, 6);
        row("contours_3d.fgb", 96, 0, 6);
        row("drval.geojson", 8, 2, 5);
        row("bands.geojson", 8, 2, 5);
        row("pointz_lake_height_crs.gpkg", 100, -375, -369.6);
        row("gpkg_vertical_ftus.gpkg", 100, 5, 10.4);
        row("shp_stateplane_feet.shp", 100, 16.4, 34.12, "unit");
        row("shp_stateplane_feet.shp --units ft", 100, 5, 10.4);
        row("no_index.shp", 4, 2, 5);
        row("missing_z.shp", 4, 2, 5);
        row("sequence.geojsonl", 4, 2, 5);
        row("esri.json", 4, 2, 5);
        row("s57_duni_feet.000", 100, 4.88, 10.36);
        row("s57_rock_valsou.000", 101, 1.2, 10.4);
        row("s57_rock_valsou.000 --layer SOUNDG", 100, 5, 10.4);
        row("s57_update.000", 101, 1.2, 10.4);
        row("landxml_local_wkt.xml --crs local", 9, 3.05, 6.1);
        row("landxml_local_wkt.xml", 9, 3.05, 6.1);
        row("cogo.xml", 4, 2, 5);
        row("obj_y_up.obj --crs local", 100, 5, 10.4, "position");
        row("obj_y_up.obj --crs local --columns x,z,y", 100, 5, 10.4);
    }
    void readsTheRightDepths()
    {
        QFETCH(const QString, arguments);
        QFETCH(const int, soundings);
        QFETCH(const double, least);
        QFETCH(const double, greatest);
        QFETCH(const QString, doubts);
        const auto run = work_.leadline(QStringList{"info", "--json"} + arguments.split(' '));
        QVERIFY2(run.status == 0, qPrintable(run.err));
        QCOMPARE(run["soundings"], double(soundings));
        QCOMPARE_NEAR(run["min_depth"], least, 0.006);
        QCOMPARE_NEAR(run["max_depth"], greatest, 0.006);
        QCOMPARE(run.doubts(), doubts);
    }

    void positionsFollowTheStatedUnit()
    {
        const Box drawing = summarise(survey("dxf_insunits_feet.dxf")).extent;
        QCOMPARE_NEAR(drawing.width(), 270 * 0.3048, 1e-9);
        const QJsonArray extent =
            work_.leadline("info landxml_feet_no_crs.xml --crs EPSG:2263 --json").json["extent"].toArray();
        QCOMPARE_NEAR(extent[0].toDouble(), 1e6 * 1200 / 3937, 1e-3);
        QCOMPARE_NEAR(extent[3].toDouble(), 200'200.0 * 1200 / 3937, 1e-3);
    }

    void facesKeepTheirTriangles()
    {
        QCOMPARE(survey("faces.dxf").sources[0].triangles.size(), 200U);
        QCOMPARE(survey("polyface.dxf").sources[0].triangles.size(), 2U);
        QCOMPARE(work_.leadline("simplify faces.dxf --vertices 20 -o tin.gpkg").status, 0);
        QCOMPARE(survey("tin.gpkg").sources[0].depth.size(), 20U);
    }

    void aCellNamesItsDatumAndUpdates()
    {
        const Source source = survey("s57_update.000").sources[0];
        QCOMPARE(source.datum, "MLLW");
        QVERIFY(source.companions == std::vector<std::string>{"s57_update.001"});
        work_.write("gap.000", work_.read("s57_update.000"));
        work_.write("gap.002", work_.read("s57_update.001"));
        QCOMPARE(work_.leadline("info gap.000 --json").doubts(), "rows");
    }

    void aSharedEdgeTakesTheShoalerDepth()
    {
        // Halfway across the deeper square the bed has come down from 2 to 3.5 m, and all before that is shoaler.
        QCOMPARE(work_.leadline("contour drval.geojson --levels 3.5 --boundary hull -o edge.geojson").status, 0);
        const std::vector<LineWithZ> lines = read_lines_in(work_.path("edge.geojson"), {});
        QVERIFY(std::ranges::any_of(lines, [](const LineWithZ& line) {
            return std::ranges::all_of(line.points, [](Point p) { return std::abs(p.x - 1150) < 0.01; });
        }));
    }

    void tellsContoursFromOutlines()
    {
        for (const char* file : {"contour_lines.geojson", "contours.kml", "faces.dxf", "levels.dxf", "esri.json"})
            QVERIFY2(content_of(work_.path(file)) == Content::soundings, file);
        work_.write("lake.geojson", feature_collection({{R"("elevation":374)", "Polygon", west_square}}));
        for (const char* file : {"shore_pieces.geojson", "shore_stateplane_feet.dxf", "lake.geojson"})
            QVERIFY2(content_of(work_.path(file)) == Content::outlines, file);
    }

    void joinsTheShoreFromPieces()
    {
        // A regular polygon of 24 sides and radius 150.
        const PolygonFile shore = read_polygons(work_.path("shore_pieces.geojson"));
        QCOMPARE_NEAR(std::abs(signed_area(shore.polygons.at(0).rings.at(0))), 12 * 150 * 150 * std::sin(15 * degree),
                      2);

        std::vector<std::array<QString, 3>> pieces;
        for (const char* piece : {"[[1000,0],[1100,0]]", "[[1000,100],[1100,100]]", "[[1040,40],[1060,40],[1060,60]]",
                                  "[[1100,0],[1000,0]]", "[[1100,100.002],[1100,0]]", "[[1040,40],[1040,60],[1060,60]]",
                                  "[[1000,100],[1000,0]]"})
            pieces.push_back({"", "LineString", piece});
        const Polygon lake = read_polygons(work_.write("pieces.geojson", feature_collection(pieces))).polygons.at(0);
        QCOMPARE_NEAR(std::abs(signed_area(lake.rings.at(0))), 10'000, 0.2);
        QCOMPARE_NEAR(std::abs(signed_area(lake.rings.at(1))), 400, 1e-9);
        pieces.pop_back();
        work_.write("open.geojson", feature_collection(pieces));
        QVERIFY_HAS(work_.leadline("info bowl.xyz --shoreline open.geojson").err, "open line, from 1000, ");
    }

    void refusalsNameTheCause()
    {
        work_.write("names.kml",
                    kml_document(in_degrees(
                        "<Placemark><name>{D}</name><Point><coordinates>{X},{Y}</coordinates></Point></Placemark>")));
        QVERIFY_HAS(work_.leadline("info names.kml").err, "--columns, which may be Name");
        QVERIFY_HAS(work_.leadline("info shore_stateplane_feet.dxf").err, "flat drawing");
        QVERIFY_HAS(work_.leadline("info shore_pieces.geojson").err, "--shoreline");
        QVERIFY_HAS(work_.leadline("info two_layers.dxf --layer quay").err, "BED, OLD");
        QVERIFY(!work_.files().contains("no_index.shx"));
    }

    void chartsRealDepthPolygons()
    {
        SKIP_WITHOUT_SHARED();
        const auto run = work_.leadline({"info", shared("data/conceicao/conceicao.shp"), "--json"});
        QVERIFY(run["min_depth"] == 0 && run["max_depth"] == 8);
        QCOMPARE(work_.leadline({"contour", shared("data/conceicao/conceicao.shp"), "-o", "lagoon.gpkg"}).status, 0);
    }

private:
    Survey survey(const char* file) const { return read_survey({{work_.path(file)}, {}}); }

    void write_drawings() const
    {
        const QString points = at_four_corners("0 POINT 8 BED 10 {X} 20 {Y} 30 -{D} ");
        work_.write("two_layers.dxf", dxf_drawing(points + at_four_corners("0 POINT 8 OLD 10 {X} 20 {Y} 30 -1{D} ",
                                                                           {500'010, 6'000'010})));
        work_.write("template_inches.dxf", dxf_drawing(points, 1));
        work_.write("template_mm.dxf",
                    dxf_drawing(at_four_corners("0 POINT 8 0 10 {X} 20 {Y} 30 -{D} ", {1000, 0}), 4));
        work_.write("true_mm.dxf", dxf_drawing(at_four_corners("0 POINT 8 0 10 {X} 20 {Y} 30 -{D}000 ", {}, 1e5), 4));
        work_.write("polyface.dxf", dxf_drawing("0 POLYLINE 8 BED 66 1 70 64 71 4 72 2 " +
                                                at_four_corners("0 VERTEX 8 BED 10 {X} 20 {Y} 30 -{D} 70 192 ") +
                                                "0 VERTEX 8 BED 10 0 20 0 30 0 70 128 71 1 72 2 73 -3 "
                                                "0 VERTEX 8 BED 10 0 20 0 30 0 70 128 71 1 72 3 73 4 0 SEQEND"));
        work_.write("symbols.dxf",
                    dxf_drawing(at_four_corners("0 INSERT 8 BED 2 CROSS 10 {X} 20 {Y} 30 -{D} "), 6,
                                "0 BLOCK 8 0 2 CROSS 70 0 10 0 20 0 30 0 0 LINE 8 0 10 -1 20 0 11 1 21 0 0 ENDBLK"));
        work_.write("block.dxf", dxf_drawing("0 INSERT 8 BED 2 ALL 10 0 20 0 30 0", 6,
                                             "0 BLOCK 8 0 2 ALL 70 0 10 0 20 0 30 0 " + points + " 0 ENDBLK"));
        work_.write("levels.dxf",
                    dxf_drawing("0 LWPOLYLINE 8 MAJOR 38 -2 90 4 70 1 " + at_four_corners("10 {X} 20 {Y} ") +
                                "0 LWPOLYLINE 8 MINOR 38 -4 90 4 70 1 " +
                                at_four_corners("10 {X} 20 {Y} ", {500'030, 6'000'030}, 40)));
    }

    void write_placemarks() const
    {
        const auto write = [&](const char* file, const QString& about, const char* tuple = "{X},{Y},0") {
            work_.write(file, kml_document(in_degrees("<Placemark>" + about + "<Point><coordinates>" + tuple +
                                                      "</coordinates></Point></Placemark>")));
        };
        write("spaced.kml", "", "\n {X}, {Y}, -{D}\n");
        write("balloon.kml", "<description><![CDATA[<table><tr><td>FID</td><td>7</td></tr>\n<tr><td>Depth</td>\n<td>{D}"
                             "</td></tr></table>]]></description>");
        write("remark.kml", "<description>Depth: {D} ft</description>");
        work_.write("track.kml",
                    kml_document("<Placemark><gx:Track>" + in_degrees("<gx:coord>{X} {Y} 374</gx:coord>") +
                                 R"(<ExtendedData><SchemaData><gx:SimpleArrayData name="depth">)" +
                                 in_degrees("<gx:value>{D}</gx:value>") +
                                 "</gx:SimpleArrayData></SchemaData></ExtendedData></gx:Track></Placemark>"));
        const QString day = "<Placemark><Point><coordinates>{X},{Y},-%1{D}</coordinates></Point></Placemark>";
        work_.write("folders.kml", kml_document("<Folder><name>Monday</name>" + in_degrees(day.arg("")) +
                                                "</Folder><Folder><name>Tuesday</name>" +
                                                at_four_corners(day.arg(1), {15.002, 54}, 0.001) + "</Folder>"));
    }

    void write_layers() const
    {
        work_.write("drval.geojson", feature_collection({{R"("DRVAL1":2,"DRVAL2":5)", "Polygon", west_square},
                                                         {R"("DRVAL1":5,"DRVAL2":9)", "Polygon", east_square}}));
        work_.write("bands.geojson", feature_collection({{R"("ELEV_MIN":-5,"ELEV_MAX":-2)", "Polygon", west_square},
                                                         {R"("ELEV_MIN":-9,"ELEV_MAX":-5)", "Polygon", east_square}}));
        work_.write("sequence.geojsonl",
                    in_degrees(R"({"type":"Feature","properties":{"depth":{D}},"geometry":{"type":"Point",)"
                               R"("coordinates":[{X},{Y}]}})"
                               "\n")
                        .toUtf8());
        work_.write("esri.json",
                    (R"({"geometryType":"esriGeometryPoint","spatialReference":{"wkid":32633},"fields":[{"name":)"
                     R"("depth","type":"esriFieldTypeDouble"}],"features":[)" +
                     at_four_corners(R"({"attributes":{"depth":{D}},"geometry":{"x":{X},"y":{Y}}},)").chopped(1) + "]}")
                        .toUtf8());
        work_.write("cogo.xml", (R"(<LandXML><Units><Metric linearUnit="meter"/></Units><CgPoints>)" +
                                 at_four_corners("<CgPoint>{Y} {X} -{D}</CgPoint>") + "</CgPoints></LandXML>")
                                    .toUtf8());
        work_.write("missing_z.csv",
                    ("WKT,sounding\n" + at_four_corners("POINT Z ({X} {Y} -1.7976931348623157e308),{D}\n")).toUtf8());
        const auto made = work_.run(
            "bash",
            {"-ec", "ogr2ogr -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES -nlt POINTZ missing_z.shp missing_z.csv;"
                    "ogr2ogr no_index.shp esri.json; rm no_index.shx; from=contour_lines;"
                    "ogr2ogr contours.shp $from.geojson -sql \"select depth * -1 as ELEV from $from\";"
                    "ogr2ogr contours.gpkg $from.geojson -sql \"select depth as VALDCO, 9 as SCAMIN from $from\";"
                    "ogr2ogr -f KML contours.kml $from.geojson;"
                    "ogr2ogr -zfield ELEV heights.gpkg contours.shp;"
                    "ogr2ogr contours_3d.fgb heights.gpkg -sql 'select geom from contours'"});
        QVERIFY2(made.status == 0, qPrintable(made.err));
    }

    Workspace work_;
};

QTEST_GUILESS_MAIN(VectorCasesTest)
#include "vector_cases_test.moc"
