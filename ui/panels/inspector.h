#pragma once

#include <QTextBrowser>

namespace leadline::ui {

class Session;

/// The figures of the surface, and how each file was read.
class Inspector : public QTextBrowser {
    Q_OBJECT

public:
    explicit Inspector(Session& session);

private:
    QString surfaceFigures() const;
    QString sourceNotes() const;

    const Session& session_;
};

} // namespace leadline::ui
