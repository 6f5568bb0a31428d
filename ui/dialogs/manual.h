#pragma once

#include <QTextBrowser>

namespace leadline::ui {

/// The manual that is installed beside the program, in a window of its own.
class Manual : public QTextBrowser {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);

private:
    void setOut();
    QVariant loadResource(int type, const QUrl& name) override;
};

} // namespace leadline::ui
