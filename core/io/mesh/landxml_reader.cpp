#include "core/io/choose_layer.h"
#include "core/io/mesh/mesh_reading.h"
#include "core/io/text/text_table.h"
#include "core/io/vertical.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <pugixml.hpp>

namespace leadline {

namespace {

/// The children of that name, whatever their namespace prefix.
std::vector<pugi::xml_node> children_of(const std::vector<pugi::xml_node>& parents, std::string_view name)
{
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node parent : parents)
        for (const pugi::xml_node child : parent)
            if (const std::string_view full = child.name(); full.substr(full.find(':') + 1) == name)
                found.push_back(child);
    return found;
}

std::vector<double> three_numbers_in(pugi::xml_node node)
{
    std::vector<std::string_view> words;
    split_fields(node.child_value(), " \t\r\n", words);
    return numbers_among(words, 0, 3);
}

std::string unit_called(std::string name)
{
    return name == "USSurveyFoot" ? "US survey foot" : name == "millimeter" ? "mm" : std::move(name);
}

} // namespace

RawSource parse_landxml(std::string bytes, const ReadOptions& options)
{
    pugi::xml_document document; // it neither fetches nor expands entities
    if (const auto parsed = document.load_buffer_inplace(bytes.data(), bytes.size()); !parsed)
        throw ReadError(
            fmt::format("The XML is truncated or damaged at byte {}: {}.", parsed.offset, parsed.description()));
    const auto root = children_of({document}, "LandXML");
    if (root.empty())
        throw ReadError("It is XML, but not LandXML.");
    const auto surfaces = children_of(children_of(root, "Surfaces"), "Surface");
    std::vector<std::string> names(surfaces.size());
    std::ranges::transform(surfaces, names.begin(),
                           [](pugi::xml_node surface) { return surface.attribute("name").value(); });
    const std::size_t chosen = choose_layer(names, options.layer, "surfaces");

    Crs crs;
    for (const pugi::xml_node system : children_of(root, "CoordinateSystem"))
        crs = Crs::parse(system.attribute("epsgCode").as_int() > 0 ? system.attribute("epsgCode").value()
                                                                   : system.attribute("ogcWktCode").value());
    const auto units = children_of(root, "Units");
    const pugi::xml_node unit = units.empty() ? pugi::xml_node() : units[0].first_child();
    const std::string linear = unit_called(unit.attribute("linearUnit").as_string("meter"));
    if (!metres_per(linear))
        throw ReadError(fmt::format("Its unit \"{}\" is not known. Export it in metres or feet.", linear));
    const double factor = crs.geographic() ? 1 : metres_per(linear).value_or(1) / crs.metres_per_unit();

    const auto definition = children_of({surfaces[chosen]}, "Definition");
    MeshCollector mesh;
    for (const pugi::xml_node point : children_of(children_of(definition, "Pnts"), "P")) {
        const auto n = three_numbers_in(point);
        mesh.add_vertex(point.attribute("id").as_double(), Point{n[1], n[0]} * factor, n[2]); // northing first
    }
    for (const pugi::xml_node face : children_of(children_of(definition, "Faces"), "F"))
        if (face.attribute("i").as_int() != 1)
            mesh.add_face(three_numbers_in(face));
    RawSource raw = mesh.finish();
    raw.crs = crs;
    raw.axes = RawSource::Axes::easting_and_northing;
    raw.unit = unit_called(unit.attribute("elevationUnit").as_string(linear.c_str()));
    raw.source.assumptions.push_back("surface: " + names[chosen]);
    return raw;
}

} // namespace leadline
