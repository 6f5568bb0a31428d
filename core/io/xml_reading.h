#pragma once

#include <pugixml.hpp>

#include <string>
#include <vector>

// Elements are matched by name, whatever their namespace prefix.

namespace leadline {

/// The document refers to `bytes`, and changes them. It neither fetches nor expands entities. Throws ReadError.
void parse_xml(pugi::xml_document& document, std::string& bytes);

std::string_view local_name(pugi::xml_node node);

std::vector<pugi::xml_node> children_of(const std::vector<pugi::xml_node>& parents, std::string_view name);

/// Those at any depth, but none within another, in the file's order.
std::vector<pugi::xml_node> descendants_of(pugi::xml_node root, std::initializer_list<std::string_view> names);

/// Of the first child of that name; empty if there is none.
std::string_view text_of_child(pugi::xml_node parent, std::string_view name);

} // namespace leadline
