#include "core/chart/figure_room.h"

#include "core/chart/printed_depth.h"
#include "core/chart/selection.h"
#include "core/geometry/offset.h"

namespace leadline {

namespace {

// In millimetres.
constexpr double widest_figure = 10;
/// More white between figures that stand side by side, or they would read as one.
constexpr double word_space = 0.7;
/// Lines are cut into pieces so short that their bounds can stand for them.
constexpr double piece_length = 0.25;

SegmentIndex pieces_of(std::span<const Contour> lines, const Paper& paper)
{
    std::vector<SegmentIndex::Entry> pieces;
    for (const Contour& line : lines)
        SegmentIndex::append(pieces, resampled(line.points, paper.mm(piece_length)), 0);
    return SegmentIndex(std::move(pieces));
}

} // namespace

Box figure_box(const PrintedSounding& figure, const Paper& paper)
{
    const Point half{paper.mm(Figures(figure.depth, paper.units).width() / 2), paper.mm(Figures::height / 2)};
    return {figure.position - half, figure.position + half};
}

FigureRoom::FigureRoom(std::span<const Contour> lines, const Paper& paper, double widest_spacing)
    : paper_(paper), cell_(std::max(widest_spacing, paper.mm(widest_figure))), lines_(pieces_of(lines, paper))
{
}

void FigureRoom::take(const PrintedSounding& figure)
{
    // Entering it in all nine cells leaves the questions, which come far more often, only one to look at.
    for (const double x : {-cell_, 0.0, cell_})
        for (const double y : {-cell_, 0.0, cell_})
            near_[square_at(figure.position + Point{x, y}, cell_)].push_back({label_box(figure, paper_), figure.depth});
}

void FigureRoom::give_up(const PrintedSounding& figure)
{
    const Point corner = label_box(figure, paper_).min;
    for (const double x : {-cell_, 0.0, cell_})
        for (const double y : {-cell_, 0.0, cell_})
            std::erase_if(near_[square_at(figure.position + Point{x, y}, cell_)],
                          [&](const Taken& taken) { return taken.label.min == corner; });
}

std::span<const FigureRoom::Taken> FigureRoom::near(Point p) const
{
    const auto found = near_.find(square_at(p, cell_));
    return found == near_.end() ? std::span<const Taken>{} : found->second;
}

bool FigureRoom::has_room(const PrintedSounding& figure, double spacing) const
{
    const std::span others = near(figure.position);
    if (std::ranges::any_of(
            others, [&](const Taken& other) { return distance(other.label.centre(), figure.position) < spacing; }))
        return false;
    const Box label = label_box(figure, paper_);
    const Point space{paper_.mm(word_space), 0};
    const Box own{label.min - space, label.max + space};
    return std::ranges::none_of(others, [&](const Taken& other) { return other.label.overlaps(own); });
}

bool FigureRoom::has_figure(Point position, double reach, double depth) const
{
    return std::ranges::any_of(near(position), [&](const Taken& other) {
        return other.depth <= depth && distance(other.label.centre(), position) <= reach;
    });
}

void FigureRoom::lines_near(const Box& box, std::vector<Index>& pieces) const
{
    const Point reach{paper_.mm(widest_figure / 2), paper_.mm(Figures::height)};
    lines_.find({box.min - reach, box.max + reach}, pieces);
}

double FigureRoom::clearance(const PrintedSounding& figure, std::span<const Index> pieces, double enough) const
{
    double least = Figures::height / 2; // as far as lines_near() looks
    if (pieces.empty())
        return least;
    const Box own = figure_box(figure, paper_);
    for (const Index piece : pieces) {
        const auto [low, high] = lines_.entries()[piece].segment.bounds();
        const double gap = std::max({low.x - own.max.x, own.min.x - high.x, low.y - own.max.y, own.min.y - high.y});
        least = std::min(least, gap / paper_.mm(1));
        if (least < enough)
            break;
    }
    return least;
}

double FigureRoom::clearance(const PrintedSounding& figure) const
{
    thread_local std::vector<Index> pieces;
    lines_near({figure.position, figure.position}, pieces);
    return clearance(figure, pieces);
}

} // namespace leadline
