#pragma once

#include <QWidget>

class QTextBrowser;

namespace leadline::ui {

class Session;
class SoundingActions;

/// All that is known of one selected sounding, or a summary of several, with the buttons that act on them.
class SelectionPanel : public QWidget {
    Q_OBJECT

public:
    SelectionPanel(Session& session, const SoundingActions& actions);

private:
    void describe();

    const Session& session_;
    QTextBrowser* text_;
};

} // namespace leadline::ui
