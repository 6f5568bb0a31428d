#include "core/io/grid/bag_metadata.h"

#include "core/base/text.h"
#include "core/io/text/column_names.h"
#include "core/survey/vertical_datum.h"

#include <pugixml.hpp>

namespace leadline {
namespace {

/// The first text within the first element of that name, in any namespace, or else the code that it gives.
std::string bag_element_text(const pugi::xml_node& root, std::string_view name)
{
    const pugi::xml_node element = root.find_node([&](const pugi::xml_node& node) {
        const std::string_view own = node.name();
        return own.substr(own.find(':') + 1) == name;
    });
    const pugi::xml_node text =
        element.find_node([](const pugi::xml_node& node) { return node.type() == pugi::node_pcdata; });
    return text.empty() ? element.first_child().attribute("codeListValue").value() : text.value();
}

} // namespace

void note_bag_metadata(RawSource& raw, const char* xml)
{
    // GDAL gives every BAG an axis that points down, but its values are elevations.
    raw.sign_by_format = Sign::elevation;
    raw.sign_by_crs = Sign::unknown;
    if (raw.unit.empty() && raw.unit_by_crs.empty())
        raw.unit = std::string("m");

    pugi::xml_document document;
    document.load_string(xml);
    std::string& datum = raw.source.datum;
    if (datum.empty()) // before version 1.5 it is no part of the CRS
        datum = usual_datum_name(bag_element_text(document, "verticalDatum"));
    if (words_of(datum).empty())
        datum.clear();
    // NOAA's product uncertainty holds at 95 %. The other kinds are standard deviations, or do not say.
    raw.uncertainty_95 =
        lower_case(bag_element_text(document, "verticalUncertaintyType")).find("product") != std::string::npos;
}

} // namespace leadline
