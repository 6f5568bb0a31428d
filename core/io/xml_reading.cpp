#include "core/io/xml_reading.h"

#include "leadline/errors.h"

#include <fmt/core.h>

#include <algorithm>

namespace leadline {

void parse_xml(pugi::xml_document& document, std::string& bytes)
{
    if (const auto parsed = document.load_buffer_inplace(bytes.data(), bytes.size()); !parsed)
        throw ReadError(
            fmt::format("The XML is truncated or damaged at byte {}: {}.", parsed.offset, parsed.description()));
}

std::string_view local_name(pugi::xml_node node)
{
    const std::string_view full = node.name();
    return full.substr(full.find(':') + 1);
}

std::vector<pugi::xml_node> children_of(const std::vector<pugi::xml_node>& parents, std::string_view name)
{
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node parent : parents)
        for (const pugi::xml_node child : parent)
            if (local_name(child) == name)
                found.push_back(child);
    return found;
}

std::vector<pugi::xml_node> descendants_of(pugi::xml_node root, std::initializer_list<std::string_view> names)
{
    std::vector<pugi::xml_node> found;
    // Without recursion, as a file may nest deeper than the stack.
    for (pugi::xml_node node = root.first_child(); !node.empty() && node != root;) {
        const bool wanted = std::ranges::count(names, local_name(node)) > 0;
        if (wanted)
            found.push_back(node);
        if (!wanted && !node.first_child().empty()) {
            node = node.first_child();
            continue;
        }
        while (node != root && node.next_sibling().empty())
            node = node.parent();
        if (node != root)
            node = node.next_sibling();
    }
    return found;
}

std::string_view text_of_child(pugi::xml_node parent, std::string_view name)
{
    return parent.find_child([&](pugi::xml_node child) { return local_name(child) == name; }).text().get();
}

} // namespace leadline
