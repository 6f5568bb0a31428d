#pragma once

#include "core/base/text.h"
#include "leadline/errors.h"

#include <QCoreApplication>
#include <QFile>
#include <QObject>
#include <QRegularExpression>
#include <QString>

#include <cmath>
#include <filesystem>

// Between the core's text and Qt's.

namespace leadline::ui {

inline QString toQt(const std::string& text)
{
    return QString::fromStdString(text);
}

/// Translates a text from the declaration of a step, a format or a reading option.
inline QString declared(const char* text)
{
    return QCoreApplication::translate("Declared", text);
}

inline QString withCommas(std::size_t number)
{
    return toQt(with_commas(number));
}

inline QString fromPath(const std::filesystem::path& path)
{
    return QFile::decodeName(path.c_str());
}

inline std::filesystem::path toPath(const QString& name)
{
    return QFile::encodeName(name).toStdString();
}

inline QString percent(double share)
{
    return QString("%1 %").arg(100 * share, 0, 'f', 1);
}

/// Empty for NaN.
inline QString figure(double value, int decimals = 2)
{
    return std::isnan(value) ? QString() : toQt(rounded_with_commas(value, decimals));
}

inline QString listed(const std::vector<double>& numbers)
{
    QStringList figures;
    for (const double number : numbers)
        figures << QString::number(number, 'g', 12);
    return figures.join(", ");
}

/// Throws UsageError for anything but numbers.
inline std::vector<double> numbersIn(const QString& text)
{
    static const QRegularExpression separator("[,;\\s]+");
    std::vector<double> numbers;
    for (const QString& word : text.split(separator, Qt::SkipEmptyParts)) {
        bool isNumber = false;
        numbers.push_back(word.toDouble(&isNumber));
        if (!isNumber)
            throw UsageError(
                QObject::tr("\"%1\" is not a number. Write metres, such as 2, 5, 7.5.").arg(word).toStdString());
    }
    return numbers;
}

} // namespace leadline::ui
