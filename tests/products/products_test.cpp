#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <QCryptographicHash>
#include <QJsonArray>
#include <QRegularExpression>
#include <QXmlStreamReader>

using namespace leadline;
using namespace leadline::test;

namespace {

/// Nothing unless it is well-formed.
std::optional<QStringList> texts_in(const QByteArray& xml)
{
    QStringList texts;
    QXmlStreamReader reader(xml);
    while (!reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text")
            texts << reader.readElementText();
    return reader.hasError() ? std::nullopt : std::optional(texts);
}

} // namespace

class ProductsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        work_.leadline("demo -o a&<b>.tif");
        made_ = work_.leadline("contour a&<b>.tif --reject-needles all --scale 5000 --json -o c.gpkg -o c.000 -o c.pdf "
                               "-o c.svg -o c.html -o c.tif -o c.bag -o c.dxf -o c.shp --cell-size 7");
        QVERIFY2(made_.status == 0, qPrintable(made_.err));
        work_.leadline("needles a&<b>.tif -o rejected.csv");
    }

    void theGeoPackageHasSoundingsAndStyles()
    {
        QVERIFY_HAS(work_.run("ogrinfo", {"-so", "c.gpkg", "SOUNDG"}).out,
                    QString("Feature Count: %1").arg(made_["printed_soundings"]));
        const QStringList styles =
            work_.run("ogrinfo", {"c.gpkg", "layer_styles"}).out.split('\n').filter("styleQML (String) =");
        QCOMPARE(styles.size(), 3);
        for (const QString& style : styles)
            QVERIFY(texts_in(style.section(" = ", 1).toUtf8()).has_value());
    }

    void theCellReadsBackOnSharedEdges()
    {
        const auto checked = work_.leadline("check c.000 --soundings a&<b>.tif --reject rejected.csv --json");
        QCOMPARE(checked.status, 0);
        QCOMPARE_NEAR(checked["contours"], made_["contours"], 2);
        const QString cell =
            work_.run("ogrinfo", {"-oo", "SPLIT_MULTIPOINT=ON", "-oo", "RETURN_LINKAGES=ON", "-al", "c.000"}).out;
        QCOMPARE(double(cell.count("POINT Z (")), made_["printed_soundings"]);
        QVERIFY_HAS(cell, "DSPM_CSCL (Integer) = 5000");
        QVERIFY_HAS(cell, "CATCOV (Integer) = 1");
        // Every edge lies between two areas and on a contour, or between an area and the coverage.
        std::map<int, int> uses;
        for (const QString& feature : cell.split("OGRFeature(")) {
            const QString edges =
                QRegularExpression(R"(NAME_RCID \(IntegerList\) = \(\d+:(.*)\))").match(feature).captured(1);
            for (const QString& edge : edges.split(',', Qt::SkipEmptyParts))
                if (feature.startsWith("DEPARE") || feature.contains("CATCOV (Integer) = 1"))
                    ++uses[edge.toInt()];
                else if (feature.startsWith("DEPCNT"))
                    uses[edge.toInt()];
        }
        QVERIFY(uses.size() > 20 && std::ranges::all_of(uses, [](const auto& use) { return use.second == 2; }));
        QVERIFY_HAS(work_.leadline("contour a&<b>.tif -o d.gpkg -o d.000").err, "--scale");
        QVERIFY(!work_.files().contains("d.gpkg"));
    }

    void theSheetsSayTheSame()
    {
        const QStringList texts = texts_in(work_.read("c.svg")).value();
        const QString pdf = work_.run("pdftotext", {"c.pdf", "-"}).out;
        for (const char* text :
             {"a&<b>", "Scale 1:5,000", "Depths in metres.", "200 m", "Not an approved navigational product."}) {
            QVERIFY2(texts.contains(text), text);
            QVERIFY_HAS(pdf, text);
        }
        QVERIFY(!texts.filter("53°15′").isEmpty() && static_cast<double>(texts.size()) > made_["printed_soundings"]);
        // 960 m at 1:5,000, less a cell, with the margins.
        QVERIFY_HAS(work_.read("c.svg").left(200), "height=\"275.6mm\"");
    }

    void theReportStandsAlone()
    {
        const QString report = work_.read("c.html");
        QVERIFY_HAS(report, QCryptographicHash::hash(work_.read("a&<b>.tif"), QCryptographicHash::Sha256).toHex());
        for (const char* part : {"Generalise: 1:5,000", "SAFE: 0 of", "coherence: band 2"})
            QVERIFY_HAS(report, part);
        QVERIFY_HAS(report, QString::number(made_.json["rejected_shoal"][0][0].toDouble(), 'f', 2));
        QVERIFY(!report.contains("<b>") && report.count("src='data:") == 2 && report.count("src=") == 2);
    }

    void noCellIsDeeperThanItsSoundings()
    {
        work_.leadline("contour a&<b>.tif -o raw.tif -o raw.bag --cell-size 8");
        const auto rows = [&](const char* raster) {
            return work_.run("gdal_translate", {"-q", "-b", "1", "-of", "XYZ", raster, "/vsistdout/"})
                .out.split('\n', Qt::SkipEmptyParts);
        };
        const auto cell_of = [](const QString& row) {
            return std::pair(qFloor(row.section(' ', 0, 0).toDouble() / 8),
                             qFloor(row.section(' ', 1, 1).toDouble() / 8));
        };
        const QStringList soundings = rows("a&<b>.tif");
        for (const char* raster : {"raw.tif", "raw.bag"}) {
            std::map<std::pair<int, int>, double> elevation;
            for (const QString& row : rows(raster))
                elevation[cell_of(row)] = row.section(' ', 2).toDouble();
            for (const QString& row : soundings)
                QVERIFY(row.endsWith("nan") || (elevation.at(cell_of(row)) >= row.section(' ', 2).toDouble() &&
                                                elevation.at(cell_of(row)) < 5));
        }
    }

    void severalScalesGetTheirOwnFiles()
    {
        const auto run = work_.leadline("contour a&<b>.tif --scale 20000,1:10000 -o n.geojson --json");
        QVERIFY(work_.files().contains("n_10000.geojson") &&
                run.json["more"]["n_20000.geojson"]["contours"].toDouble(1e9) < run["contours"]);
        for (const char* scale : {"0", "-5", "10,000", "big", "9e8"}) {
            const auto refused = work_.leadline({"contour", "a&<b>.tif", "--scale", scale, "-o", "x.gpkg"});
            QCOMPARE(refused.status, 2);
            QVERIFY_HAS(refused.err, "makes no sense");
        }
    }

private:
    Workspace work_;
    Workspace::Run made_;
};

QTEST_GUILESS_MAIN(ProductsTest)
#include "products_test.moc"
