#include "ui/soundings/sounding_words.h"

#include "ui/model/document_mirror.h"
#include "ui/words.h"

#include <QDateTime>

namespace leadline::ui {

QString titleOf(Status status)
{
    return QStringList{QObject::tr("accepted"),
                       QObject::tr("designated"),
                       QObject::tr("rejected"),
                       QObject::tr("rejected: needle"),
                       QObject::tr("rejected: low coherence"),
                       QObject::tr("rejected: conflict")}
        .at(static_cast<qsizetype>(status));
}

QString statusText(const DocumentMirror& document, SoundingPlace place)
{
    const Status status = document.statusOf(place);
    if (is_rejected(status) || document.depthAt(document.catalogue().position(place)))
        return titleOf(status);
    return QObject::tr("%1, off the chart").arg(titleOf(status));
}

QString timeText(double seconds)
{
    // From 1990 to 2100. Seconds of a day or a week, and LAS's adjusted GPS time, are less.
    constexpr Range dates{6.3e8, 4.1e9};
    if (std::isnan(seconds))
        return {};
    if (seconds < dates.min || seconds > dates.max)
        return QObject::tr("%1 s").arg(seconds, 0, 'f', 2);
    return QDateTime::fromMSecsSinceEpoch(std::llround(1000 * seconds)).toUTC().toString("yyyy-MM-dd HH:mm:ss");
}

QString lineText(const Catalogue& catalogue, SoundingPlace place)
{
    if (const auto track = track_of(catalogue.tracks(), place))
        return toQt(catalogue.tracks()[*track].name);
    const Source& source = catalogue.source(place);
    const Index line = source.line.empty() ? no_index : source.line[place.index];
    return line < source.line_names.size() ? toQt(source.line_names[line]) : QString();
}

QString countOfSoundings(std::size_t count)
{
    return count == 1 ? QObject::tr("1 sounding") : QObject::tr("%1 soundings").arg(withCommas(count));
}

} // namespace leadline::ui
