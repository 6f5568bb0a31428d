#pragma once

#include <QWidget>

class QActionGroup;

namespace leadline::ui {

/// A part of the work, with what it brings forward. Everything else stays within reach of the menus and keys.
struct Stage {
    QString name;
    QString title;
    QString help;
    QStringList tools;
    QStringList pages;
    bool opensPage = false;     ///< its first
    const char* step = nullptr; ///< whose form it shows
};

/// The stages from data to export, as a row of buttons.
class StageBar : public QWidget {
    Q_OBJECT

public:
    StageBar();

    QList<QAction*> stageActions() const;
    const Stage& current() const;
    void choose(const QString& name);
    /// Shows beside a stage's title how much is left to decide there.
    void setCount(const QString& name, std::size_t count);

Q_SIGNALS:
    void chosen(const leadline::ui::Stage& stage);

private:
    QList<Stage> stages_;
    QActionGroup* group_;
};

} // namespace leadline::ui
