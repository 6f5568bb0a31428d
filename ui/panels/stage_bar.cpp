#include "ui/panels/stage_bar.h"

#include "ui/words.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace leadline::ui {

StageBar::StageBar()
    : stages_{{"data",
               tr("Data"),
               tr("See how the files were read, and settle doubts"),
               {"pan", "select", "identify", "ruler"},
               {"doubts", "table", "surveys", "water", "crossings", "coverage"}},
              {"clean",
               tr("Clean"),
               tr("Reject false soundings, and designate dangers"),
               {"pan", "select", "lasso", "identify", "slice", "ruler"},
               {"lines", "slice", "table", "needles", "coherence", "crossings", "doubts"},
               true},
              {"shape",
               tr("Shape"),
               tr("Simplify, smooth and edit the surface"),
               {"pan", "lasso", "identify", "steer", "brush", "edit", "flip", "breakline", "profile"},
               {"profile", "spline", "coverage"},
               false,
               "smooth"},
              {"chart",
               tr("Chart"),
               tr("Make it legible at a scale"),
               {"pan", "lasso", "identify", "steer", "contour", "sounding", "ruler"},
               {"legibility"},
               false,
               "generalise"},
              {"measure",
               tr("Measure"),
               tr("Volumes, differences and profiles"),
               {"pan", "lasso", "identify", "profile", "toe", "centre_line", "ruler"},
               {"volume", "dredging", "difference", "profile"},
               true},
              {"export",
               tr("Export"),
               tr("Write the chart, checked against every sounding"),
               {"pan", "identify"},
               {"products", "doubts"},
               true}},
      group_(new QActionGroup(this))
{
    setStyleSheet("QToolButton { border: none; border-radius: 4px; padding: 4px 6px }"
                  "QToolButton:hover, QToolButton:focus { background: rgba(43, 108, 176, 50) }"
                  "QToolButton:checked:enabled { background: #2b6cb0; color: white }");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 0, 4, 0);
    row->setSpacing(2);
    for (const Stage& stage : stages_) {
        if (row->count() > 0)
            row->addWidget(new QLabel("›"));
        QAction* action = group_->addAction(stage.title);
        action->setCheckable(true);
        action->setShortcut(QKeySequence(QString::number(group_->actions().size()).prepend("Alt+")));
        action->setToolTip(QString("%1 (%2)").arg(stage.help, action->shortcut().toString(QKeySequence::NativeText)));
        auto* button = new QToolButton;
        button->setObjectName(stage.name + "Stage");
        button->setDefaultAction(action);
        row->addWidget(button);
    }
    group_->actions().front()->setChecked(true);
    connect(group_, &QActionGroup::triggered, this, [this] { Q_EMIT chosen(current()); });
}

QList<QAction*> StageBar::stageActions() const
{
    return group_->actions();
}

const Stage& StageBar::current() const
{
    return stages_[group_->actions().indexOf(group_->checkedAction())];
}

void StageBar::choose(const QString& name)
{
    group_->actions()[std::ranges::find(stages_, name, &Stage::name) - stages_.begin()]->setChecked(true);
    Q_EMIT chosen(current());
}

void StageBar::setCount(const QString& name, std::size_t count)
{
    const auto stage = std::ranges::find(stages_, name, &Stage::name);
    group_->actions()[stage - stages_.begin()]->setText(
        count == 0 ? stage->title : QString("%1 (%2)").arg(stage->title, withCommas(count)));
}

} // namespace leadline::ui
