#include "ui/panels/sources_panel.h"

#include "ui/dialogs/source_dialog.h"
#include "ui/model/document_mirror.h"
#include "ui/source_actions.h"
#include "ui/words.h"

#include <QListWidget>

namespace leadline::ui {

SourcesPanel::SourcesPanel(SourceActions& actions, const DocumentMirror& document)
    : ActionList("sources"), document_(document)
{
    list->setWordWrap(false);
    list->setTextElideMode(Qt::ElideMiddle);
    addRowAction("addSource", tr("Add Files…"), "add", Qt::Key_Insert, [&actions] { actions.chooseAndAdd(); });
    addRowAction("editSource", tr("Role and Reading…"), "settings", Qt::Key_F2,
                 [this, &actions] { actions.edit(chosen()); });
    addRowAction("readAgain", tr("Read the File Again"), "reload", Qt::Key_F5,
                 [this, &actions] { actions.readAgain(chosen()); });
    addRowAction("removeSource", tr("Remove"), "remove", Qt::Key_Delete,
                 [this, &actions] { actions.remove(chosen()); });
    connect(&document, &DocumentMirror::stateChanged, this, &SourcesPanel::fill);
    connect(
        list, &QListWidget::itemDoubleClicked, this, [this, &actions] { actions.edit(chosen()); },
        Qt::QueuedConnection);
    connect(list, &QListWidget::itemChanged, this, [this, &actions](QListWidgetItem* item) {
        list->setCurrentItem(item);
        actions.mute(chosen(), item->checkState() == Qt::Unchecked);
    });
}

SourceId SourcesPanel::chosen() const
{
    return list->currentItem() == nullptr ? 0 : list->currentItem()->data(Qt::UserRole).toUInt();
}

void SourcesPanel::fill()
{
    const SourceId before = chosen();
    const QSignalBlocker quiet(list);
    list->clear();
    for (const SourceFile& source : document_.state().sources) {
        QStringList facts{roleTitle(source.role)};
        if (const auto place = document_.survey().place_of(source.id)) {
            const Source& read = document_.survey().sources[*place];
            facts << (read.grid ? tr("%1 × %2 cells").arg(read.grid->columns).arg(read.grid->rows)
                                : tr("%1 soundings").arg(withCommas(read.depth.size())));
        }
        if (source.muted)
            facts << tr("muted");
        if (source.priority != 0)
            facts << tr("priority %1").arg(source.priority);
        for (const std::string& text : {source.reading.units, source.datum, source.date})
            if (!text.empty())
                facts << toQt(text);
        auto* item = new QListWidgetItem(fromPath(source.path.filename()) + "\n" + facts.join(", "), list);
        item->setData(Qt::UserRole, source.id);
        item->setToolTip("<p>" + tr("Source %1: %2").arg(source.id).arg(fromPath(source.path)).toHtmlEscaped() +
                         "<br>" + facts.join(", ").toHtmlEscaped());
        item->setCheckState(source.muted ? Qt::Unchecked : Qt::Checked);
        if (source.muted)
            item->setForeground(palette().placeholderText());
        if (list->count() == 1 || source.id == before)
            list->setCurrentItem(item);
    }
}

} // namespace leadline::ui
