#include "ui/dialogs/manual.h"

#include <QApplication>
#include <QDir>
#include <QShortcut>
#include <QTextBlock>
#include <QTextTable>

namespace leadline::ui {

namespace {

constexpr int pageWidth = 940;

} // namespace

Manual::Manual(QWidget* parent) : QTextBrowser(parent)
{
    setObjectName("manual");
    setWindowFlag(Qt::Window);
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Manual (Alt+Left goes back)"));
    resize(pageWidth + 70, 700);
    new QShortcut(Qt::Key_Escape, this, this, &QWidget::close);
    connect(this, &QTextBrowser::sourceChanged, this, &Manual::setOut);
    const QString index = QDir::cleanPath(QApplication::applicationDirPath() + "/../share/leadline/manual/README.md");
    if (QFile::exists(index))
        setSource(QUrl::fromLocalFile(index));
    else
        setPlainText(tr("The manual is not installed at %1.").arg(index));
}

void Manual::setOut()
{
    document()->setDocumentMargin(20);
    for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setCellPadding(4);
            format.setBorderCollapse(true);
            format.setBorderBrush(palette().mid());
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setCellSpacing(0);
            format.setTopMargin(8);
            format.setBottomMargin(8);
            table->setFormat(format);
        }
    }
    // Qt gives the headings of Markdown neither room nor anchors.
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() == 0)
            continue;
        QTextCursor cursor(block);
        QTextBlockFormat room;
        room.setTopMargin(16);
        room.setBottomMargin(6);
        cursor.mergeBlockFormat(room);
        QTextCharFormat anchor;
        anchor.setAnchor(true);
        anchor.setAnchorNames({block.text().toLower().remove(',').replace(' ', '-')});
        cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
        cursor.mergeCharFormat(anchor);
    }
    scrollToAnchor(source().fragment());
}

QVariant Manual::loadResource(int type, const QUrl& name)
{
    QVariant found = QTextBrowser::loadResource(type, name);
    QImage picture = type == QTextDocument::ImageResource ? QImage::fromData(found.toByteArray()) : QImage();
    if (picture.width() <= pageWidth)
        return found;
    picture = picture.scaledToWidth(qRound(pageWidth * devicePixelRatio()), Qt::SmoothTransformation);
    picture.setDevicePixelRatio(devicePixelRatio());
    return picture;
}

} // namespace leadline::ui
