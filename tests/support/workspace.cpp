#include "tests/support/workspace.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QProcess>

namespace leadline::test {

std::filesystem::path Workspace::write(const QString& file, const QByteArray& bytes) const
{
    QFile out(name(file));
    out.open(QIODevice::WriteOnly);
    out.write(bytes);
    return path(file);
}

QByteArray Workspace::read(const QString& file) const
{
    QFile in(name(file));
    return in.open(QIODevice::ReadOnly) ? in.readAll() : QByteArray();
}

QStringList Workspace::files() const
{
    return QDir(folder_.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot, QDir::Name);
}

void Workspace::take_cases(const QString& folder) const
{
    std::filesystem::copy(in_checkout("tests/cases/" + folder).toStdString(), path({}),
                          std::filesystem::copy_options::recursive | std::filesystem::copy_options::overwrite_existing);
}

QString Workspace::Run::doubts() const
{
    QStringList kinds;
    for (const auto& doubt : json["doubts"].toArray())
        kinds << doubt.toObject()["kind"].toString();
    return json.contains("doubts") ? kinds.join(',') : "no list of doubts in: " + out + err;
}

Workspace::Run Workspace::run(const QString& program, const QStringList& arguments) const
{
    QProcess process;
    process.setWorkingDirectory(folder_.path());
    process.start(program, arguments);
    if (!process.waitForFinished(600'000) || process.exitStatus() != QProcess::NormalExit)
        return {-1, {}, program + ": " + process.errorString(), {}};
    const QByteArray out = process.readAllStandardOutput();
    return {process.exitCode(), out, process.readAllStandardError(), QJsonDocument::fromJson(out).object()};
}

std::pair<double, double> Workspace::measure(const QString& program, const QStringList& arguments) const
{
    if (const Run timed = run("/usr/bin/time", QStringList{"-o", "measured", "-f", "%e %M", program} + arguments);
        timed.status != 0)
        throw std::runtime_error((timed.out + timed.err).toStdString());
    const QList<QByteArray> figures = read("measured").split(' ');
    return {figures.at(0).toDouble(), figures.at(1).toDouble() / 1024};
}

Workspace::Run Workspace::leadline(const QStringList& arguments) const
{
    return run(program("leadline"), arguments);
}

QString program(const QString& name)
{
    return LEADLINE_PROGRAM_DIR "/" + name;
}

QString in_checkout(const QString& file)
{
    return LEADLINE_SOURCE_DIR "/" + file;
}

QString sample(const QString& file)
{
    return LEADLINE_SOURCE_DIR "/tests/samples/" + file;
}

QString shared(const QString& file)
{
    return QDir::cleanPath(LEADLINE_SOURCE_DIR "/../shared/" + file);
}

QStringList caputh_days()
{
    QStringList days;
    for (const char* day : {"0117", "0122", "0123", "0130", "0327"})
        days << shared(QString("data/caputh/day_%1.csv").arg(day));
    return days;
}

} // namespace leadline::test
