#include "ui/soundings/sounding_actions.h"

#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/selection_model.h"
#include "ui/model/session.h"
#include "ui/model/sounding_selection.h"
#include "ui/soundings/sounding_words.h"
#include "ui/worker/curation.h"

#include <QInputDialog>

namespace leadline::ui {

SoundingActions::SoundingActions(Session& session, QWidget& window)
    : QObject(&window), session_(session), window_(window)
{
    add("reject", tr("&Reject"), Qt::Key_R, tr("Flag the selected soundings as wrong. They are kept."),
        [this] { decide(Status::rejected); });
    add("accept", tr("&Accept"), Qt::Key_A, tr("Accept them again, or take a designation back"),
        [this] { decide(Status::accepted); });
    add("designate", tr("&Designate"), Qt::Key_D, tr("Confirm the shoalest as a danger, which every chart prints"),
        [this] { decide(Status::designated); });
    add("shift", tr("S&hift…"), Qt::Key_H, tr("Add to their depths, as for a wrong draft"), [this] { shift(); });
}

void SoundingActions::add(const char* name, const QString& title, Qt::Key key, const QString& help,
                          const std::function<void()>& action)
{
    QAction* added = actions_.emplace_back(new QAction(title, this));
    added->setData(name);
    added->setShortcut(key);
    added->setStatusTip(help);
    added->setEnabled(false);
    connect(added, &QAction::triggered, this, action);
    connect(&session_.soundings(), &SoundingSelection::changed, added,
            [this, added] { added->setEnabled(!session_.soundings().places().empty()); });
}

void SoundingActions::decide(Status status)
{
    // The worker chooses among them, since an earlier job may be changing their statuses just now.
    session_.jobs().submit([status, catalogue = session_.document().sharedCatalogue(),
                            places = session_.soundings().shared()](Workbench& workbench) {
        const Ruling ruling = ruling_on(workbench.document(), names_of(*catalogue, *places), status);
        std::string done =
            ruling.step.soundings.empty() ? tr("That changed no sounding").toStdString() : workbench.run(ruling.step);
        if (ruling.spared == 0)
            return done;
        return done + tr(". Spared as designated: %1").arg(countOfSoundings(ruling.spared)).toStdString();
    });
    // A lasso that was drawn for this must not go on to limit the next step.
    if (!session_.selection().region().everywhere())
        session_.selection().setRegion({});
}

void SoundingActions::shift()
{
    Step step{"offset"};
    step.soundings = names_of(session_.document().catalogue(), session_.soundings().places());
    constexpr double furthest = 1000;
    bool accepted = false;
    const double metres = QInputDialog::getDouble(&window_, tr("Shift %1").arg(countOfSoundings(step.soundings.size())),
                                                  tr("Metres to add to each depth. Positive is deeper."), 0, -furthest,
                                                  furthest, 3, &accepted, {}, 0.05);
    if (!accepted || metres == 0)
        return;
    step.values["metres"] = std::vector{metres};
    session_.jobs().run(step);
    session_.selection().setRegion({});
}

} // namespace leadline::ui
