#include "core/io/mesh/mesh_reading.h"

#include "core/base/text.h"
#include "core/geometry/predicates.h"
#include "core/io/text/text_decoding.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <utility>

namespace leadline {

namespace {

constexpr std::size_t most_corners = 200;

template <class Visit>
void each_line_of(std::string_view text, const Visit& visit)
{
    std::vector<std::string_view> words;
    for (LineReader lines(text); lines.next();) {
        split_fields(lines.line().substr(0, lines.line().find('#')), " \t", words);
        try {
            if (!words.empty())
                visit(words);
        } catch (const ReadError& error) {
            throw ReadError(fmt::format("Line {}: {}", lines.number(), error.what()));
        }
    }
}

} // namespace

Crs crs_in_remark(std::string_view head)
{
    const std::size_t at = head.find("metres, z up, CRS EPSG:");
    return at == std::string_view::npos
               ? Crs()
               : Crs::parse(std::string(head.substr(at + 18, head.find_first_not_of("0123456789", at + 23) - at - 18)));
}

std::vector<double> numbers_among(std::span<const std::string_view> words, std::size_t first, std::size_t needed)
{
    std::vector<double> numbers;
    for (std::size_t i = first; i < words.size(); ++i) {
        const auto number = parse_number(words[i].substr(0, words[i].find('/')), '.');
        if (!number)
            break;
        numbers.push_back(*number);
    }
    if (numbers.size() < needed)
        throw ReadError(fmt::format("It has {} where {} are needed. The file is truncated or damaged.",
                                    counted(numbers.size(), "number"), needed));
    return numbers;
}

void MeshCollector::add_vertex(double id, Point position, double elevation)
{
    if (!(std::abs(position.x) + std::abs(position.y) < 1e12) || std::isnan(id))
        throw ReadError("A vertex has no finite position.");
    if (!place_.try_emplace(id, Index(vertex_count())).second)
        throw ReadError(fmt::format("There are two vertices numbered {}.", id));
    source_.positions.push_back(position + Point{}); // adding 0 turns -0 into 0
    source_.depth.push_back(elevation);
}

void MeshCollector::add_face(std::vector<double> ids)
{
    if (ids.size() < 3 || ids.size() > most_corners)
        throw ReadError(
            fmt::format("A face has {}; from 3 to {} are allowed.", counted(ids.size(), "corner"), most_corners));
    faces_.push_back(std::move(ids));
}

void MeshCollector::turn_upright(const ReadOptions& options)
{
    const std::string told = lower_case(options.columns);
    const Box extent = bounds(source_.positions);
    Range z;
    for (const double value : source_.depth)
        z.add(value);
    // A bed is wider both ways than it is high. In degrees it is not, but then it is only a few units wide.
    constexpr double flatness = 3;
    constexpr double widest_in_degrees = 10;
    constexpr double highest_on_earth = 12'000;
    const bool stands_on_edge = std::min(extent.width(), z.span()) > flatness * extent.height() &&
                                extent.width() > widest_in_degrees && std::abs(extent.centre().y) < highest_on_earth;
    if (told != "x,z,y" && (told == "x,y,z" || !stands_on_edge))
        return;
    for (std::size_t v = 0; v < vertex_count(); ++v) {
        if (!(std::abs(source_.depth[v]) < 1e12))
            throw ReadError("A vertex has no finite position.");
        source_.depth[v] = std::exchange(source_.positions[v].y, 0 - source_.depth[v]);
    }
    source_.assumptions.emplace_back("axes: y up, z south");
    if (told != "x,z,y")
        source_.doubt(Doubt::Kind::position,
                      fmt::format("Its y axis is read as pointing up, as modelling programs have it, since y spans "
                                  "only {:g} where z spans {:g}.",
                                  extent.height(), z.span()),
                      "Give --columns x,z,y if y is up, or --columns x,y,z if z is.");
}

void MeshCollector::add_triangles(std::vector<Index> polygon)
{
    // Cuts off corners that are convex and hold no other, since a fan would spill out of a concave face.
    Line ring(polygon.size());
    std::ranges::transform(polygon, ring.begin(), [&](Index v) { return source_.positions[v]; });
    const int turn = signed_area(ring) < 0 ? -1 : 1;
    for (std::size_t i = 1, tried = 0; polygon.size() >= 3; i %= polygon.size()) {
        const std::array ear{polygon[(i + polygon.size() - 1) % polygon.size()], polygon[i],
                             polygon[(i + 1) % polygon.size()]};
        const auto side = [&](std::size_t k, Index v) {
            return turn *
                   orientation(source_.positions[ear[k]], source_.positions[ear[(k + 1) % 3]], source_.positions[v]);
        };
        if (++tried <= polygon.size() &&
            (side(0, ear[2]) <= 0 || std::ranges::any_of(polygon, [&](Index v) {
                 return std::ranges::count(ear, v) == 0 && std::min({side(0, v), side(1, v), side(2, v)}) >= 0;
             }))) {
            ++i;
            continue;
        }
        source_.triangles.push_back(ear);
        polygon.erase(polygon.begin() + static_cast<std::ptrdiff_t>(i));
        tried = 0;
    }
}

RawSource MeshCollector::finish()
{
    std::vector<bool> used(vertex_count(), faces_.empty());
    for (const std::vector<double>& face : faces_) {
        std::vector<Index> polygon;
        for (const double id : face) {
            const auto found = place_.find(id);
            if (found == place_.end())
                throw ReadError(
                    fmt::format("A face has the vertex {}, which is not there. The file is truncated or damaged.", id));
            used[polygon.emplace_back(found->second)] = true;
        }
        add_triangles(std::move(polygon));
    }
    if (used.empty())
        throw ReadError("It holds no vertices.");
    for (std::size_t v = 0; v < used.size(); ++v)
        if (!used[v])
            source_.depth[v] = no_value;
    source_.skipped_rows = static_cast<std::size_t>(std::ranges::count(used, false));
    if (source_.skipped_rows > 0)
        source_.warnings.push_back("left out " +
                                   counted(source_.skipped_rows, "vertex that belongs", "vertices that belong") +
                                   " to no visible face");
    if (!faces_.empty())
        source_.assumptions.push_back("TIN: " + counted(source_.triangles.size(), "triangle"));
    RawSource raw;
    raw.source = std::move(source_);
    raw.sign_by_name = Sign::elevation;
    raw.axes = RawSource::Axes::x_and_y;
    return raw;
}

RawSource parse_obj(std::string bytes, const ReadOptions& options)
{
    const std::string text = decode_text(std::move(bytes));
    MeshCollector mesh;
    each_line_of(text, [&](std::span<const std::string_view> words) {
        const double next = double(mesh.vertex_count()) + 1;
        if (words[0] == "v") {
            const auto n = numbers_among(words, 1, 3);
            mesh.add_vertex(next, {n[0], n[1]}, n[2]);
        } else if (words[0] == "f") {
            std::vector<double> ids = numbers_among(words, 1, words.size() - 1);
            for (double& id : ids)
                id += id < 0 ? next : 0; // counted back from the last vertex
            mesh.add_face(std::move(ids));
        }
    });
    mesh.turn_upright(options);
    RawSource raw = mesh.finish();
    raw.crs = crs_in_remark(std::string_view(text).substr(0, 300));
    return raw;
}

RawSource parse_2dm(std::string bytes, const ReadOptions& /*options*/)
{
    MeshCollector mesh;
    each_line_of(decode_text(std::move(bytes)), [&](std::span<const std::string_view> words) {
        if (words[0] == "ND") {
            const auto n = numbers_among(words, 1, 4);
            mesh.add_vertex(n[0], {n[1], n[2]}, n[3]);
        }
        // Quadratic elements list their corners and the middles of their sides by turns; E9Q adds its centre.
        for (const auto& [card, count] : {std::pair("E3T", 3U), {"E4Q", 4U}, {"E6T", 6U}, {"E8Q", 8U}, {"E9Q", 8U}}) {
            if (words[0] != card)
                continue;
            std::vector<double> ids = numbers_among(words, 2, count);
            ids.resize(count);
            mesh.add_face(std::move(ids));
        }
    });
    return mesh.finish();
}

} // namespace leadline
