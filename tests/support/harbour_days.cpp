#include "tests/support/harbour_days.h"

#include "tests/support/surveys.h"

#include <QDateTime>

namespace leadline::test {
namespace {

QByteArray written_time(double seconds)
{
    return QDateTime::fromSecsSinceEpoch(std::llround(seconds), Qt::UTC).toString("yyyy-MM-ddTHH:mm:ss").toUtf8();
}

} // namespace

double harbour_bed(Point p)
{
    p = p - utm;
    return 6 + p.x / 100 + 1.5 * std::sin(p.y / 60) * std::cos(p.x / 90);
}

double harbour_tide(double time)
{
    const double phase = 2 * std::numbers::pi * (time - harbour_midnight) / 44'714;
    return 1.8 + 1.5 * std::sin(phase) + 0.1 * std::sin(2 * phase + 1);
}

QByteArray HarbourDay::text() const
{
    QByteArray rows = "time,easting,northing,depth\n";
    double time = harbour_midnight + 86'400 * day + 9 * 3600;
    for (int line = 0; line < 10; ++line, time += 150) {
        for (int k = 0; k <= 150; ++k, time += 2) {
            const double along = 2.0 * (line % 2 == 0 ? k : 150 - k);
            const double across = 14.5 + 30 * line;
            const Point p = utm + (day == 0 ? Point{along, across} : Point{across, along});
            rows += written_time(time + clock_ahead) + zone +
                    QString::asprintf(",%.2f,%.2f,%.4f\n", p.x, p.y, harbour_bed(p) + extra(p, time, line)).toUtf8();
        }
    }
    return rows;
}

QByteArray gauge_text(const std::function<double(double)>& level, int minutes, const char* header)
{
    QByteArray rows = header;
    for (int minute = 0; minute <= 2 * 1440; minute += minutes) {
        const double time = harbour_midnight + 60 * minute;
        if (!std::isnan(level(time)))
            rows += written_time(time) + QString::asprintf("Z,%.4f\n", level(time)).toUtf8();
    }
    return rows;
}

} // namespace leadline::test
