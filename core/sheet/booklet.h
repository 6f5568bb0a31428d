#pragma once

#include "core/sheet/panel.h"

namespace leadline {

/// Pages of A4 that are filled from the top down. What does not fit on one goes to the next.
class Booklet {
public:
    /// Of the type area, in millimetres.
    static constexpr double width = 178;
    static constexpr Colour accent = Colour::of(0x1d3c5a);

    /// It stays with whatever is added next.
    void heading(const std::string& text);
    void add(const Panel& panel);
    void paragraph(const std::string& text, Colour colour = ink::black);
    /// A label, and beside it a text.
    void fact(const std::string& label, const std::string& text);

    struct Row {
        std::vector<std::string> cells;
        bool bold = false;
    };
    /// The first column takes that many millimetres, and the others, which are for figures, share the rest. The
    /// headings are repeated on each page.
    void table(const std::vector<std::string>& headings, std::span<const Row> rows, double first_column);

    /// Each with the title and its number at its foot.
    std::vector<Drawing> pages(const std::string& title) const;

private:
    bool has_room(double height) const;

    std::vector<Panel> pages_{Panel{width}};
    Panel waiting_{width};
};

} // namespace leadline
