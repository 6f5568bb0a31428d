#pragma once

#include "core/chart/chart.h"
#include "core/survey/survey.h"

#include <QTest>

// Slow and plain judges that share no code with what they judge.

namespace leadline::test {

/// The surface's depth at p, from a scan of every triangle; NaN outside.
double scanned_depth(const Mesh& mesh, Point p);

/// The range of sounding depth minus surface depth over the soundings that the surface covers.
Range clearance(const Mesh& mesh, const Survey& survey);

/// What GEOS, through GDAL, finds wrong with a chart that should tile `area` square metres; empty if nothing.
std::string geos_fault(const Chart& chart, double area);

double area_of(const DepthArea& area);

/// The message of the exception that `action` throws; empty if it throws none.
QString failure_of(const std::function<void()>& action);

} // namespace leadline::test

#define QCOMPARE_NEAR(actual, expected, tolerance)                                                                     \
    QVERIFY2(std::abs((actual) - (expected)) <= (tolerance),                                                           \
             qPrintable(QString("%1 is not %2").arg(double(actual), 0, 'g', 15).arg(double(expected), 0, 'g', 15)))

#define QVERIFY_HAS(text, part) QVERIFY2(QString(text).contains(part), qPrintable(QString(text)))

/// For functions that return a description of a fault, or an empty string.
#define QVERIFY_NO_FAULT(fault) QCOMPARE(QString::fromStdString(fault), QString())
