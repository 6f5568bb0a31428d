#include "core/io/vector/kml_soundings.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"
#include "core/io/text/column_names.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/io/vector/feature_soundings.h"
#include "core/io/vertical.h"
#include "core/io/xml_reading.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>
#include <set>

namespace leadline {
namespace {

constexpr std::size_t most_kml_fields = 200;

/// Longitude, latitude and perhaps altitude, parted by commas. Many writers put a space after those as well.
void add_tuples(FeatureTable& table, std::string_view text)
{
    std::vector<std::string_view> words;
    split_fields(text, " \t\r\n", words);
    std::vector<std::string> tuples;
    for (const std::string_view word : words) {
        const bool continues = word.starts_with(',') || (!tuples.empty() && tuples.back().ends_with(',') &&
                                                         std::ranges::count(tuples.back(), ',') < 3);
        (continues && !tuples.empty() ? tuples.back() : tuples.emplace_back()) += word;
    }
    for (const std::string& tuple : tuples) {
        split_fields(tuple, ",", words);
        words.resize(std::max<std::size_t>(words.size(), 3));
        const auto number = [&](std::size_t i) { return parse_number(words[i], '.').value_or(no_value); };
        if (words.size() > 3 && !words[3].empty())
            throw ReadError(fmt::format("The coordinates \"{:.60}\" are not longitude, latitude and altitude.", tuple));
        table.vertices.push_back({{number(0), number(1)}, number(2)});
    }
}

std::string without_tags(std::string_view html)
{
    std::string text;
    bool in_tag = false;
    for (const char c : html) {
        if (!in_tag)
            text += c == '<' ? '\n' : c;
        in_tag = c == '<' || (in_tag && c != '>');
    }
    return text;
}

/// The placemarks of a file, with a table for each shape and folder.
class Placemarks {
public:
    /// A placemark's name is a field only `with_names`, as it is more often a number than a depth.
    Placemarks(std::string bytes, bool with_names, Progress& progress)
    {
        pugi::xml_document document;
        parse_xml(document, bytes);
        for (std::size_t seen = 0; const pugi::xml_node placemark : descendants_of(document, {"Placemark"})) {
            if (seen++ % 4096 == 0)
                progress.report("Reading", 0);
            read_attributes(placemark, with_names);
            read_shapes(placemark);
        }
        for (std::vector<FeatureTable>& of_shape : tables)
            for (FeatureTable& table : of_shape)
                table.fields = fields_;
    }

    std::array<std::vector<FeatureTable>, 3> tables;
    std::set<std::string> altitude_modes; ///< of the shapes that have an altitude

private:
    void set(std::string name, std::string_view value)
    {
        value = trimmed(value);
        const auto field = static_cast<std::size_t>(std::ranges::find(fields_, name) - fields_.begin());
        if (field == most_kml_fields)
            return;
        if (field == fields_.size())
            fields_.push_back(std::move(name));
        values_.resize(fields_.size());
        values_[field] = value;
    }

    std::string cells() const
    {
        std::string text;
        for (const std::string& value : values_)
            text += cell_with(value);
        return text;
    }

    void read_attributes(pugi::xml_node placemark, bool with_names)
    {
        values_.clear();
        for (const pugi::xml_node data : descendants_of(placemark, {"Data", "SimpleData"})) {
            std::string name = data.attribute("name").value();
            if (const std::string unit = ColumnName(text_of_child(data, "displayName")).unit; !unit.empty())
                name += " (" + unit + ")";
            set(std::move(name), local_name(data) == "Data" ? text_of_child(data, "value") : data.text().get());
        }
        // ArcGIS writes attributes as a table in the balloon, and sounders as "Depth: 3.2 m".
        const std::string description(text_of_child(placemark, "description"));
        if (values_.empty()) {
            std::vector<std::string_view> pieces;
            std::string text = without_tags(description);
            for (std::size_t at = 0; (at = text.find(", ", at)) != std::string::npos;)
                text[at] = '\n';
            split_fields(text, "\n\r:=;", pieces);
            std::erase(pieces, "");
            for (std::size_t i = 0; i + 1 < pieces.size(); ++i)
                if (sign_named(pieces[i]) != Sign::unknown && pieces[i + 1].find_first_of("-.0123456789") == 0)
                    set(std::string(pieces[i]), pieces[i + 1]);
        }
        if (with_names) {
            set("Name", text_of_child(placemark, "name"));
            set("Description", description);
        }
    }

    FeatureTable& table_for(pugi::xml_node placemark, FeatureTable::Shape shape)
    {
        // A folder's name is looked for once, since one without any would be searched to its end.
        const auto [folder, unnamed] = folder_names_.try_emplace(placemark.parent());
        if (unnamed)
            folder->second = trimmed(text_of_child(placemark.parent(), "name"));
        const std::string name = folder->second.empty() ? "placemarks" : folder->second;
        std::vector<FeatureTable>& of_shape = tables.at(static_cast<std::size_t>(shape));
        const auto [known, is_new] = places_.try_emplace({shape, name}, of_shape.size());
        if (is_new)
            of_shape.push_back({.name = name, .shape = shape});
        return of_shape[known->second];
    }

