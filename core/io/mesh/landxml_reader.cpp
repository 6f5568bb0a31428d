#include "core/io/choose_layer.h"
#include "core/io/mesh/mesh_reading.h"
#include "core/io/stated_crs.h"
#include "core/io/text/text_table.h"
#include "core/io/vertical.h"
#include "core/io/xml_reading.h"
#include "core/survey/vertical_datum.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <ogr_spatialref.h>

namespace leadline {

namespace {

std::vector<double> numbers_in(pugi::xml_node node, std::size_t needed)
{
    std::vector<std::string_view> words;
    split_fields(node.child_value(), " \t\r\n", words);
    return numbers_among(words, 0, needed);
}

std::string unit_called(std::string name)
{
    return name == "USSurveyFoot" ? "US survey foot" : std::move(name);
}

/// Points that no face refers to. One without a height is no sounding.
void add_loose_points(MeshCollector& mesh, const std::vector<pugi::xml_node>& lists)
{
    for (const pugi::xml_node list : lists) {
        const std::vector<double> n = numbers_in(list, 0);
        for (std::size_t i = 0; i + 2 < n.size(); i += 3)
            mesh.add_vertex(double(mesh.vertex_count()), {n[i + 1], n[i]}, n[i + 2]);
    }
}

RawSource read_surface(pugi::xml_node surface)
{
    const auto definition = children_of({surface}, "Definition");
    MeshCollector mesh;
    for (const pugi::xml_node point : children_of(children_of(definition, "Pnts"), "P")) {
        const auto n = numbers_in(point, 3);
        mesh.add_vertex(point.attribute("id").as_double(), {n[1], n[0]}, n[2]); // northing first
    }
    for (const pugi::xml_node face : children_of(children_of(definition, "Faces"), "F"))
        if (face.attribute("i").as_int() != 1)
            mesh.add_face(numbers_in(face, 3));
    // A surface may be given only by the points and breaklines that it is to be made from.
    if (mesh.vertex_count() == 0)
        add_loose_points(mesh, descendants_of(surface, {"PntList3D"}));
    return mesh.finish();
}

void note_coordinate_system(RawSource& raw, pugi::xml_node system, const ReadOptions& options)
{
    const std::string definition = system.attribute("epsgCode").as_int() > 0 ? system.attribute("epsgCode").value()
                                                                             : system.attribute("ogcWktCode").value();
    const OGRSpatialReference reference = reference_defined_by(definition);
    raw.source.datum = usual_datum_name(system.attribute("verticalDatum").value());
    note_crs(raw, &reference);
    if (reference.IsEmpty() && !definition.empty() && options.crs.empty())
        raw.source.doubt(Doubt::Kind::position, "Its coordinate system is not known, so it is read as a local grid.",
                         "Give --crs, which may be local.");
}

} // namespace

RawSource parse_landxml(std::string bytes, const ReadOptions& options)
{
    pugi::xml_document document;
    parse_xml(document, bytes);
    const auto root = children_of({document}, "LandXML");
    if (root.empty())
        throw ReadError("It is XML, but not LandXML.");
    const auto surfaces = children_of(children_of(root, "Surfaces"), "Surface");
    const auto points = descendants_of(root[0], {"CgPoint"});
    RawSource raw;
    if (surfaces.empty() && !points.empty()) {
        MeshCollector mesh;
        add_loose_points(mesh, points);
        raw = mesh.finish();
    } else {
        std::vector<std::string> names(surfaces.size());
        std::ranges::transform(surfaces, names.begin(),
                               [](pugi::xml_node surface) { return surface.attribute("name").value(); });
        const std::size_t chosen = choose_layer(names, options.layer, "surfaces");
        raw = read_surface(surfaces[chosen]);
        raw.source.assumptions.push_back("surface: " + names[chosen]);
    }
    raw.axes = RawSource::Axes::easting_and_northing;
    for (const pugi::xml_node system : children_of(root, "CoordinateSystem"))
        note_coordinate_system(raw, system, options);

    const auto units = children_of(root, "Units");
    const pugi::xml_node unit = units.empty() ? pugi::xml_node() : units[0].first_child();
    const std::string linear = unit_called(unit.attribute("linearUnit").value());
    if (!linear.empty() && !metres_per(linear))
        throw ReadError(fmt::format("Its unit \"{}\" is not known. Export it in metres or feet.", linear));
    raw.metres_per_xy = metres_per(linear).value_or(0);
    raw.unit = unit_called(unit.attribute("elevationUnit").as_string(linear.c_str()));
    return raw;
}

} // namespace leadline
