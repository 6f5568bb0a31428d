#pragma once

#include "core/base/text.h"

#include <QFile>
#include <QString>

#include <cmath>
#include <filesystem>

// Between the core's text and Qt's.

namespace leadline::ui {

inline QString toQt(const std::string& text)
{
    return QString::fromStdString(text);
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

} // namespace leadline::ui
