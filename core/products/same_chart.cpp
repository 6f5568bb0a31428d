#include "core/products/same_chart.h"

namespace leadline {
namespace {

bool same_ring(const Line& a, const Line& b)
{
    if (a == b)
        return true;
    if (a.size() != b.size() || a.size() < 2 || a.front() != a.back() || b.front() != b.back())
        return false;
    Line turned(b.begin(), b.end() - 1);
    std::ranges::rotate(turned, std::ranges::find(turned, a.front()));
    turned.push_back(turned.front());
    return turned == a || std::equal(turned.rbegin(), turned.rend(), a.begin());
}

bool same_polygon(const Polygon& a, const Polygon& b)
{
    return std::ranges::equal(a.rings, b.rings, same_ring);
}

bool same_area(const DepthArea& a, const DepthArea& b)
{
    return a.least == b.least && a.greatest == b.greatest && same_polygon(a.polygon, b.polygon);
}

} // namespace

bool same_lines_and_areas(const Chart& a, const Chart& b)
{
    return a.contours == b.contours && std::ranges::equal(a.areas, b.areas, same_area) &&
           std::ranges::equal(a.land, b.land, same_polygon);
}

} // namespace leadline