    void read_shapes(pugi::xml_node placemark)
    {
        using enum FeatureTable::Shape;
        for (const pugi::xml_node node : descendants_of(placemark, {"Point", "Track", "LineString", "Polygon"})) {
            const std::string_view name = local_name(node);
            const FeatureTable::Shape drawn = name == "Polygon" ? areas : lines;
            FeatureTable& table = table_for(placemark, name == "Point" || name == "Track" ? points : drawn);
            const std::size_t before = table.vertices.size();
            if (name == "Track")
                read_track(node, table);
            for (const pugi::xml_node coordinates : descendants_of(node, {"coordinates"})) {
                const std::size_t first = table.vertices.size();
                add_tuples(table, coordinates.text().get());
                if (table.vertices.size() > first + 1 &&
                    table.vertices[first].position == table.vertices.back().position)
                    table.vertices.pop_back();
                table.end_part(cells());
            }
            if (before < table.vertices.size() && std::abs(table.vertices[before].z) > 0)
                altitude_modes.emplace(trimmed(text_of_child(node, "altitudeMode")));
        }
    }

    void read_track(pugi::xml_node track, FeatureTable& table)
    {
        std::vector<std::pair<std::string, std::vector<pugi::xml_node>>> arrays;
        for (const pugi::xml_node array : descendants_of(track, {"SimpleArrayData"}))
            if (arrays.size() < most_kml_fields)
                arrays.emplace_back(array.attribute("name").value(), children_of({array}, "value"));
        std::vector<std::string_view> words;
        for (std::size_t i = 0; const pugi::xml_node coord : children_of({track}, "coord")) {
            values_.clear(); // what the placemark says is of the whole track
            for (const auto& [name, values] : arrays)
                set(name, i < values.size() ? values[i].text().get() : "");
            ++i;
            split_fields(coord.text().get(), " \t\r\n", words);
            if (words.empty()) // a time without a fix
                continue;
            add_tuples(table, fmt::format("{}", fmt::join(words, ",")));
            table.end_part(cells());
        }
    }

    std::vector<std::string> fields_;
    std::vector<std::string> values_; ///< of the placemark that is being read
    std::map<pugi::xml_node, std::string> folder_names_;
    std::map<std::pair<FeatureTable::Shape, std::string>, std::size_t> places_;
};

/// Points if there are any with a depth, else lines, else polygons.
std::vector<const FeatureTable*> folders_to_read(const Placemarks& placemarks, const ReadOptions& options)
{
    std::vector<const FeatureTable*> all;
    for (const std::vector<FeatureTable>& of_shape : placemarks.tables) {
        std::vector<const FeatureTable*> usable;
        for (const FeatureTable& table : of_shape)
            if (has_depths(table, options))
                usable.push_back(&table);
        if (auto named = tables_named(of_shape, options.layer); !named.empty())
            return named;
        if (options.layer.empty() && !usable.empty())
            return usable;
        all.insert(all.end(), usable.begin(), usable.end());
    }
    if (all.empty())
        return all;
    std::vector<std::string> names(all.size());
    std::ranges::transform(all, names.begin(), &FeatureTable::name);
    return {all[choose_layer(names, options.layer, "folders")]};
}

} // namespace

bool kml_holds_soundings(std::string bytes)
{
    const Placemarks placemarks(std::move(bytes), false, no_progress());
    const auto folders = folders_to_read(placemarks, {});
    if (folders.empty())
        return placemarks.tables[1].empty() && placemarks.tables[2].empty();
    return folders[0]->shape == FeatureTable::Shape::points || shows_a_bed(merged_tables(folders));
}

RawSource parse_kml(std::string bytes, const ReadOptions& options, Progress& progress)
{
    const Placemarks placemarks(std::move(bytes), !options.columns.empty(), progress);
    const std::vector<const FeatureTable*> folders = folders_to_read(placemarks, options);
    if (folders.empty() && placemarks.tables[0].empty())
        throw ReadError(holds_no_depths);
    if (folders.empty())
        throw OptionNeeded("columns", "Its placemarks have no altitude, and no data that is named as a depth. Name the "
                                      "field with --columns, which may be Name.");
    auto [raw, from_geometry] = soundings_of(merged_tables(folders), options, progress);
    if (fits_degrees(bounds(raw.source.positions)))
        raw.crs = Crs::wgs84();
    if (folders.size() > 1 && options.layer.empty() && folders[0]->shape == FeatureTable::Shape::points)
        raw.source.doubt(
            Doubt::Kind::layer,
            fmt::format("The folders {} are read as one survey, but some may not be of the bed.", names_of(folders)),
            "Name the folders of the survey with --layer A,B.");
    if (!from_geometry)
        return std::move(raw);

    // Only an absolute altitude counts from sea level. Without a mode, viewers ignore it, and it may be anything.
    raw.unit = "m";
    raw.up_by_custom = true;
    if (placemarks.altitude_modes == std::set<std::string>{"absolute"})
        raw.sign_by_format = Sign::elevation;
    if (placemarks.altitude_modes.contains("relativeToSeaFloor") && options.z.empty())
        raw.source.doubt(Doubt::Kind::sign, "Its altitudes count from the sea floor, so they may be no soundings.",
                         "If they are, give --z depth or --z elevation.");
    return std::move(raw);
}

} // namespace leadline
