#include "ui/soundings/side_view.h"

#include "core/base/round_number.h"
#include "render/sounding_marks.h"
#include "ui/drawing/images.h"
#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/session.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/viewpoint.h"
#include "ui/views/marks.h"

#include <QMouseEvent>
#include <QPainter>

namespace leadline::ui {
namespace {

constexpr Colour plotGround = Colour::of(0xffffff);

/// Round values within a range, about `pixels` apart where it is `length` pixels long.
std::vector<double> ticksWithin(const Range& range, double length, double pixels)
{
    const double step = round_number_below(2 * range.span() * pixels / std::max(length, pixels));
    std::vector<double> ticks;
    for (auto i = std::llround(std::ceil(range.min / step)); double(i) * step <= range.max; ++i)
        ticks.push_back(double(i) * step);
    return ticks;
}

Range zoomedAbout(const Range& range, double fixed, double factor)
{
    constexpr Range spans{0.02, 1e8}; // metres
    factor = range.span() / std::clamp(range.span() / factor, spans.min, spans.max);
    return {fixed + (range.min - fixed) / factor, fixed + (range.max - fixed) / factor};
}

QPolygonF outlineOf(const QPolygonF& path, bool lasso)
{
    return lasso ? path : QPolygonF(QRectF(path.front(), path.back()).normalized());
}

} // namespace

SideView::SideView(Session& session, const char* name) : session_(session)
{
    setObjectName(name);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::CrossCursor);
    setMinimumSize(150, 70);
    connect(&session.document(), &DocumentMirror::surveyChanged, this, [this] { soundings_.clear(); });
    connect(&session.soundings(), &SoundingSelection::changed, this, &SideView::redraw);
    connect(&session.layers(), &Layers::displayChanged, this, &SideView::redraw);
}

void SideView::showSoundings(std::vector<Station> course, std::vector<Seen> soundings)
{
    const bool same = std::ranges::equal(course, course_, {}, &Station::position, &Station::position);
    course_ = std::move(course);
    soundings_ = std::move(soundings);
    note_.clear();
    if (!same)
        fitAll();
    const Range before = depths_;
    fitDepths();
    // The dots stay under the mouse, unless a rejected spike has been taking up most of the scale.
    constexpr double leastShare = 0.3;
    if (same && depths_.min >= before.min && depths_.max <= before.max && depths_.span() > leastShare * before.span())
        depths_ = before;
    redraw();
}

void SideView::showNote(const QString& note)
{
    course_.clear();
    soundings_.clear();
    note_ = note;
    update();
}

QRectF SideView::plotArea() const
{
    const int digit = fontMetrics().horizontalAdvance('0');
    return rect().adjusted(7 * digit, 2, -2, -fontMetrics().height() - 3);
}

QPointF SideView::pixelOf(double along, double depth) const
{
    const QRectF area = plotArea();
    return {area.left() + (along - along_.min) / along_.span() * area.width(),
            area.top() + (depth - depths_.min) / depths_.span() * area.height()};
}

QPointF SideView::pixelOf(const Seen& seen) const
{
    QPointF pixel = pixelOf(seen.along, session_.document().catalogue().depth(seen.place));
    // The scale leaves rejected soundings out. They stand at its edge, where they can still be picked.
    if (!depthsChosen_)
        pixel.setY(std::clamp(pixel.y(), plotArea().top() + 4, plotArea().bottom() - 4));
    return pixel;
}

Point SideView::valueAt(QPointF pixel) const
{
    const QRectF area = plotArea();
    return {along_.min + (pixel.x() - area.left()) / area.width() * along_.span(),
            depths_.min + (pixel.y() - area.top()) / area.height() * depths_.span()};
}

Point SideView::positionAt(double along) const
{
    const auto next = std::ranges::upper_bound(course_, along, {}, &Station::along);
    if (next == course_.begin() || next == course_.end())
        return (next == course_.end() ? course_.back() : course_.front()).position;
    const Station& last = next[-1];
    return between(last.position, next->position, (along - last.along) / (next->along - last.along));
}

bool SideView::shows(SoundingPlace place) const
{
    return session_.layers().display().rejected || !is_rejected(session_.document().statusOf(place));
}

void SideView::fitAll()
{
    const double length = course_.empty() ? 0 : course_.back().along;
    const double margin = std::max(0.01 * length, 0.5);
    along_ = {-margin, length + margin};
    depthsChosen_ = false;
}

void SideView::fitDepths()
{
    if (depthsChosen_)
        return;
    Range accepted;
    Range all;
    for (const auto& [along, place] : soundings_) {
        if (along < along_.min || along > along_.max)
            continue;
        all.add(session_.document().catalogue().depth(place));
        if (!is_rejected(session_.document().statusOf(place)))
            accepted.add(session_.document().catalogue().depth(place));
    }
    if (all.empty())
        return;
    const Range& fitted = accepted.empty() ? all : accepted;
    const double margin = std::max(0.12 * fitted.span(), 0.05);
    depths_ = {fitted.min - margin, fitted.max + margin};
}

