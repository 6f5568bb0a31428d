#pragma once

#include "render/picture.h"

#include <QImage>

// Between the renderer's pixels and Qt's.

namespace leadline::ui {

inline QColor toQt(Colour colour)
{
    return {colour.red, colour.green, colour.blue};
}

/// In the format that Qt draws fastest.
inline QImage toQt(const render::Picture& picture, double pixelRatio)
{
    QImage image = QImage(reinterpret_cast<const uchar*>(picture.pixels.data()), picture.viewport.width,
                          picture.viewport.height, qsizetype{3} * picture.viewport.width, QImage::Format_RGB888)
                       .convertToFormat(QImage::Format_RGB32);
    image.setDevicePixelRatio(pixelRatio);
    return image;
}

} // namespace leadline::ui
