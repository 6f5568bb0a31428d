#pragma once

#include <QWidget>

class QFormLayout;

namespace leadline::ui {

class Session;
struct Display;

/// What the views draw, and at which levels.
class LayersPanel : public QWidget {
    Q_OBJECT

public:
    explicit LayersPanel(Session& session);

private:
    void addSwitch(const char* name, const QString& title, const QString& help, bool Display::*setting);
    void addSoundingColouring();
    void addColouring();
    void requestTheme();
    void addExaggeration();
    void addLevels();

    Session& session_;
    QFormLayout* form_;
};

} // namespace leadline::ui
