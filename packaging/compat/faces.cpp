#include "packaging/compat/core/base/faces.h"

#include "leadline/errors.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <memory>

namespace leadline {

namespace {

class FaceFinder {
public:
    explicit FaceFinder(std::span<const Line> lines)
    {
        std::vector<GEOSGeometry*> parts;
        parts.reserve(lines.size());
        for (const Line& line : lines)
            parts.push_back(GEOSGeom_createLineString_r(
                geos(),
                GEOSCoordSeq_copyFromBuffer_r(geos(), &line.front().x, static_cast<unsigned>(line.size()), 0, 0)));
        linework_ = owned(GEOSGeom_createCollection_r(geos(), GEOS_MULTILINESTRING, parts.data(),
                                                      static_cast<unsigned>(parts.size())));
    }

    void round() { linework_ = owned(GEOSUnaryUnionPrec_r(geos(), linework_.get(), 1)); }

    Faces faces() const
    {
        const GEOSGeometry* linework = linework_.get();
        const auto found = owned(GEOSPolygonize_r(geos(), &linework, 1));
        Faces faces;
        for (int i = 0; i < GEOSGetNumGeometries_r(geos(), found.get()); ++i) {
            const GEOSGeometry* face = GEOSGetGeometryN_r(geos(), found.get(), i);
            Polygon& polygon =
                faces.polygons.emplace_back(Polygon{{points_in(GEOSGetExteriorRing_r(geos(), face), true)}});
            for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos(), face); ++hole)
                polygon.rings.push_back(points_in(GEOSGetInteriorRingN_r(geos(), face, hole), false));
            const auto inside = owned(GEOSPointOnSurface_r(geos(), face));
            Point& p = faces.inside.emplace_back();
            GEOSGeomGetX_r(geos(), inside.get(), &p.x);
            GEOSGeomGetY_r(geos(), inside.get(), &p.y);
        }
        return faces;
    }

private:
    GEOSContextHandle_t geos() const { return context_.get(); }

    std::shared_ptr<GEOSGeometry> owned(GEOSGeometry* geometry) const
    {
        if (geometry == nullptr)
            throw UsageError("The chart's lines could not be rounded to the format's precision.");
        return {geometry, [context = geos()](GEOSGeometry* old) { GEOSGeom_destroy_r(context, old); }};
    }

    Line points_in(const GEOSGeometry* ring, bool counter_clockwise) const
    {
        Line points(static_cast<std::size_t>(GEOSGetNumCoordinates_r(geos(), ring)));
        GEOSCoordSeq_copyToBuffer_r(geos(), GEOSGeom_getCoordSeq_r(geos(), ring), &points.front().x, 0, 0);
        if ((signed_area(points) > 0) != counter_clockwise)
            std::ranges::reverse(points);
        return points;
    }

    std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> context_{GEOS_init_r(), GEOS_finish_r};
    std::shared_ptr<GEOSGeometry> linework_;
};

} // namespace

Faces faces_between(std::span<const Line> lines)
{
    return FaceFinder(lines).faces();
}

Faces faces_between_rounded(std::span<const Line> lines)
{
    FaceFinder finder(lines);
    finder.round();
    return finder.faces();
}

} // namespace leadline
