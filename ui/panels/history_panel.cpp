#include "ui/panels/history_panel.h"

#include "ui/model/session.h"
#include "ui/words.h"

namespace leadline::ui {

HistoryPanel::HistoryPanel(Session& session)
{
    setObjectName("history");
    setWordWrap(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSpacing(1);
    connect(&session, &Session::stateChanged, this, [this, &session] { fill(session); });
    connect(this, &QListWidget::currentRowChanged, this, [&session](int row) {
        if (row >= 0)
            session.submit([row](Workbench& workbench) { return workbench.go_to(static_cast<std::size_t>(row)); });
    });
}

void HistoryPanel::fill(const Session& session)
{
    const QSignalBlocker quiet(this);
    const Settled& state = session.state();
    clear();
    addItem(tr("As surveyed"));
    for (const std::string& description : state.history) {
        auto* item = new QListWidgetItem(toQt(description), this);
        if (static_cast<std::size_t>(count()) > state.position + 1)
            item->setForeground(palette().placeholderText());
    }
    setCurrentRow(static_cast<int>(state.position));
}

} // namespace leadline::ui