void SideView::markSuspects(std::vector<SoundingPlace> suspects)
{
    suspects_ = std::move(suspects);
    update();
}

void SideView::redraw()
{
    picture_ = {};
    update();
}

std::vector<SideView::Station> SideView::stationsInSight() const
{
    // The course's own stations are at a line's soundings, and without them the surface would stop short of a spike.
    std::vector<Station> stations;
    std::ranges::copy_if(course_, std::back_inserter(stations), [this](const Station& station) {
        return station.along >= along_.min && station.along <= along_.max;
    });
    const QRectF area = plotArea();
    for (int x = 0; x <= area.width(); ++x)
        if (const double along = valueAt({area.left() + x, 0}).x; along > 0 && along < course_.back().along)
            stations.push_back({along, positionAt(along)});
    std::ranges::stable_sort(stations, {}, &Station::along);
    return stations;
}

void SideView::drawSoundings()
{
    const DocumentMirror& document = session_.document();
    const QRectF area = plotArea();
    const double ratio = devicePixelRatio();
    const QSize size = (area.size() * ratio).toSize();
    render::Picture picture{{{}, size.width(), size.height()},
                            std::vector(static_cast<std::size_t>(size.width() * size.height()), plotGround)};
    const auto inPicture = [&](QPointF pixel) {
        return Point{pixel.x() - area.left(), pixel.y() - area.top()} * ratio;
    };

    render::Pen grid(picture, {Colour::of(0xe3e6e9), ratio});
    for (const double depth : ticksWithin(depths_, area.height(), 28))
        grid.segment(inPicture(pixelOf(along_.min, depth)), inPicture(pixelOf(along_.max, depth)));
    grid.lift();
    render::Pen surface(picture, {Colour::of(0x98a1aa), 1.2 * ratio});
    std::optional<Point> last;
    for (const Station& station : stationsInSight()) {
        const auto depth = document.depthAt(station.position);
        const auto pixel = depth ? std::optional(inPicture(pixelOf(station.along, *depth))) : std::nullopt;
        if (last && pixel)
            surface.segment(*last, *pixel);
        last = pixel;
    }
    surface.lift();

    // Of the soundings that fall on one pixel, one of each kind is drawn.
    render::SoundingMarks marks{.dots = {}, .radius = soundings_.size() > 20'000 ? 1.1 : 1.9};
    std::vector<std::uint8_t> drawn(picture.pixels.size());
    std::map<SoundingPlace, Point> pixels;
    for (const Seen& seen : soundings_) {
        const QPointF pixel = pixelOf(seen);
        const Point at = inPicture(pixel);
        if (!(at.x >= 0 && at.y >= 0 && at.x < size.width() && at.y < size.height()) || !shows(seen.place))
            continue;
        std::uint8_t& kinds = drawn[std::size_t(at.y) * std::size_t(size.width()) + std::size_t(at.x)];
        const auto add = [&](std::vector<SoundingPlace>& list, std::uint8_t kind) {
            if ((kinds & kind) == 0) {
                list.push_back(seen.place);
                pixels[seen.place] = at;
            }
            kinds |= kind;
        };
        const Status status = document.statusOf(seen.place);
        add(is_rejected(status) ? marks.rejected : marks.dots, is_rejected(status) ? 1 : 2);
        if (status == Status::designated)
            add(marks.designated, 4);
        if (session_.soundings().contains(seen.place))
            add(marks.selected, 8);
    }
    // Depth is an axis here, so colour is free to tell the sources apart.
    render::SoundingColouring colouring = session_.layers().display().soundingColouring;
    if (colouring == render::SoundingColouring::depth && std::ranges::any_of(soundings_, [this](const Seen& seen) {
            return seen.place.source != soundings_[0].place.source;
        }))
        colouring = render::SoundingColouring::source;
    const render::SoundingColours colours(colouring, document.catalogue(), document.sharedVerdicts()->statuses,
                                          {{0x17508f, 0x17508f}, {}});
    render::draw_marks(picture, marks, colours, {ratio}, [&](SoundingPlace place) { return pixels.at(place); });
    picture_ = toQt(picture, ratio);
}

void SideView::paintSuspects(QPainter& painter) const
{
    constexpr double radius = 5; // pixels
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(plotArea());
    painter.setPen(QPen(QColor(0xc0, 0x26, 0x26), 1.2));
    std::optional<QPointF> last; // a long run gets a chain of rings, and no blot
    for (const Seen& seen : soundings_)
        if (std::ranges::binary_search(suspects_, seen.place) &&
            (!last || (pixelOf(seen) - *last).manhattanLength() > radius))
            painter.drawEllipse(last.emplace(pixelOf(seen)), radius, radius);
    painter.restore();
}

void SideView::paintAxes(QPainter& painter) const
{
    const QRectF area = plotArea();
    const double line = fontMetrics().height();
    painter.setPen(palette().color(QPalette::Mid));
    painter.drawRect(area);
    painter.setPen(palette().color(QPalette::WindowText));
    for (const double depth : ticksWithin(depths_, area.height(), 28))
        if (const double top = pixelOf(0, depth).y() - line / 2; top >= 0)
            painter.drawText(QRectF(0, top, area.left() - 4, line), Qt::AlignRight | Qt::TextDontClip,
                             QString::number(depth));
    for (const double along : ticksWithin(along_, area.width(), 90)) {
        const double x = pixelOf(along, 0).x();
        const QString text = tr("%1 m").arg(along, 0, 'g', 9);
        painter.drawLine(QPointF(x, area.bottom()), QPointF(x, area.bottom() + 3));
        if (const double half = fontMetrics().horizontalAdvance(text) / 2.0; x + half < width())
            painter.drawText(QPointF(x - half, area.bottom() + line), text);
    }
}

void SideView::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    if (course_.empty()) {
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, note_);
        return;
    }
    if (picture_.isNull())
        drawSoundings();
    painter.drawImage(plotArea().topLeft(), picture_);
    paintSuspects(painter);
    paintAxes(painter);
    if (dragged_.size() > 1) {
        painter.setPen(QPen(selectionColour, 1.2, Qt::DashLine));
        painter.setBrush(QColor(selectionColour.red(), selectionColour.green(), selectionColour.blue(), 34));
        painter.drawPolygon(outlineOf(dragged_, session_.soundings().lassoing()));
    }
}

