#include "core/sheet/booklet.h"

#include <fmt/format.h>

#include <utility>

namespace leadline {

namespace {

// In millimetres.
constexpr Point a4_paper{210, 297};
constexpr Point type_corner{(a4_paper.x - Booklet::width) / 2, 15};
constexpr double type_height = 263;
constexpr double body_type = 2.7;

void add_rule(Panel& panel, Colour colour, double thickness)
{
    panel.marks.emplace_back(Drawing::Path{{{{0, panel.height}, {panel.width, panel.height}}}, {}, colour, thickness});
}

void append_panel(Panel& panel, const Panel& below)
{
    panel.paste(below, {0, panel.height});
    panel.height += below.height;
}

Panel table_row(const Booklet::Row& row, double first_column, Colour colour)
{
    constexpr double padding = 0.55;
    const double column = (Booklet::width - first_column) / double(row.cells.size() - 1);
    Panel line{Booklet::width};
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        Panel cell{i == 0 ? first_column : column, padding};
        cell.write({.at = {},
                    .text = row.cells[i],
                    .size = 2.6,
                    .anchor = i == 0 ? 0.0 : 1.0,
                    .ink = colour,
                    .bold = row.bold},
                   i == 0 ? 0 : 1.5);
        line.paste(cell, {i == 0 ? 0 : first_column + double(i - 1) * column, 0});
        line.height = std::max(line.height, cell.height + padding);
    }
    add_rule(line, row.bold ? ink::black : Colour::of(0xc9ced3), row.bold ? ink::firm : ink::fine);
    return line;
}

} // namespace

bool Booklet::has_room(double height) const
{
    return pages_.back().height + waiting_.height + height <= type_height;
}

void Booklet::heading(const std::string& text)
{
    waiting_.height += 4.5;
    waiting_.write({.at = {}, .text = text, .size = 3.7, .ink = accent, .bold = true});
    waiting_.height += 1;
}

void Booklet::add(const Panel& panel)
{
    if (!has_room(panel.height) && pages_.back().height > 0)
        pages_.push_back({width});
    append_panel(pages_.back(), std::exchange(waiting_, {width}));
    append_panel(pages_.back(), panel);
}

void Booklet::paragraph(const std::string& text, Colour colour)
{
    Panel panel{width, 1};
    panel.write({.at = {}, .text = text, .size = body_type, .ink = colour});
    add(panel);
}

void Booklet::fact(const std::string& label, const std::string& text)
{
    constexpr double label_width = 36;
    Panel name{label_width - 2};
    name.write({.at = {}, .text = label, .size = body_type, .ink = ink::grey});
    Panel panel{width};
    panel.write({.at = {}, .text = text, .size = body_type, .ink = ink::black}, label_width);
    panel.paste(name, {});
    panel.height = std::max(panel.height, name.height) + 0.7;
    add(panel);
}

void Booklet::table(const std::vector<std::string>& headings, std::span<const Row> rows, double first_column)
{
    const Panel head = table_row({headings, true}, first_column, accent);
    for (const Row& row : rows) {
        const Panel line = table_row(row, first_column, ink::black);
        if (&row == rows.data() || !has_room(line.height))
            append_panel(waiting_, head);
        add(line);
    }
}

std::vector<Drawing> Booklet::pages(const std::string& title) const
{
    std::vector<Drawing> drawings;
    for (const Panel& page : pages_) {
        Panel foot{width};
        add_rule(foot, ink::grey, ink::fine);
        const Drawing::Text number{
            {width, 3.2}, fmt::format("Page {} of {}", drawings.size() + 1, pages_.size()), 2.2, 1, ink::grey};
        foot.marks.emplace_back(number);
        foot.height = 1;
        foot.width -= 2 * number.width();
        foot.write({.at = {}, .text = title, .size = 2.2, .ink = ink::grey});
        Panel whole{a4_paper.x};
        whole.paste(page, type_corner);
        whole.paste(foot, type_corner + Point{0, type_height + 4});
        drawings.push_back({a4_paper, title, std::move(whole.marks)});
    }
    return drawings;
}

} // namespace leadline
