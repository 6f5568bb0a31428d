#include "ui/icons.h"

#include <QFile>
#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

// The macro that pulls resources out of a static library works only outside namespaces.
static void loadAssets()
{
    Q_INIT_RESOURCE(assets);
}

namespace leadline::ui {

namespace {

/// Draws at each size and in the palette of the moment, so icons are sharp on any screen and follow the theme.
class InkedIcon : public QIconEngine {
public:
    explicit InkedIcon(QByteArray drawing) : drawing_(std::move(drawing)) {}

    void paint(QPainter* painter, const QRect& frame, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor ink = QGuiApplication::palette().color(QPalette::Active, QPalette::WindowText);
        painter->save();
        painter->setOpacity(mode == QIcon::Disabled ? 0.35 : 1);
        QSvgRenderer(QByteArray(drawing_).replace("currentColor", ink.name().toLatin1())).render(painter, frame);
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override
    {
        const int side = std::min(size.width(), size.height());
        QPixmap picture(side, side);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

    QList<QSize> availableSizes(QIcon::Mode /*mode*/, QIcon::State /*state*/) override
    {
        return {{32, 32}, {128, 128}};
    }
    QIconEngine* clone() const override { return new InkedIcon(drawing_); }

private:
    QByteArray drawing_;
};

} // namespace

QIcon themedIcon(const QString& name)
{
    loadAssets();
    QFile file(":/icons/" + name + ".svg");
    file.open(QIODevice::ReadOnly);
    return QIcon(new InkedIcon(file.readAll()));
}

} // namespace leadline::ui
