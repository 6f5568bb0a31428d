#pragma once

#include "core/sheet/paper_sizes.h"
#include "core/survey/crs_facts.h"

namespace leadline {

/// Between a chart's CRS and the millimetres of its page.
class PageMap {
public:
    PageMap(const SheetSettings& sheet, const Box& charted, double scale, const Crs& crs)
        : layout_(lay_out_sheet(sheet, charted, scale, crs)), compass_(Compass::at(charted.centre(), crs)), crs_(crs),
          scale_(scale)
    {
    }

    const SheetLayout& layout() const { return layout_; }
    const Box& frame() const { return layout_.frame; }
    const Crs& crs() const { return crs_; }
    double scale() const { return scale_; }

    Point on_page(Point p) const
    {
        p = compass_.turned(p);
        return frame().min + Point{p.x - layout_.ground.min.x, layout_.ground.max.y - p.y} * (1000 / scale_);
    }
    Line on_page(Line line) const
    {
        for (Point& p : line)
            p = on_page(p);
        return line;
    }
    Box on_page(const Box& box) const { return Segment{on_page(box.min), on_page(box.max)}.bounds(); }

    Point on_ground(Point p) const
    {
        p = (p - frame().min) * (scale_ / 1000);
        return compass_.turned_back({layout_.ground.min.x + p.x, layout_.ground.max.y - p.y});
    }
    Box on_ground(const Box& box) const { return Segment{on_ground(box.min), on_ground(box.max)}.bounds(); }

private:
    SheetLayout layout_;
    Compass compass_;
    Crs crs_;
    double scale_;
};

} // namespace leadline
