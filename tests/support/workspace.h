#pragma once

#include <QJsonObject>
#include <QTemporaryDir>

#include <filesystem>

// Files and programs.

namespace leadline::test {

/// A scratch folder that removes itself.
class Workspace {
public:
    QString name(const QString& file) const { return folder_.filePath(file); }
    std::filesystem::path path(const QString& file) const { return name(file).toStdString(); }
    std::filesystem::path write(const QString& file, const QByteArray& bytes) const;
    QByteArray read(const QString& file) const;
    /// Copies in the files of a folder of tests/cases.
    void take_cases(const QString& folder) const;
    /// Hidden ones too, sorted.
    QStringList files() const;

    struct Run {
        int status = -1;
        QString out;
        QString err;
        QJsonObject json; ///< of `out`

        double operator[](const char* key) const { return json[key].toDouble(qQNaN()); }
        /// The kinds of the doubts in `json`, in their order and parted by commas.
        QString doubts() const;
    };
    /// Runs a program in this folder.
    Run run(const QString& program, const QStringList& arguments) const;
    /// The seconds and the peak megabytes of a run, for benchmarks. Throws if it fails.
    std::pair<double, double> measure(const QString& program, const QStringList& arguments) const;
    Run leadline(const QStringList& arguments) const;
    /// Splits the arguments at spaces.
    Run leadline(const char* arguments) const { return leadline(QString(arguments).split(' ')); }

private:
    QTemporaryDir folder_;
};

QString program(const QString& name);
QString in_checkout(const QString& file);
/// In tests/samples.
QString sample(const QString& file);
/// In the folder of real surveys and outside tools beside the checkout, which may be absent.
QString shared(const QString& file);
QStringList caputh_days();

} // namespace leadline::test

#define SKIP_WITHOUT_SHARED()                                                                                          \
    if (!QFile::exists(leadline::test::shared("data")))                                                                \
    QSKIP("../shared, with the real surveys and the independent checker, is absent")
