#include "ui/icons.h"

#include <QFile>
#include <QGuiApplication>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

// The macro that pulls resources out of a static library works only outside namespaces.
static void loadAssets()
{
    Q_INIT_RESOURCE(assets);
}

namespace leadline::ui {

QIcon themedIcon(const QString& name)
{
    loadAssets();
    QFile file(":/icons/" + name + ".svg");
    file.open(QIODevice::ReadOnly);
    QSvgRenderer drawing(
        file.readAll().replace("currentColor", QGuiApplication::palette().windowText().color().name().toLatin1()));
    QIcon icon;
    for (const int size : {16, 20, 40, 128}) {
        QPixmap pixmap(size, size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        drawing.render(&painter);
        painter.end();
        icon.addPixmap(pixmap);
    }
    return icon;
}

} // namespace leadline::ui