void SideView::resizeEvent(QResizeEvent* /*event*/)
{
    redraw();
}

void SideView::select(Qt::KeyboardModifiers modifiers)
{
    const QPolygonF path = std::exchange(dragged_, {});
    const QPolygonF outline = outlineOf(path, session_.soundings().lassoing());
    const QRectF reach = outline.boundingRect();
    const bool click = reach.width() + reach.height() < 5;
    double nearest = 8; // pixels
    std::vector<SoundingPlace> places;
    for (const Seen& seen : soundings_) {
        const QPointF pixel = pixelOf(seen);
        // What is out of sight is never selected, though the drag may have gone beyond the plot.
        if (!plotArea().contains(pixel) || !shows(seen.place))
            continue;
        if (const double gap = QLineF(pixel, path.front()).length(); click && gap < nearest) {
            nearest = gap;
            places = {seen.place};
        } else if (!click && reach.contains(pixel) && outline.containsPoint(pixel, Qt::OddEvenFill)) {
            places.push_back(seen.place);
        }
    }
    if (!places.empty()) {
        const Point p = session_.document().catalogue().position(places.front());
        session_.viewpoint().reveal({p, p});
    }
    session_.soundings().choose(std::move(places), modifiers);
    update();
}

void SideView::mousePressEvent(QMouseEvent* event)
{
    lastPixel_ = event->position();
    if (event->button() == Qt::LeftButton && !course_.empty())
        dragged_ = {lastPixel_};
}

void SideView::mouseMoveEvent(QMouseEvent* event)
{
    if (course_.empty())
        return;
    const QPointF from = std::exchange(lastPixel_, event->position());
    if (!dragged_.isEmpty()) {
        dragged_ << lastPixel_;
        update();
    } else if (event->buttons() != Qt::NoButton) {
        const Point shift = valueAt(from) - valueAt(lastPixel_);
        along_ = {along_.min + shift.x, along_.max + shift.x};
        if (depthsChosen_)
            depths_ = {depths_.min + shift.y, depths_.max + shift.y};
        fitDepths();
        redraw();
    }
    session_.viewpoint().setCursor(positionAt(valueAt(lastPixel_).x));
}

void SideView::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton && !dragged_.isEmpty())
        select(event->modifiers());
}

void SideView::mouseDoubleClickEvent(QMouseEvent* /*event*/)
{
    fitAll();
    fitDepths();
    redraw();
}

void SideView::wheelEvent(QWheelEvent* event)
{
    const double factor = std::pow(1.25, event->angleDelta().y() / 120.0);
    const Point fixed = valueAt(event->position());
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        depths_ = zoomedAbout(depths_, fixed.y, factor);
        depthsChosen_ = true;
    } else {
        along_ = zoomedAbout(along_, fixed.x, factor);
        fitDepths();
    }
    redraw();
}

void SideView::leaveEvent(QEvent* /*event*/)
{
    session_.viewpoint().setCursor(std::nullopt);
}

} // namespace leadline::ui
