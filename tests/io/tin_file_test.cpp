#include "tests/support/judges.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

class TinFileTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void otherReadersFindTheReportedErrors_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("method");
        for (const auto& [file, method] :
             {std::pair("a.obj", "refine"), std::pair("a.ply", "at1"), std::pair("a.vtp", "at3"),
              std::pair("a.2dm", "vip"), std::pair("a.xml", "refine"), std::pair("a.gpkg", "refine")})
            QTest::newRow(file) << file << method;
    }
    void otherReadersFindTheReportedErrors()
    {
        QFETCH(const QString, file);
        QFETCH(const QString, method);
        const Workspace work;
        work.leadline("demo -o whole.tif");
        work.run("gdal_translate", {"-srcwin", "0", "300", "120", "100", "whole.tif", "demo.tif"});
        const auto made = work.leadline({"simplify", "demo.tif", "--method", method, "--vertices", "600", "-o", file,
                                         "--error-raster", "errors.tif", "--json"});
        const auto read = work.run(in_checkout("tests/support/judge_tin.py"), {file, "demo.tif", "errors.tif"});
        QVERIFY2(read.status == 0, qPrintable(made.err + read.err));
        for (const char* key : {"triangles", "soundings", "rmse", "max_error"})
            QCOMPARE_NEAR(made[key], read[key], 1e-7);
        QCOMPARE_NEAR(made.json["share_within"]["0.1"].toDouble(), read["within"], 1e-4);
        QVERIFY(read["raster_differs_by"] < 1e-5);
    }
};

QTEST_GUILESS_MAIN(TinFileTest)
#include "tin_file_test.moc"
