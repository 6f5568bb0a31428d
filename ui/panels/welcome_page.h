#pragma once

#include <QWidget>

namespace leadline::ui {

class FileActions;

/// What the window shows while no survey is open.
class WelcomePage : public QWidget {
    Q_OBJECT

public:
    explicit WelcomePage(FileActions& files);
};

} // namespace leadline::ui
