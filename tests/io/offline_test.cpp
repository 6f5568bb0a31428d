#include "core/io/grid/raster_file.h"
#include "leadline/offline.h"
#include "tests/support/workspace.h"

#include <QTest>
#include <gdal/cpl_conv.h>
#include <gdal/gdal.h>
#include <gdal/ogr_srs_api.h>

using namespace leadline;

/// A program of its own, since nothing brings GDAL's drivers back. It looks at settings, and asks for no address.
class OfflineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void itTakesEffectAfterGdalHasBeenUsed()
    {
        const auto has_driver = [](const char* name) { return GDALGetDriverByName(name) != nullptr; };
        const auto allowed_address = [] { return CPLGetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "any"); };
        const auto use_gdal = [] { is_raster(test::sample("pond.csv").toStdString()); };
        use_gdal();
        OSRSetPROJEnableNetwork(TRUE);
        QVERIFY(has_driver("VRT") && has_driver("HTTP"));
        QCOMPARE(allowed_address(), "any");

        keep_gdal_offline();
        use_gdal();
        for (const char* name : {"VRT", "OGR_VRT", "HTTP", "WMS", "WFS"})
            QVERIFY2(!has_driver(name), name);
        for (const char* name : {"GTiff", "BAG", "HDF5", "GPKG", "S57", "MEM"})
            QVERIFY2(has_driver(name), name);
        QCOMPARE(allowed_address(), "none");
        QVERIFY(!OSRGetPROJEnableNetwork());
    }
};

QTEST_GUILESS_MAIN(OfflineTest)
#include "offline_test.moc"
