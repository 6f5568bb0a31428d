#include "core/generalize/contour_edits.h"

#include "core/chart/contours.h"
#include "core/chart/local_contours.h"
#include "core/generalize/bank.h"
#include "core/generalize/bowl.h"
#include "core/generalize/impose.h"
#include "core/geometry/offset.h"
#include "core/geometry/point_index.h"
#include "core/tin/cutter.h"
#include "core/tin/safety.h"
#include "core/tin/triangulator.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <numbers>

// Edits that a user makes on a contour. Contours are only traced from the surface, so each edit changes the surface
// until the contour runs where it is wanted. Seaward that is always safe, and a bank is raised under it. Toward
// the shoal the surface must sink, which it may do only as far as the soundings allow.

namespace leadline {

namespace {

/// The steps in a dragged stretch. More give a smoother bulge, and more vertices to cut in.
constexpr int course_points = 48;

/// How far past the level a vertex is let down when the contour is pulled over it, if its sounding allows.
constexpr double let_down = 0.01;

/// The deepest or the shoalest corner of the triangle at p, which must be on that side of the level.
Index corner_at(const Mesh& mesh, Point p, double level, bool deep)
{
    const Location location = locate(mesh, p);
    if (on_surface(mesh, location)) {
        const auto [shoalest, deepest] =
            std::ranges::minmax(mesh.triangles[location.triangle()].corner, {}, [&](Index v) { return mesh.depth[v]; });
        if (const Index v = deep ? deepest : shoalest; (mesh.depth[v] - level_offset > level) == deep)
            return v;
    }
    throw UsageError(fmt::format("At {:.2f}, {:.2f} there is no water {} than {:g} m.", p.x, p.y,
                                 deep ? "deeper" : "shoaler", level));
}

/// The stretch of a line round its point nearest to p, out to where it first leaves that radius, and that point's
/// place.
std::pair<Line, std::size_t> stretch_round(const Line& line, Point p, double radius)
{
    constexpr double most_points = 1e6; // bounds the work of a short drag on a long line
    Line fine = resampled(line, std::max(2 * radius / course_points, length_of(line) / most_points));
    const auto nearest = [&] { return std::ranges::min_element(fine, {}, [&](Point q) { return distance(p, q); }); };
    // A ring is opened on its far side, so that its seam does not cut the stretch short.
    if (fine.front() == fine.back()) {
        fine.pop_back();
        std::ranges::rotate(fine, fine.begin() + (nearest() - fine.begin() + std::ssize(fine) / 2) % std::ssize(fine));
    }
    const auto middle = nearest();
    const auto is_far = [&](Point q) { return distance(q, *middle) > radius; };
    const auto first = std::find_if(std::make_reverse_iterator(middle), fine.rend(), is_far).base();
    return {Line(first, std::find_if(middle, fine.end(), is_far)), static_cast<std::size_t>(middle - first)};
}

/// The stretch with a smooth bulge whose tip is moved by `shift`.
Line bulged(const Line& course, std::size_t tip, Point shift)
{
    Line moved = course;
    for (std::size_t i = 0; i < course.size(); ++i) {
        double away = 0; // 1 at either end
        if (i < tip)
            away = double(tip - i) / double(tip);
        else if (i > tip)
            away = double(i - tip) / double(course.size() - 1 - tip);
        // A squared cosine is level at both ends, so the bulge leaves no corner in the contour.
        const double share = std::pow(std::cos(away * std::numbers::pi / 2), 2);
        moved[i] = course[i] + shift * share;
    }
    return moved;
}

/// The stretch without its small bends, but for its ends. They belong to the ground that it leaves, and would rib the
/// bank that it comes to lie on.
Line faired(Line course)
{
    constexpr int passes = 16; // they spread each point over about a seventeenth of the stretch
    for (int pass = 0; pass < passes; ++pass) {
        const Line old = course;
        for (std::size_t i = 1; i + 1 < course.size(); ++i)
            course[i] = between(old[i], between(old[i - 1], old[i + 1], 0.5), 0.5);
    }
    return course;
}

/// Round the water between the old course and the new. It is clockwise for a drag toward deep water.
Line swept_ring(const PushPlan& plan)
{
    Line ring = plan.new_course;
    ring.insert(ring.end(), plan.old_course.rbegin(), plan.old_course.rend());
    ring.push_back(ring.front());
    return ring;
}

/// A vertex that must stay on the shoal side, and that the new course would pass or graze.
std::optional<Index> blocker_of(const Mesh& mesh, const PushPlan& plan, double level)
{
    const Line ring = swept_ring(plan);
    // The clearance costs a little of the drag, and keeps the cut, which may stray, from passing the sounding.
    constexpr double margins_per_course = 300;
    const double margin = length_of(plan.old_course) / margins_per_course;
    std::optional<Index> blocker;
    mesh.each_vertex_in(bounds(ring).grown(margin), [&](Index v) {
        const bool holds =
            mesh.role[v] == Role::shoreline || (mesh.is_checked(v) && mesh.sounding[v].depth <= level + level_offset);
        const Point p = mesh.position[v];
        if (holds && !blocker &&
            (ring_contains(ring, p) ||
             distance_to_line(plan.new_course, p) < std::min(margin, distance_to_line(plan.old_course, p) / 2)))
            blocker = v;
    });
    return blocker;
}

/// Cuts the new course in at the level, and sinks what lies between the courses to just below it.
void let_contour_back(Surface& surface, const PushPlan& plan, double level, double tolerance)
{
    const Mesh& mesh = surface.mesh();
    Cutter cutter(surface, tolerance);
    std::vector<Index> path;
    for (std::size_t i = 1; i < plan.new_course.size(); ++i) {
        if (const Index v = cutter.vertex_at(plan.new_course[i - 1]); v != no_index) {
            path.push_back(v);
            cutter.cut(v, plan.new_course[i], path);
        }
    }
    cutter.finish();
    std::ranges::sort(path);
    Box changed;
    const auto sink = [&](Index v, double depth) {
        if (mesh.role[v] != Role::shoreline)
            surface.set_depth(v, std::max(mesh.depth[v], std::min(depth, mesh.sounding[v].limit())));
        changed.add(star_bounds(mesh, v));
    };
    // The old contour's own vertices lie on the edge of what is swept.
    Region swept{swept_ring(plan), plan.old_course, tolerance};
    if (plan.old_course.size() > 1)
        swept.radius = distance(plan.old_course[0], plan.old_course[1]) / 4;
    for (const Index v : vertices_in(mesh, swept))
        if (!std::ranges::binary_search(path, v) &&
            (ring_contains(swept.outline, mesh.position[v]) ||
             (mesh.depth[v] >= level && distance_to_line(plan.new_course, mesh.position[v]) > 2 * swept.radius)))
            sink(v, level + let_down);
    for (const Index v : path)
        sink(v, level);
    repair_safety(surface, changed);
}

/// Negative on the line's right.
double distance_to_left(const Line& line, Point p)
{
    const auto nearest =
        std::size_t(std::ranges::min_element(line, {}, [&](Point q) { return distance(p, q); }) - line.begin());
    const Point along = line[std::min(nearest + 1, line.size() - 1)] - line[std::max<std::size_t>(nearest, 1) - 1];
    return std::copysign(distance_to_line(line, p), cross(along, p - line[nearest]));
}

Mould bank_for(const Mesh& mesh, const PushPlan& plan, double level)
{
    // A contour has its shoal on the right.
    Course course{plan.new_course, {}};
    if (plan.seaward)
        std::ranges::reverse(course.points);
    // Round a ring, the ends of the stretch can move into the side that gains, which changes nothing.
    const Line old_course = faired(plan.old_course);
    for (const Point p : course.points)
        course.moved.push_back(std::max(0.0, distance_to_left(old_course, p) * (plan.seaward ? 1 : -1)));
    constexpr double most_scales_along = 50; // bounds the vertices for a slight drag of a long stretch
    const double scale = std::max(std::ranges::max(course.moved), length_of(course.points) / most_scales_along);
    return bank_along(mesh, {&course, 1}, level, scale, plan.seaward ? Gaining::shoal : Gaining::deep);
}

/// Raises a bank. What that leaves deeper than the level within the rings, such as a narrow inlet, is filled.
void raise_bank(Surface& surface, const Mould& bank, const Shape& shape, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    std::vector<Index> deep = apply_mould(surface, bank, progress);
    std::erase_if(deep, [&](Index v) { return mesh.depth[v] <= shape.level; });
    Line positions(deep.size());
    std::ranges::transform(deep, positions.begin(), [&](Index v) { return mesh.position[v]; });
    const std::vector<std::uint8_t> within = within_rings(shape.rings, positions);
    for (std::size_t i = 0; i < deep.size(); ++i)
        if (within[i] != 0)
            lift_to(surface, {&deep[i], 1}, shape.level);
}

void raise_terrace(Surface& surface, const PushPlan& plan, double level, double tolerance)
{
    // The old line is known only at some points, so a strip along it is lifted too, lest slivers of deep water remain.
    std::vector<Capsule> strip;
    const double step = length_of(plan.old_course) / course_points;
    for (std::size_t i = 1; i < plan.old_course.size(); ++i)
        if (const double moved = distance_to_line(plan.new_course, plan.old_course[i]); moved > step / 2)
            strip.push_back({{plan.old_course[i - 1], plan.old_course[i]}, std::min(moved / 2, step)});
    for (const Shape& shape : {Shape{level, {swept_ring(plan)}}, Shape{level, rings_round(strip, 0, step / 4)}})
        impose(surface, {&shape, 1}, {tolerance});
}

/// Takes earlier lifts back along a drag toward the shoal, down to the triangles of the soundings at most. Returns
/// whether that brings the contour to its course.
bool ease_down(Surface& surface, const PushPlan& plan, double level, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    Mould bank = bank_for(mesh, plan, level);
    Box reach = bounds(plan.new_course);
    reach = reach.grown(reach.diagonal());
    Line positions;
    std::vector<double> depths;
    mesh.each_vertex_in(reach, [&](Index v) {
        if (mesh.is_checked(v) || mesh.role[v] == Role::shoreline) {
            positions.push_back(mesh.position[v]);
            depths.push_back(std::min(mesh.sounding[v].limit(), mesh.role[v] == Role::shoreline ? 0 : infinity));
        }
    });
    const Mesh bed = delaunay_mesh(std::move(positions), std::move(depths));
    if (bed.triangles.empty())
        return false;
    const PointIndex index(bed.position);
    bank.depth = [&, eased = bank.depth](Point p, double ground) {
        Index hint = triangle_of(bed.edge[index.nearest(p)]);
        return std::max(ground, std::min(eased(p, ground), depth_at(bed, p, hint).value_or(ground)));
    };
    Box changed;
    for (const Index v : apply_mould(surface, bank, progress))
        changed.add(star_bounds(mesh, v));
    repair_safety(surface, changed);

    // Halfway between the courses the water must be deep now, and on the new one the contour close by.
    const double close = bank.spacing / 4;
    Index hint = 0;
    for (std::size_t i = 0; i < plan.new_course.size(); ++i)
        if (const Point p = plan.new_course[i]; distance_to_line(plan.old_course, p) > 2 * close)
            if (contour_near(mesh, level, p, close).empty() ||
                depth_at(mesh, between(p, plan.old_course[i], 0.5), hint).value_or(infinity) <= level + level_offset)
                return false;
    return true;
}

/// Also returns the share of the drag that the contour follows.
std::pair<PushPlan, double> plan_within(const Mesh& mesh, const Push& push, double radius)
{
    const Line line = contour_near(mesh, push.level, push.from, radius);
    if (line.empty() || push.from == push.to)
        throw UsageError(
            fmt::format("There is no {:g} m contour to drag at {:.2f}, {:.2f}.", push.level, push.from.x, push.from.y));
    const auto [course, tip] = stretch_round(line, push.from, radius);
    const Point shift = push.to - course[tip];
    PushPlan plan{course, bulged(course, tip, shift), true, {}};
    plan.seaward = signed_area(swept_ring(plan)) < 0;
    if (plan.seaward && push.rounded) {
        const Line fair = faired(course);
        plan.new_course = bulged(fair, tip, push.to - fair[tip]);
    } else if (!plan.seaward) {
        plan.blocker = blocker_of(mesh, plan, push.level);
    }
    if (!plan.blocker)
        return {plan, 1};

    // Bisects for the longest drag that nothing blocks. Each halving of the precision costs another search.
    constexpr double precision = 0.004;
    Range share{0, 1};
    while (share.span() > precision) {
        const double middle = (share.min + share.max) / 2;
        plan.new_course = bulged(course, tip, shift * middle);
        if (const auto blocker = blocker_of(mesh, plan, push.level)) {
            share.max = middle;
            plan.blocker = blocker;
        } else {
            share.min = middle;
        }
    }
    plan.new_course = bulged(course, tip, shift * share.min);
    return {plan, share.min};
}

} // namespace

PushPlan plan_push(const Mesh& mesh, const Push& push)
{
    constexpr double widths_per_drag = 5; // a wider bulge is gentler, and moves more of the contour
    double radius = (push.width > 0 ? push.width : widths_per_drag * distance(push.from, push.to)) / 2;
    auto best = plan_within(mesh, push, radius);
    // Soundings beside a wide stretch must not hold back a middle that is free to move. So narrower ones are tried,
    // down to about an eighth; as they bend more sharply, one is taken only if it gets clearly further.
    constexpr int attempts = 6;
    constexpr double narrowing = 0.7;
    constexpr double least_gain = 1.15;
    for (int attempt = 0; attempt < attempts && best.second < 1; ++attempt) {
        radius *= narrowing;
        if (!contour_near(mesh, push.level, push.from, radius).empty())
            if (auto narrower = plan_within(mesh, push, radius); narrower.second > least_gain * best.second)
                best = std::move(narrower);
    }
    return best.first;
}

void push_contour(Surface& surface, const Push& push, Progress& progress)
{
    const PushPlan plan = plan_push(surface.mesh(), push);
    if (plan.new_course == plan.old_course)
        return;
    constexpr double tolerances_per_course = 1000; // a finer cut is truer, and leaves thinner triangles
    const double tolerance = std::max(length_of(plan.old_course) / tolerances_per_course, 2 * same_position);
    if (plan.seaward && push.rounded)
        raise_bank(surface, bank_for(surface.mesh(), plan, push.level), {push.level, {swept_ring(plan)}}, progress);
    else if (plan.seaward)
        raise_terrace(surface, plan, push.level, tolerance);
    else if (!push.rounded || !ease_down(surface, plan, push.level, progress))
        let_contour_back(surface, plan, push.level, tolerance);
}

void fill_deep(Surface& surface, Point p, double level, bool rounded)
{
    const Mesh& mesh = surface.mesh();
    const auto is_deep = [&](Index v) { return mesh.depth[v] - level_offset > level; };
    const std::vector<Index> deep = connected_vertices(mesh, corner_at(mesh, p, level, true), is_deep);
    if (rounded)
        lift_to_bowl(surface, deep, level);
    lift_to(surface, deep, level);
}

void enlarge_shoal(Surface& surface, Point p, double level, double metres, bool rounded, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const auto is_shoal = [&](Index v) { return mesh.depth[v] - level_offset <= level; };
    const std::vector<Index> shoal = connected_vertices(mesh, corner_at(mesh, p, level, false), is_shoal);
    // The shoal's part of each triangle at its rim is enough to grow it from.
    std::vector<Capsule> capsules;
    for (const Index v : shoal) {
        const auto reach = [&](Index other) {
            double fraction = 1;
            if (!is_shoal(other))
                fraction = std::max(0.0, (level - mesh.depth[v]) / (mesh.depth[other] - mesh.depth[v]));
            return between(mesh.position[v], mesh.position[other], fraction);
        };
        mesh.around(v, [&](Index e) {
            if (mesh.inside(e) && !(is_shoal(mesh.to(e)) && is_shoal(mesh.opposite(e)) && !mesh.on_boundary(e)))
                capsules.push_back({{reach(mesh.to(e)), reach(mesh.opposite(e))}});
        });
    }
    Box box;
    for (const Capsule& capsule : capsules)
        box.add(capsule.segment.bounds());
    // The lattice and the cut are sized by the distance: finer ones give a truer outline, with more vertices. Against
    // the shoal's own size, a tiny distance would ask for a lattice without end.
    constexpr double lattice_steps = 5;
    constexpr double cutting_tolerances = 50;
    constexpr double most_distances_across = 1e5;
    if (!(metres > box.diagonal() / most_distances_across))
        throw UsageError("That is too little to enlarge the shoal by.");
    Shape shape{level, rings_round(capsules, metres, metres / lattice_steps)};
    Index hint = 0;
    // The rim has a ring on its inner side too, which would leave the middle of the shoal out of the shape.
    std::erase_if(shape.rings, [&](const Line& ring) {
        return signed_area(ring) < 0 && depth_at(mesh, ring.front(), hint).value_or(infinity) <= level;
    });
    std::vector<Course> courses;
    double around = 0;
    for (const Line& ring : shape.rings) {
        constexpr double stations_per_distance = 3; // the chords then stray by a seventieth of it
        const Line stations = resampled(ring, metres / stations_per_distance);
        courses.push_back({stations, std::vector(stations.size(), metres)});
        around += length_of(ring);
    }
    // A longer bank would take tens of thousands of vertices, and be a hair's breadth beside its shoal.
    constexpr double most_distances_around = 1000;
    if (!rounded || around > most_distances_around * metres)
        impose(surface, {&shape, 1}, {std::max(metres / cutting_tolerances, 2 * same_position)}, progress);
    else
        raise_bank(surface, bank_along(mesh, courses, level, metres, Gaining::shoal), shape, progress);
}

std::optional<Ring> ring_at(const Mesh& mesh, std::span<const double> levels, Point p, double tolerance)
{
    const Tracing tracing = trace_contours(BandedMesh(mesh, levels));
    std::optional<Ring> found;
    double smallest = infinity;
    for (std::size_t i = 0; i < tracing.contours.size(); ++i) {
        const auto& [level, points] = tracing.contours[i];
        const double area = signed_area(points);
        if (!tracing.contours[i].closed() || std::abs(area) >= smallest ||
            !(ring_contains(points, p) || distance_to_line(points, p) <= tolerance))
            continue;
        smallest = std::abs(area);
        // The shoal is on a contour's right, so a clockwise ring holds one. An entry leads from deep to shoal.
        const Index entry = tracing.routes[i].entry;
        found = Ring{level, area < 0, mesh.position[area < 0 ? mesh.to(entry) : mesh.from(entry)]};
    }
    return found;
}

} // namespace leadline
