#include "ui/model/editor_terms.h"

#include "core/io/read_options.h"

#include <QCoreApplication>
#include <QRegularExpression>

namespace leadline::ui {

QString inEditorTerms(const std::string& message)
{
    QString text = QString::fromStdString(message);
    if (!text.contains("--"))
        return text;
    static const QRegularExpression accepting("(give )?--accept [a-z-]+");
    text.replace(accepting, QObject::tr("accept the doubt"));
    for (const auto& [flag, field] : {std::pair(" --tide-column", QObject::tr("“Column of levels”")),
                                      {" --tide-units", QObject::tr("“Unit of levels”")},
                                      {" --tide-zone", QObject::tr("“Gauge's zone”")},
                                      {" --tide-date", QObject::tr("“Gauge's first day”")},
                                      {" --tide-datum", QObject::tr("“Reading at the datum”")},
                                      {" --tide-at X,Y", QObject::tr("“Gauge's position”")},
                                      {" --tide", QObject::tr("a tide gauge")}})
        text.replace(flag, " " + field);
    text.replace(" --bed", " " + QObject::tr("the step of that name"));
    text.replace(" --scale", " " + QObject::tr("a scale in Chart Settings"));
    text.replace(" --high-water", " " + QObject::tr("“High water”"));
    text.replace(" --land", " " + QObject::tr("a source of land"));
    text.replace(" --out-crs", " " + QObject::tr("the CRS in Chart Settings"));

    // With a value to choose, or with a placeholder, which says nothing here.
    static const QRegularExpression flag(R"((?<![^\s(])--([a-z-]+)(?: (?:FILE|X,Y,Z|YYYY-MM-DD)|)"
                                         R"( (depth|elevation|local|hull|fathom|ft|m|EPSG:\d+)\b)?)");
    for (QRegularExpressionMatch found = flag.match(text); found.hasMatch();
         found = flag.match(text, found.capturedStart() + 1)) {
        const auto option = std::ranges::find(read_option_table(), found.captured(1).toStdString(), &ReadOption::name);
        if (option != read_option_table().end())
            text.replace(found.capturedStart(), found.capturedLength(),
                         found.captured(2).isEmpty()
                             ? QObject::tr("“%1”").arg(QCoreApplication::translate("Declared", option->title))
                             : QObject::tr("“%1: %2”")
                                   .arg(QCoreApplication::translate("Declared", option->title), found.captured(2)));
    }
    return text;
}

bool namesReadOption(const std::string& message)
{
    return std::ranges::any_of(read_option_table(), [&](const ReadOption& option) {
        return message.find(std::string(" --") + option.name) != std::string::npos;
    });
}

} // namespace leadline::ui
