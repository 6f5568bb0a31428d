#include "ui/soundings/selection_panel.h"

#include "ui/model/document_mirror.h"
#include "ui/model/session.h"
#include "ui/model/sounding_selection.h"
#include "ui/soundings/sounding_actions.h"
#include "ui/soundings/sounding_words.h"
#include "ui/words.h"

#include <QGridLayout>
#include <QPushButton>
#include <QTextBrowser>

namespace leadline::ui {
namespace {

/// Empty for an empty value.
QString fact(const QString& name, const QString& value)
{
    if (value.isEmpty())
        return {};
    return QString("<tr><td>%1&nbsp;</td><td align=right>%2</td></tr>").arg(name, value.toHtmlEscaped());
}

QString inMetres(double value)
{
    return std::isnan(value) ? QString() : SelectionPanel::tr("%1 m").arg(figure(value));
}

QString factsOfOne(const DocumentMirror& document, SoundingPlace place)
{
    const Catalogue& catalogue = document.catalogue();
    const Point p = catalogue.position(place);
    return fact(SelectionPanel::tr("Status"), statusText(document, place)) +
           fact(SelectionPanel::tr("Corrected depth"), inMetres(catalogue.depth(place))) +
           fact(SelectionPanel::tr("Raw depth"), inMetres(catalogue.raw_depth(place))) +
           fact(SelectionPanel::tr("Source"), toQt(catalogue.source(place).name)) +
           fact(SelectionPanel::tr("Row"), withCommas(catalogue.source(place).id_of(place.index).row)) +
           fact(SelectionPanel::tr("Line"), lineText(catalogue, place)) +
           fact(SelectionPanel::tr("Time"), timeText(catalogue.value(&Source::time, place))) +
           fact(SelectionPanel::tr("Beam"), figure(catalogue.value(&Source::beam, place), 0)) +
           fact(SelectionPanel::tr("Uncertainty, 1σ"), inMetres(catalogue.value(&Source::uncertainty, place))) +
           fact(SelectionPanel::tr("Coherence"), figure(catalogue.value(&Source::coherence, place))) +
           fact(SelectionPanel::tr("Surface here"), inMetres(document.depthAt(p).value_or(no_value))) +
           fact(SelectionPanel::tr("Easting"), QString::number(p.x, 'f', 2)) +
           fact(SelectionPanel::tr("Northing"), QString::number(p.y, 'f', 2));
}

QString factsOfSeveral(const DocumentMirror& document, std::span<const SoundingPlace> places)
{
    const Catalogue& catalogue = document.catalogue();
    Range depths;
    Range times;
    double sum = 0;
    std::size_t rejected = 0;
    std::size_t designated = 0;
    QStringList sources;
    for (Index source = no_index; const SoundingPlace place : places) {
        depths.add(catalogue.depth(place));
        times.add(catalogue.value(&Source::time, place));
        sum += catalogue.depth(place);
        rejected += is_rejected(document.statusOf(place)) ? 1U : 0U;
        designated += document.statusOf(place) == Status::designated ? 1U : 0U;
        if (std::exchange(source, place.source) != place.source)
            sources << toQt(catalogue.source(place).name);
    }
    const auto ifAny = [](std::size_t count) { return count > 0 ? withCommas(count) : QString(); };
    return fact(SelectionPanel::tr("Rejected"), ifAny(rejected)) +
           fact(SelectionPanel::tr("Designated"), ifAny(designated)) +
           fact(SelectionPanel::tr("Shoalest"), inMetres(depths.min)) +
           fact(SelectionPanel::tr("Mean"), inMetres(sum / double(places.size()))) +
           fact(SelectionPanel::tr("Deepest"), inMetres(depths.max)) +
           fact(SelectionPanel::tr("From"), sources.join(", ")) +
           (times.empty() ? QString()
                          : fact(SelectionPanel::tr("First"), timeText(times.min)) +
                                fact(SelectionPanel::tr("Last"), timeText(times.max)));
}

} // namespace

SelectionPanel::SelectionPanel(Session& session, const SoundingActions& actions)
    : session_(session), text_(new QTextBrowser)
{
    text_->setObjectName("selection");
    text_->setMinimumHeight(40);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(4, 4, 4, 2);
    grid->setSpacing(3);
    for (int place = 0; QAction * action : actions.actions()) {
        auto* button = new QPushButton(QString("%1 (%2)").arg(action->iconText(), action->shortcut().toString()));
        button->setObjectName(action->data().toString() + "Soundings");
        button->setToolTip(action->statusTip());
        button->setFocusPolicy(Qt::TabFocus);
        button->setEnabled(false);
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
        grid->addWidget(button, place / 2, place % 2);
        ++place;
    }
    grid->addWidget(text_, 2, 0, 1, 2);
    connect(&session.soundings(), &SoundingSelection::changed, this, &SelectionPanel::describe);
    connect(&session.document(), &DocumentMirror::stateChanged, this, &SelectionPanel::describe);
}

void SelectionPanel::describe()
{
    const std::vector<SoundingPlace>& places = session_.soundings().places();
    if (places.empty()) {
        text_->setHtml(tr("<p>No sounding is selected. Click one, or drag round some with Select (E) or Lasso (L). "
                          "Shift adds, and Ctrl takes away.</p><p>In a side view, just drag. The wheel zooms there, "
                          "with Ctrl in depth; the right button pans, and a double click shows all.</p>"));
        return;
    }
    text_->setHtml(QString("<table width=100%><tr><td colspan=2><b>%1</b></td></tr>%2</table>")
                       .arg(countOfSoundings(places.size()), places.size() == 1
                                                                 ? factsOfOne(session_.document(), places.front())
                                                                 : factsOfSeveral(session_.document(), places)));
}

} // namespace leadline::ui
