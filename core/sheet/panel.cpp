#include "core/sheet/panel.h"

#include "core/base/text.h"

namespace leadline {
namespace {

/// From one baseline to the next, in sizes of the type.
constexpr double leading = 1.32;

/// How many bytes of the text go on its first line: up to a space if there is one, and else what letters fit.
std::size_t first_line_of(const Drawing::Text& text, double width)
{
    const std::string& all = text.text;
    Drawing::Text start = text;
    std::size_t fitting = 0;
    std::size_t whole_words = 0;
    for (std::size_t end = 1; end <= all.size(); ++end) {
        const bool within_letter = end < all.size() && (static_cast<unsigned char>(all[end]) & 0xc0U) == 0x80U;
        if (within_letter)
            continue;
        start.text = all.substr(0, end);
        if (fitting > 0 && start.width() > width)
            break;
        fitting = end;
        if (end == all.size() || all[end] == ' ')
            whole_words = end;
    }
    return whole_words > 0 ? whole_words : fitting;
}

} // namespace

void Panel::write(Drawing::Text text, double indent)
{
    std::string rest = valid_utf8(text.text);
    std::ranges::replace_if(
        rest, [](unsigned char c) { return c < ' '; }, ' ');
    for (text.text = trimmed(rest); !text.text.empty(); text.text = trimmed(rest)) {
        const std::size_t taken =
            text.width() <= width - indent ? text.text.size() : first_line_of(text, width - indent);
        rest = text.text.substr(taken);
        text.text.resize(taken);
        text.at = {indent + text.anchor * (width - indent), height + text.size};
        height += leading * text.size;
        marks.emplace_back(text);
    }
}

void Panel::heading(const std::string& text)
{
    write({.at = {}, .text = text, .size = 1.9, .ink = ink::grey, .bold = true});
    height += 0.8;
}

void Panel::paste(const Panel& other, Point corner, double enlarged)
{
    for (auto mark : other.marks) {
        if (auto* text = std::get_if<Drawing::Text>(&mark)) {
            text->at = corner + text->at * enlarged;
            text->size *= enlarged;
        } else {
            for (Line& line : std::get<Drawing::Path>(mark).lines)
                for (Point& p : line)
                    p = corner + p * enlarged;
        }
        marks.push_back(std::move(mark));
    }
}

void fit_panel(const Box& box, double enlarged, const std::function<void(Panel&)>& fill, Marks& marks)
{
    for (;;) {
        Panel panel{box.width() / enlarged};
        fill(panel);
        const double share = box.height() / (panel.height * enlarged);
        if (share >= 1) {
            Panel page{0, 0, std::move(marks)};
            page.paste(panel, box.min + Point{0, (box.height() - panel.height * enlarged) / 2}, enlarged);
            marks = std::move(page.marks);
            return;
        }
        // Smaller text takes fewer lines as well as lower ones.
        enlarged *= std::min(0.97, std::sqrt(share));
    }
}

} // namespace leadline
