#include "ui/panels/history_panel.h"

#include "ui/dialogs/step_dialog.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/session.h"
#include "ui/views/marks.h"
#include "ui/words.h"
#include "ui/worker/curation.h"

#include <QListWidget>

namespace leadline::ui {
namespace {

/// Which soundings a step is about, if they are of one source.
QString subjectOf(const Step& step, const Survey& survey)
{
    const SourceId id = step.soundings.empty() ? 0 : step.soundings.front().id.source;
    const auto place = survey.place_of(id);
    if (!place || step.soundings.back().id.source != id)
        return {};
    const Source& source = survey.sources[*place];
    QStringList words;
    if (survey.sources.size() > 1)
        words << toQt(source.name);
    if (const auto i = step.soundings.size() == 1 ? source.sounding_at(step.soundings[0].id.row) : std::nullopt)
        words << HistoryPanel::tr("%1 m").arg(figure(source.depth[*i]));
    return words.join(", ");
}

bool namesAbsentDangers(const Step& step, const Survey& survey)
{
    return step.name == "designate" && std::ranges::any_of(step.soundings, [&](const NamedSounding& named) {
               return !survey.place_of(named.id.source);
           });
}

} // namespace

HistoryPanel::HistoryPanel(Session& session)
    : ActionList("history"), jobs_(session.jobs()), document_(session.document()), layers_(session.layers()),
      goTo_(addRowAction("goToStep", tr("Go to This Step"), "go_to", {}, [this] { goToChosen(); })),
      edit_(addRowAction("editStep", tr("Change Its Settings…"), "settings", Qt::Key_F2, [this] { editChosen(); })),
      up_(addRowAction("stepUp", tr("Move Up"), "up", Qt::CTRL | Qt::Key_Up, [this] { moveChosen(-1); })),
      down_(addRowAction("stepDown", tr("Move Down"), "down", Qt::CTRL | Qt::Key_Down, [this] { moveChosen(1); })),
      delete_(addRowAction("deleteStep", tr("Delete"), "remove", Qt::Key_Delete,
                           [this] {
                               const std::size_t place = chosen().value();
                               change(place, [place](Document& edited, Progress& progress) {
                                   edited.delete_steps(place, 1, progress);
                               });
                           })),
      deleteWaiting_(addRowAction("deleteWaiting", tr("Delete the Steps That Wait"), {}, {},
                                  [this] {
                                      jobs_.change([](Document& edited, Progress& progress) {
                                          const History& history = edited.history();
                                          edited.delete_steps(history.position,
                                                              history.entries.size() - history.position, progress);
                                      });
                                  })),
      compare_(
          addRowAction("compare", tr("Compare Before and After"), "compare", Qt::Key_Backslash, [this] { compare(); }))
{
    compare_->setCheckable(true);
    compare_->setShortcutContext(Qt::WindowShortcut);
    connect(&document_, &DocumentMirror::stateChanged, this, &HistoryPanel::fill);
    connect(list, &QListWidget::currentRowChanged, this, &HistoryPanel::compare);
    connect(list, &QListWidget::currentRowChanged, this, &HistoryPanel::updateActions);
    connect(list, &QListWidget::itemActivated, this, &HistoryPanel::goToChosen);
    connect(list, &QListWidget::itemChanged, this, [this](QListWidgetItem* item) {
        const auto place = static_cast<std::size_t>(list->row(item) - 1);
        list->setCurrentItem(item);
        change(place, [place, muted = item->checkState() == Qt::Unchecked](Document& edited, Progress& progress) {
            edited.mute_step(place, muted, progress);
        });
    });
    updateActions();
}

void HistoryPanel::fill()
{
    const Settled& state = document_.state();
    // The choice stays with a step that is being worked on, and else follows the position.
    const bool sameSteps = static_cast<std::size_t>(list->count()) == state.steps.size() + 1;
    const int row = sameSteps && list->property("position") == qulonglong{state.position}
                        ? list->currentRow()
                        : static_cast<int>(state.position);
    list->setProperty("position", qulonglong{state.position});
    {
        const QSignalBlocker quiet(list);
        list->clear();
        list->addItem(tr("As surveyed"));
        for (const Step& step : state.steps) {
            auto* item = new QListWidgetItem(toQt(step.description()), list);
            item->setCheckState(step.muted ? Qt::Unchecked : Qt::Checked);
            item->setToolTip(tr("Untick it to mute it. Double-click to go to it."));
            if (step.muted || static_cast<std::size_t>(list->count()) > state.position + 1)
                item->setForeground(palette().placeholderText());
            if (const QString subject = subjectOf(step, document_.survey()); !subject.isEmpty())
                item->setText(item->text() + "\n" + subject);
            const QString problem = !step.muted && namesAbsentDangers(step, document_.survey())
                                        ? tr("Not on the chart: its source is muted or removed.")
                                        : inEditorTerms(step.problem);
            if (!problem.isEmpty()) {
                item->setText(tr("⚠ %1\n%2").arg(item->text(), problem));
                item->setForeground(dangerColour);
            }
        }
        QFont present = list->font();
        present.setBold(true);
        list->item(static_cast<int>(state.position))->setFont(present);
    }
    list->setCurrentRow(row);
    updateActions();
    compare();
}

std::optional<std::size_t> HistoryPanel::chosen() const
{
    if (list->currentRow() < 1 || static_cast<std::size_t>(list->currentRow()) > document_.state().steps.size())
        return std::nullopt;
    return list->currentRow() - 1;
}

void HistoryPanel::updateActions()
{
    const Settled& state = document_.state();
    const std::optional<std::size_t> place = chosen();
    goTo_->setEnabled(list->currentRow() >= 0);
    edit_->setEnabled(place && StepDialog::hasFields(state.steps[*place].type()));
    up_->setEnabled(place && *place > 0);
    down_->setEnabled(place && *place + 1 < state.steps.size());
    delete_->setEnabled(place.has_value());
    compare_->setEnabled(state.position > 0);
    deleteWaiting_->setEnabled(state.position < state.steps.size());
}

void HistoryPanel::change(std::size_t place, const std::function<void(Document&, Progress&)>& make)
{
    jobs_.change([place, make, shown = document_.state().steps.at(place)](Document& document, Progress& progress) {
        // An earlier job may have put another step there.
        const std::vector<History::Entry>& entries = document.history().entries;
        if (place >= entries.size() || entries[place].step.name != shown.name ||
            entries[place].step.values != shown.values)
            throw UsageError(tr("The history has changed meanwhile. Choose the step again.").toStdString());
        make(document, progress);
    });
}

void HistoryPanel::goToChosen()
{
    jobs_.submit([position = static_cast<std::size_t>(list->currentRow())](Workbench& workbench) {
        return workbench.go_to(position);
    });
}

void HistoryPanel::compare()
{
    const Settled& state = document_.state();
    if (!compare_->isChecked() || state.position == 0) {
        compare_->setChecked(false);
        jobs_.withdraw("comparison");
        if (layers_.comparison().before) {
            layers_.dropTheme("comparison");
            layers_.setComparison({});
        }
        return;
    }
    // A step that waits has no after yet, so the last that has run stands in.
    const std::size_t place = std::min(chosen().value_or(0), state.position - 1);
    jobs_.inquire(
        "comparison",
        [place](Workbench& workbench) { return before_step(workbench.document(), place, workbench.progress()); },
        [this, step = toQt(state.steps[place].description())](const Earlier& earlier) {
            layers_.setComparison({step, earlier.contours});
            layers_.setTheme("comparison", {tr("Now shoaler by (m)"),
                                            diverging_scale(usual_limit(earlier.lift->values)), earlier.lift});
            Display display = layers_.display();
            display.colouring = "comparison";
            layers_.setDisplay(display);
        });
}

void HistoryPanel::editChosen()
{
    const std::size_t place = chosen().value();
    StepDialog dialog(this, document_.state().steps[place]);
    if (dialog.exec() != QDialog::Accepted || place >= document_.state().steps.size())
        return;
    change(place, [place, step = dialog.step()](Document& document, Progress& progress) {
        document.change_step(place, step, progress);
    });
}

void HistoryPanel::moveChosen(int places)
{
    const std::size_t from = chosen().value();
    const std::size_t to = places < 0 ? from - 1 : from + 1;
    change(from, [from, to](Document& document, Progress& progress) { document.move_step(from, to, progress); });
    list->setCurrentRow(list->currentRow() + places);
}

} // namespace leadline::ui
