#pragma once

#include "core/sheet/inks.h"

#include <functional>

namespace leadline {

/// A part of the title block, filled from the top down. Its origin is its own upper left corner.
struct Panel {
    double width;
    double height = 0; ///< that is filled so far
    Marks marks{};

    /// Sets the text in lines that fit the width right of `indent`. Its anchor aligns them, and its place is ignored.
    void write(Drawing::Text text, double indent = 0);
    /// Small capitals that head what follows.
    void heading(const std::string& text);
    /// Adds the marks of another panel, enlarged and then moved. It leaves the height as it is.
    void paste(const Panel& other, Point corner, double enlarged = 1);
};

/// Has `fill` fill a panel for the box, at the given enlargement or as much smaller as it takes, so that nothing is
/// ever cut off. Pastes it in the middle of the box's height.
void fit_panel(const Box& box, double enlarged, const std::function<void(Panel&)>& fill, Marks& marks);

} // namespace leadline
