#include "tests/support/picture_files.h"

namespace leadline::test {

std::filesystem::path write_quarters(const Workspace& work, const QString& name, const QString& arguments)
{
    QByteArray bytes = "P6\n100 100\n255\n";
    for (int i = 0; i < 100 * 100; ++i)
        for (int channel = 0; channel < 3; ++channel)
            bytes += channel == i / 5000 * 2 + i % 100 / 50 ? '\xFF' : '\0';
    work.write("quarters.ppm", bytes);
    const auto run =
        work.run("gdal_translate", arguments.split(' ', Qt::SkipEmptyParts) + QStringList{"quarters.ppm", name});
    if (run.status != 0)
        qFatal("gdal_translate failed: %s", qPrintable(run.err));
    return work.path(name);
}

} // namespace leadline::test
