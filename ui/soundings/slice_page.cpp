#include "ui/soundings/slice_page.h"

#include "core/base/round_number.h"
#include "ui/model/layers.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/viewpoint.h"
#include "ui/soundings/side_view.h"
#include "ui/soundings/sounding_words.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QToolButton>

namespace leadline::ui {

SlicePage::SlicePage(Session& session)
    : SidePage(session, "slice", tr("Slice"), tr("A strip of the survey from the side. The Slice tool (T) places it.")),
      width_(new QDoubleSpinBox)
{
    width_->setObjectName("sliceWidth");
    width_->setToolTip(tr("How thick the slice is, and how far each step takes it"));
    width_->setSuffix(tr(" m wide"));
    width_->setDecimals(1);
    width_->setRange(0.1, 99'999);
    width_->setKeyboardTracking(false);
    auto* turn = new QToolButton;
    turn->setObjectName("turnSlice");
    turn->setText(tr("Turn"));
    turn->setToolTip(tr("Turn the slice by a right angle, about the selection if there is one"));
    controls->insertWidget(2, width_);
    controls->insertWidget(3, turn);
    connect(&session.soundings(), &SoundingSelection::changed, this, [this] {
        if (isVisible())
            followSelection();
    });
    connect(turn, &QToolButton::clicked, this, &SlicePage::turn);
    connect(width_, &QDoubleSpinBox::valueChanged, this, &SlicePage::refreshIfShown);
    connect(width_, &QDoubleSpinBox::editingFinished, view, qOverload<>(&QWidget::setFocus));
    connect(&session.document(), &DocumentMirror::opened, this, [this, &session] {
        // Enough soundings abreast for a spike to stand out from them, and few enough for a slope to stay a line.
        constexpr double abreast = 12;
        const QSignalBlocker quiet(width_);
        width_->setValue(round_number_below(abreast * session.document().copy().spacing()));
    });
}

Slice SlicePage::slice() const
{
    return {session().selection().sliceAxis(), width_->value()};
}

void SlicePage::moveTo(const Slice& slice)
{
    session().selection().setSliceAxis(slice.axis);
    session().viewpoint().reveal(slice.axis.bounds());
}

void SlicePage::cutAcross()
{
    const Catalogue& catalogue = session().document().catalogue();
    const Box extent = session().document().copy().summary().extent.grown(same_position);
    const double y = session().viewpoint().extent().centre.y;
    Slice across{{{extent.min.x, y}, {extent.max.x, y}}, width_->value()};
    if (catalogue.within(across).empty())
        across = catalogue.next_slice(across, y < extent.centre().y ? 1 : -1).value_or(across);
    session().selection().setSliceAxis(across.axis);
}

void SlicePage::followSelection()
{
    const auto& selected = session().soundings().shared();
    if (selected->empty() || slice().axis.a == slice().axis.b)
        return;
    const Catalogue& catalogue = session().document().catalogue();
    Slice cut = slice();
    const Line outline = cut.outline();
    if (std::ranges::any_of(*selected,
                            [&](SoundingPlace place) { return ring_contains(outline, catalogue.position(place)); }))
        return;
    // Sideways, so that it keeps its place in the sweep; and along too, if the sounding lies beyond its ends.
    const Point p = catalogue.position(
        std::ranges::min(*selected, {}, [&](SoundingPlace place) { return catalogue.depth(place); }));
    const double along = cut.axis.nearest_fraction(p);
    const Point shift = p - between(cut.axis.a, cut.axis.b, along > 0 && along < 1 ? along : 0.5);
    session().selection().setSliceAxis({cut.axis.a + shift, cut.axis.b + shift});
}

void SlicePage::turn()
{
    const Segment axis = slice().axis;
    const std::vector<SoundingPlace>& selected = session().soundings().places();
    const Point middle =
        selected.empty() ? between(axis.a, axis.b, 0.5) : session().document().catalogue().position(selected.front());
    const Point half = Point{axis.a.y - axis.b.y, axis.b.x - axis.a.x} * 0.5;
    moveTo({{middle - half, middle + half}, width_->value()});
}

void SlicePage::step(int way)
{
    if (const auto next = session().document().catalogue().next_slice(slice(), way))
        moveTo(*next);
    else
        Q_EMIT session().remarked(tr("There are no more soundings that way."));
}

void SlicePage::refresh()
{
    if (slice().axis.a == slice().axis.b) {
        cutAcross(); // which comes back here
        return;
    }
    const Slice cut = slice();
    const Catalogue& catalogue = session().document().catalogue();
    std::vector<SideView::Seen> soundings;
    for (const Point along = cut.direction(); const SoundingPlace place : catalogue.within(cut))
        soundings.push_back({dot(catalogue.position(place) - cut.axis.a, along), place});
    caption->setText(countOfSoundings(soundings.size()));
    view->showSoundings({{0, cut.axis.a}, {distance(cut.axis.a, cut.axis.b), cut.axis.b}}, std::move(soundings));
    session().layers().annotate("slice", {selectionColour, {cut.axis.a}, {cut.outline()}});
}

void SlicePage::enter()
{
    // A slice that has just been drawn with the tool stays where it was put.
    const Segment axis = session().selection().sliceAxis();
    const bool drawn = axis.a != axis.b && (axis.a != left_.a || axis.b != left_.b);
    refresh();
    if (!drawn)
        followSelection();
}

void SlicePage::leave()
{
    left_ = slice().axis;
    session().layers().annotate("slice", {});
}

} // namespace leadline::ui
