#include "core/base/predicates.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

namespace leadline {
namespace {

CGAL::Epick::Point_2 to_cgal(Point p)
{
    return {p.x, p.y};
}

/// Negative if t's ends lie on opposite sides of s's line, zero if one lies on it.
int straddle(const Segment& s, const Segment& t)
{
    return orientation(s.a, s.b, t.a) * orientation(s.a, s.b, t.b);
}

} // namespace

int orientation(Point a, Point b, Point c)
{
    return CGAL::orientation(to_cgal(a), to_cgal(b), to_cgal(c));
}

bool in_circle(Point a, Point b, Point c, Point p)
{
    return CGAL::side_of_oriented_circle(to_cgal(a), to_cgal(b), to_cgal(c), to_cgal(p)) == CGAL::ON_POSITIVE_SIDE;
}

bool touch(const Segment& s, const Segment& t)
{
    return s.bounds().overlaps(t.bounds()) && straddle(s, t) <= 0 && straddle(t, s) <= 0;
}

} // namespace leadline
