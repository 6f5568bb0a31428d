#include "core/io/netcdf/cf_field.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"
#include "core/io/text/column_names.h"
#include "core/io/vertical.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <charconv>
#include <utility>

namespace leadline {
namespace {

struct CfCoordinate {
    const NetcdfVariable* variable;
    bool is_x;
    bool geographic;
};

std::optional<CfCoordinate> as_coordinate(const NetcdfVariable& variable)
{
    const auto along = [&](bool is_x, bool geographic) { return CfCoordinate{&variable, is_x, geographic}; };
    const std::string standard = variable.text("standard_name");
    const std::string units = lower_case(variable.text("units"));
    const std::string axis = lower_case(variable.text("axis"));
    // The angles of a rotated pole are no longitudes and latitudes, whatever their units.
    if (standard == "grid_longitude" || standard == "grid_latitude")
        return along(standard == "grid_longitude", false);
    if (standard == "projection_x_coordinate" || standard == "projection_y_coordinate")
        return along(standard == "projection_x_coordinate", false);
    const bool in_lengths = metres_per(units).has_value();
    if (standard == "longitude" || standard == "latitude")
        return along(standard == "longitude", !in_lengths);
    if (units.starts_with("degree") && (units.ends_with("east") || units.ends_with("_e") || units == "degreese"))
        return along(true, true);
    if (units.starts_with("degree") && (units.ends_with("north") || units.ends_with("_n") || units == "degreesn"))
        return along(false, true);
    if (axis == "x" || axis == "y")
        return along(axis == "x",
                     units.starts_with("degree") ||
                         (!in_lengths && has_word(variable.own_name(), {"lon", "lat", "longitude", "latitude"})));
    if (!standard.empty() || kind_of_variable(variable) != LayerKind::unknown)
        return std::nullopt;
    for (const std::string& name : {variable.own_name(), variable.is_axis() ? variable.text("long_name") : ""}) {
        using Meaning = ColumnName::Meaning;
        const Meaning meaning = ColumnName(name).meaning;
        if (meaning == Meaning::longitude || has_word(name, {"lons"}))
            return along(true, !in_lengths);
        if (meaning == Meaning::latitude || has_word(name, {"lats"}))
            return along(false, !in_lengths);
        if (meaning == Meaning::easting || meaning == Meaning::x || has_word(name, {"xc"}))
            return along(true, units.starts_with("degree"));
        if (meaning == Meaning::northing || meaning == Meaning::y || has_word(name, {"yc"}))
            return along(false, units.starts_with("degree"));
    }
    return std::nullopt;
}

std::size_t length_along(const NetcdfVariable& variable, const std::string& dimension)
{
    const auto place = std::ranges::find(variable.dimensions, dimension);
    return place == variable.dimensions.end() ? 1 : variable.sizes[std::size_t(place - variable.dimensions.begin())];
}

/// Without `x` and `y`, its last two dimensions are rows and columns.
CfField field_over(const NetcdfVariable& values, const NetcdfVariable* x, const NetcdfVariable* y, bool geographic)
{
    CfField field{&values, x, y, geographic};
    std::vector<std::string> spanned = values.dimensions;
    if (field.has_axes())
        spanned = {y->dimensions[0], x->dimensions[0]};
    else if (x != nullptr)
        std::erase_if(spanned, [&](const std::string& dimension) { return !x->has_dimension(dimension); });
    field.row_dimension = spanned[spanned.size() - std::min<std::size_t>(spanned.size(), 2)];
    field.column_dimension = spanned.size() > 1 ? spanned.back() : "";
    field.rows = length_along(values, field.row_dimension);
    field.columns = length_along(values, field.column_dimension);
    for (const std::string& dimension : values.dimensions)
        if (dimension != field.row_dimension && dimension != field.column_dimension)
            field.step[dimension] = 0;
    return field;
}

/// With the best pair of coordinates that lie along its dimensions.
std::optional<CfField> placed_field(const NetcdfVariable& values, std::vector<CfCoordinate> coordinates, bool has_crs)
{
    std::erase_if(coordinates, [&](const CfCoordinate& coordinate) {
        return !std::ranges::all_of(coordinate.variable->dimensions,
                                    [&](const std::string& dimension) { return values.has_dimension(dimension); });
    });
    const auto is_its_own = [&](const CfCoordinate& coordinate) {
        return coordinate.variable->is_axis() || values.lists("coordinates", *coordinate.variable);
    };
    std::ranges::stable_partition(coordinates, is_its_own);
    constexpr std::size_t most_tried = 32;
    coordinates.resize(std::min(coordinates.size(), most_tried));

    std::optional<CfField> best;
    int best_rank = -1;
    for (const CfCoordinate& x : coordinates) {
        for (const CfCoordinate& y : coordinates) {
            const auto& [of_x, of_y] = std::tie(x.variable->dimensions, y.variable->dimensions);
            const bool fit = (of_x.size() == 1 && of_y.size() == 1) || std::ranges::is_permutation(of_x, of_y);
            if (!x.is_x || y.is_x || x.geographic != y.geographic || !fit)
                continue;
            // Projected axes keep a grid a grid, but without a CRS only longitudes and latitudes say where it is.
            const bool rotated = x.variable->text("standard_name") == "grid_longitude";
            const int by_kind = x.geographic ? 1 : 2 * int(has_crs && !rotated);
            if (const int rank = 3 * by_kind + int(is_its_own(x)) + int(is_its_own(y)); rank > best_rank) {
                best_rank = rank;
                best = field_over(values, x.variable, y.variable, x.geographic);
            }
        }
    }
    return best;
}

/// Whether it only describes others: an axis, the bounds of cells, or how a mesh is joined.
bool is_structure(const NetcdfFile& file, const NetcdfVariable& variable)
{
    return !variable.numeric() || variable.dimensions.empty() || !variable.text("cf_role").empty() ||
           variable.text("units").find(" since ") != std::string::npos ||
           std::ranges::any_of(file.variables(),
                               [&](const NetcdfVariable& other) { return other.lists("bounds", variable); });
}

std::vector<CfField> fields_of(const NetcdfFile& file, const ReadOptions& options)
{
    std::vector<CfCoordinate> coordinates;
    std::vector<const NetcdfVariable*> others;
    for (const NetcdfVariable& variable : file.variables()) {
        if (is_structure(file, variable))
            continue;
        if (const auto coordinate = as_coordinate(variable))
            coordinates.push_back(*coordinate);
        else if (!variable.is_axis() || kind_of_variable(variable) == LayerKind::bed)
            others.push_back(&variable);
    }
    std::vector<CfField> fields;
    for (const NetcdfVariable* values : others) {
        const bool has_crs = grid_mapping_of(file, *values) != nullptr || !options.crs.empty();
        if (auto field = placed_field(*values, coordinates, has_crs))
            fields.push_back(std::move(*field));
    }
    if (!fields.empty())
        return fields;
    // Axes that say nothing of themselves are y and then x, as COARDS orders them.
    for (const NetcdfVariable* values : others) {
        if (values->dimensions.size() < 2 || values->dimensions.back() == values->dimensions.end()[-2])
            continue;
        const NetcdfVariable* x = file.find(values->dimensions.back());
        const NetcdfVariable* y = file.find(values->dimensions.end()[-2]);
        const bool placed = x != nullptr && y != nullptr && x->is_axis() && y->is_axis();
        fields.push_back(field_over(*values, placed ? x : nullptr, placed ? y : nullptr, false));
    }
    return fields;
}

double steps_of(const CfField& field)
{
    double steps = 1;
    for (const auto& [dimension, place] : field.step)
        steps *= double(length_along(*field.values, dimension));
    return steps;
}

/// How much speaks for a field being the bed: below 0 it is something else, and at 0 nothing is known.
int likeness_to_bed(const NetcdfFile& file, const CfField& field)
{
    const NetcdfVariable& values = *field.values;
    const LayerKind kind = kind_of_variable(values);
    const std::string units = values.text("units");
    const bool is_ancillary = std::ranges::any_of(
        file.variables(), [&](const NetcdfVariable& other) { return other.lists("ancillary_variables", values); });
    if (is_ancillary || (kind != LayerKind::bed && kind != LayerKind::unknown))
        return -1;
    if (kind == LayerKind::unknown && values.text("positive").empty())
        return units.empty() || metres_per(units) ? 0 : -1;
    // A model's bed stays, while its water depth changes; and only values at the nodes keep a mesh's triangles.
    const bool stated =
        sign_of_standard_name(values.text("standard_name")) != Sign::unknown || !values.text("positive").empty();
    return 1 + 4 * int(stated) + 2 * int(steps_of(field) == 1) + int(values.text("location") == "node");
}

/// 0 unless the text is a whole number.
std::size_t step_number(std::string_view text)
{
    std::size_t number = 0;
    const char* end = text.data() + text.size();
    return std::from_chars(text.data(), end, number).ptr == end ? number : 0;
}

void choose_step(const NetcdfFile& file, CfField& field, std::size_t chosen, Source& source)
{
    const NetcdfVariable& values = *field.values;
    const double steps = steps_of(field);
    if (steps == 0 || field.rows == 0 || field.columns == 0)
        throw ReadError(fmt::format("Its variable {} is empty.", values.name));
    if (steps == 1)
        return;
    if (double(chosen) > steps)
        throw OptionNeeded(
            "layer", fmt::format("Its variable {} has {:.0f} steps. Choose one with --layer.", values.name, steps));
    std::vector<std::string> along;
    std::size_t number = 0;
    for (std::size_t d = values.dimensions.size(), stride = 1; d-- > 0;) {
        const std::string& dimension = values.dimensions[d];
        if (!field.step.contains(dimension) || values.sizes[d] == 1)
            continue;
        std::size_t& place = field.step[dimension];
        const NetcdfVariable* axis = file.find(dimension);
        if (chosen > 0) {
            place = (chosen - 1) / stride % values.sizes[d];
        } else if (axis != nullptr && axis->is_axis() && has_word(axis->text("units"), {"since"})) {
            const std::vector<double> times = axis->read_all();
            place = std::size_t(std::ranges::max_element(times) - times.begin());
        } else if (has_word(dimension, {"time", "t", "year"})) {
            place = values.sizes[d] - 1;
        }
        number += place * stride;
        stride = std::min(stride * values.sizes[d], Grid::max_cells);
        along.insert(along.begin(), dimension);
    }
    source.assumptions.push_back(fmt::format("step: {} of {:.0f}", number + 1, steps));
    if (chosen == 0)
        source.doubt(Doubt::Kind::layer,
                     fmt::format("Its variable {} has {:.0f} steps along {}, and only step {} is read.", values.name,
                                 steps, fmt::join(along, " and "), number + 1),
                     fmt::format("Choose the step with --layer {}:N, counting from 1.", values.name));
}

} // namespace

LayerKind kind_of_variable(const NetcdfVariable& variable)
{
    const std::string standard = variable.text("standard_name");
    const LayerKind by_name = layer_kind(variable.own_name());
    if (by_name != LayerKind::unknown && by_name != LayerKind::bed)
        return by_name;
    if (sign_of_standard_name(standard) != Sign::unknown)
        return LayerKind::bed;
    for (const LayerKind kind : {layer_kind(standard), by_name, layer_kind(variable.text("long_name"))})
        if (kind != LayerKind::unknown)
            return kind;
    return LayerKind::unknown;
}

const NetcdfVariable* grid_mapping_of(const NetcdfFile& file, const NetcdfVariable& values)
{
    // The longer form of the attribute is "mapping: coordinates ...".
    const std::string named = values.text("grid_mapping");
    if (const NetcdfVariable* mapping = file.find(named.substr(0, named.find_first_of(": "))))
        return mapping;
    for (const NetcdfVariable& variable : file.variables())
        for (const char* attribute : {"crs_wkt", "spatial_ref", "grid_mapping_name", "epsg", "epsg_code"})
            if (variable.dimensions.size() < 2 && !variable.text(attribute).empty())
                return &variable;
    return nullptr;
}

CfField choose_field(const NetcdfFile& file, const ReadOptions& options, Source& source)
{
    if (file.find("x_range") != nullptr && file.find("spacing") != nullptr)
        throw ReadError("It is a grid in the format of GMT 3. Convert it first, with: gmt grdconvert IN.grd OUT.nc");
    const std::vector<CfField> fields = fields_of(file, options);
    if (fields.empty())
        throw ReadError("It holds no grid, and no variable with positions.");
    std::vector<std::string> names;
    std::vector<int> likeness;
    for (const CfField& field : fields) {
        names.push_back(field.values->name);
        likeness.push_back(likeness_to_bed(file, field));
    }
    std::size_t chosen = std::size_t(std::ranges::max_element(likeness) - likeness.begin());
    const bool evident = likeness[chosen] > 0 || std::ranges::count(likeness, likeness[chosen]) == 1;

    const std::size_t colon = options.layer.rfind(':');
    std::size_t step = colon == std::string::npos ? 0 : step_number(options.layer.substr(colon + 1));
    std::string name = step > 0 ? options.layer.substr(0, colon) : options.layer;
    if (step == 0 && evident && steps_of(fields[chosen]) > 1 && step_number(name) > 0)
        step = step_number(std::exchange(name, ""));

    std::vector<std::string> rivals;
    if (!name.empty() || !evident)
        chosen = choose_layer(names, name, "variables");
    else
        for (std::size_t i = 0; i < fields.size(); ++i)
            if (i != chosen && likeness[i] > 0 &&
                fields[i].values->text("location") == fields[chosen].values->text("location"))
                rivals.push_back(names[i]);
    source.assumptions.push_back("variable: " + names[chosen]);
    if (!rivals.empty())
        source.doubt(
            Doubt::Kind::layer,
            fmt::format("Its variable {} is read, but the bed could be in {}.", names[chosen], listed_layers(rivals)),
            "Choose the variable with --layer.");
    else if (options.layer.empty() && likeness[chosen] < 0)
        source.doubt(
            Doubt::Kind::layer,
            fmt::format("Its variable {} is read as the bed, but it is named as something else.", names[chosen]),
            fmt::format("If it is the bed, give --layer {}.", names[chosen]));
    CfField field = fields[chosen];
    choose_step(file, field, step, source);
    return field;
}

} // namespace leadline
