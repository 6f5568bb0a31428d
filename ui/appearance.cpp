#include "ui/appearance.h"

#include <QActionGroup>
#include <QApplication>
#include <QMenu>
#include <QSettings>
#include <QStyle>
#include <QToolTip>

namespace leadline::ui {

namespace {

QPalette paletteOf(QColor window, QColor base, QColor text)
{
    QPalette palette(window, window);
    const QColor faint((text.red() + window.red()) / 2, (text.green() + window.green()) / 2,
                       (text.blue() + window.blue()) / 2);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, faint);
    }
    const bool dark = text.lightness() > window.lightness();
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::Disabled, QPalette::Base, window);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::PlaceholderText, dark ? faint.lighter(120) : faint.darker(125));
    palette.setColor(QPalette::Highlight, QColor(0x2b, 0x6c, 0xb0));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, dark ? QColor(0x7f, 0xb8, 0xf0) : QColor(0x1d, 0x5a, 0x9c));
    return palette;
}

void applyAppearance(const QString& name)
{
    static const QString systemStyle = QApplication::style()->name();
    static const QPalette systemPalette = QApplication::palette();
    const QPalette palette = name == "dark"    ? paletteOf({0x30, 0x35, 0x3b}, {0x21, 0x25, 0x2a}, {0xe6, 0xe9, 0xec})
                             : name == "light" ? paletteOf({0xef, 0xf0, 0xf1}, Qt::white, {0x1b, 0x1f, 0x23})
                                               : systemPalette;
    // Other styles may ignore a palette.
    if (const QString style = name == "system" ? systemStyle : "fusion"; style != QApplication::style()->name())
        QApplication::setStyle(style);
    if (palette != QApplication::palette()) {
        QApplication::setPalette(palette);
        QToolTip::setPalette(palette);
        // A style sheet holds on to the palette that it was set under.
        for (QWidget* widget : QApplication::allWidgets())
            if (const QString sheet = widget->styleSheet(); !sheet.isEmpty())
                widget->setStyleSheet(sheet);
    }
}

} // namespace

void addAppearanceActions(QMenu& menu)
{
    auto* group = new QActionGroup(&menu);
    const QString chosen = QSettings().value("appearance", "system").toString();
    menu.addSeparator();
    for (const auto& choice : {std::pair<QString, QString>("system", QObject::tr("System Theme")),
                               {"light", QObject::tr("Light Theme")},
                               {"dark", QObject::tr("Dark Theme")}}) {
        QAction* action = menu.addAction(choice.second, &menu, [name = choice.first] {
            QSettings().setValue("appearance", name);
            applyAppearance(name);
        });
        action->setCheckable(true);
        action->setChecked(choice.first == chosen);
        group->addAction(action);
    }
    applyAppearance(chosen);
}

} // namespace leadline::ui
