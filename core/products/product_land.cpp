#include "core/products/product_land.h"

#include "core/base/text.h"
#include "core/edit/areas.h"
#include "core/io/gdal_support.h"
#include "core/io/source_set.h"
#include "core/survey/doubt_kinds.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {
namespace {

/// Null unless it is a land source that takes part.
const std::vector<Polygon>* land_in(const Document& document, const SourceFile& file)
{
    const auto found = document.source_set().outlines.find(file.id);
    const bool takes_part = file.role == SourceRole::land && !file.muted;
    return takes_part && found != document.source_set().outlines.end() ? &found->second : nullptr;
}

bool all_closed(std::span<const Polygon> polygons)
{
    return std::ranges::all_of(polygons, [](const Polygon& polygon) {
        return polygon.rings.front().size() > 3 && polygon.rings.front().front() == polygon.rings.front().back();
    });
}

/// Those that reach into the frame.
OGRGeometryUniquePtr union_near(std::span<const Polygon> polygons, const Box& frame)
{
    OGRMultiPolygon all;
    for (const Polygon& polygon : polygons)
        if (bounds(polygon.rings.front()).overlaps(frame))
            all.addGeometryDirectly(to_gdal(polygon).clone());
    return OGRGeometryUniquePtr(all.IsEmpty() ? all.clone() : all.UnionCascaded());
}

/// The `land`, and all that is not `water` if there is any, within a frame. Shells run counter-clockwise.
std::vector<Polygon> land_within(const Box& frame, std::span<const Polygon> land, std::span<const Polygon> water)
{
    if (land.empty() && water.empty())
        return {};
    const GdalScope gdal;
    const auto checked = [&](OGRGeometry* result) {
        OGRGeometryUniquePtr owned(result);
        gdal.check(owned != nullptr, "The land's polygons cannot be merged. Repair them, as with ogr2ogr -makevalid");
        return owned;
    };
    const OGRPolygon rectangle =
        to_gdal({{{frame.min, {frame.max.x, frame.min.y}, frame.max, {frame.min.x, frame.max.y}, frame.min}}});
    OGRGeometryUniquePtr all = checked(rectangle.Intersection(checked(union_near(land, frame).release()).get()));
    if (!water.empty())
        all =
            checked(checked(rectangle.Difference(checked(union_near(water, frame).release()).get()))->Union(all.get()));
    std::vector<Line> no_lines;
    std::vector<Polygon> polygons;
    collect_parts(all.get(), no_lines, polygons);
    for (Polygon& polygon : polygons)
        for (Line& ring : polygon.rings)
            if ((signed_area(ring) > 0) != (&ring == &polygon.rings.front()))
                std::ranges::reverse(ring);
    return polygons;
}

std::optional<Doubt> doubt_about_cover(const Mesh& mesh, std::span<const Polygon> land, const std::string& name)
{
    Line positions;
    std::vector<double> depths;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (mesh.is_checked(v) && mesh.sounding[v].depth > 0) {
            positions.push_back(mesh.position[v]);
            depths.push_back(mesh.sounding[v].depth);
        }
    }
    std::vector<std::uint8_t> covered(positions.size());
    PolygonLocator(land).locate(positions, 2 * same_position, [&](std::size_t i, const PolygonLocator::Hits& hits) {
        covered[i] = !hits.holding.empty() && hits.beside.empty() ? 1 : 0;
    });
    std::optional<std::size_t> deepest;
    for (std::size_t i = 0; i < covered.size(); ++i)
        if (covered[i] != 0 && (!deepest || depths[i] > depths[*deepest]))
            deepest = i;
    if (!deepest)
        return std::nullopt;
    return Doubt{Doubt::Kind::position,
                 fmt::format("The land of {} covers {} under water, the deepest {:.2f} m at {:.2f}, {:.2f}. The chart "
                             "shows land there.",
                             name,
                             counted(static_cast<std::size_t>(std::ranges::count(covered, 1)), "sounding that is",
                                     "soundings that are"),
                             depths[*deepest], positions[*deepest].x, positions[*deepest].y),
                 "Check its CRS, give it as --shoreline if it outlines the water, or give --accept position."};
}

bool is_accepted(Doubt::Kind kind, const Document& document)
{
    return std::ranges::any_of(document.sources(), [&](const SourceFile& file) {
        return !file.muted && std::ranges::count(doubt_kinds_in(file.reading.accept), kind) > 0;
    });
}

} // namespace

std::vector<Polygon> given_land(const Document& document)
{
    std::vector<Polygon> land;
    for (const SourceFile& file : document.sources())
        if (const auto* polygons = land_in(document, file); polygons != nullptr && all_closed(*polygons))
            land.insert(land.end(), polygons->begin(), polygons->end());
    return land;
}

std::vector<Polygon> outlined_land(const Document& document, const Box& frame)
{
    const Boundary& boundary = document.survey().boundary;
    return land_within(frame, given_land(document),
                       boundary.kind == Boundary::Kind::shoreline ? boundary.polygons : std::span<const Polygon>{});
}

std::vector<Doubt> doubts_about_land(const Document& document)
{
    std::vector<Doubt> doubts;
    for (const SourceFile& file : document.sources()) {
        const auto* polygons = land_in(document, file);
        if (polygons == nullptr)
            continue;
        const std::string name = file.path.filename().string();
        const Box charted = charted_extent(document.mesh());
        const auto is_near = [&](const Polygon& polygon) {
            return bounds(polygon.rings.front()).overlaps(charted.grown(charted.diagonal()));
        };
        const std::size_t known = doubts.size();
        if (!all_closed(*polygons))
            doubts.push_back({Doubt::Kind::rows,
                              fmt::format("{} has lines that do not close, so it does not say which side is land. The "
                                          "chart shows none of it.",
                                          name),
                              "Give polygons as --land, or give --accept rows."});
        else if (std::ranges::none_of(*polygons, is_near))
            doubts.push_back({Doubt::Kind::position, fmt::format("The land of {} lies nowhere near the survey.", name),
                              "Check its CRS and --crs, or give --accept position."});
        else if (const auto doubt = doubt_about_cover(document.mesh(), *polygons, name))
            doubts.push_back(*doubt);
        if (doubts.size() > known)
            doubts.back().source = file.id;
    }
    std::erase_if(doubts, [&](const Doubt& doubt) { return is_accepted(doubt.kind, document); });
    return doubts;
}

ChartGround::ChartGround(const Document& document, double coast) : charted_(document.mesh()), levels_(document.levels())
{
    if (const std::vector<Polygon> given = given_land(document); !given.empty()) {
        const Box surface = summarise(charted_.mesh()).extent;
        const std::vector<Polygon> land = land_within(surface.grown(surface.diagonal()), given, {});
        try {
            if (!land.empty())
                cut_surface(cut_.emplace(Mesh(charted_.mesh())), land, Keep::outside);
        } catch (const UsageError&) {
            throw UsageError(
                "The land covers the whole survey. If its file outlines the water, give it as --shoreline.");
        }
    }
    if (coast == -infinity)
        return;
    const Range depth = summarise(mesh()).depth;
    if (depth.max <= coast + level_offset)
        throw UsageError(fmt::format("All of the survey lies more than {:g} m above the datum, so all would be land. "
                                     "Check --z and --water-level, or give a higher --high-water.",
                                     0 - coast));
    if (depth.min <= coast + level_offset)
        levels_.insert(levels_.begin(), coast);
}

} // namespace leadline
