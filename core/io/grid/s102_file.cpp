#include "core/io/grid/s102_file.h"

#include "core/base/text.h"
#include "core/io/stated_crs.h"
#include "core/platform/memory.h"
#include "core/survey/vertical_datum.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <hdf5.h>

#include <optional>
#include <set>

namespace leadline {

namespace {

constexpr const char* coverage_name = "BathymetryCoverage";
constexpr float s102_nodata = 1e6;

/// Any HDF5 object; negative if it could not be opened.
class Handle {
public:
    explicit Handle(hid_t opened) : id(opened) {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle()
    {
        if (id >= 0)
            H5Idec_ref(id);
    }

    const hid_t id;
};

hid_t open_hdf5(const std::filesystem::path& path)
{
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    return H5Fopen(std::filesystem::absolute(path).c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
}

/// The members whose names start so. Links, which could lead to other files, are left out.
std::vector<std::string> members_of(hid_t group, std::string_view start)
{
    std::vector<std::string> names;
    H5Literate(
        group, H5_INDEX_NAME, H5_ITER_INC, nullptr,
        [](hid_t /*group*/, const char* name, const H5L_info_t* info, void* list) {
            if (info->type == H5L_TYPE_HARD)
                static_cast<std::vector<std::string>*>(list)->emplace_back(name);
            return 0;
        },
        &names);
    std::erase_if(names, [&](const std::string& name) { return !name.starts_with(start); });
    return names;
}

hid_t first_member(hid_t group, std::string_view start)
{
    const std::vector<std::string> names = members_of(group, start);
    if (names.empty())
        throw ReadError(fmt::format("The S-102 file is incomplete: it has no {}.", start));
    return H5Oopen(group, names[0].c_str(), H5P_DEFAULT);
}

std::optional<double> number_attribute(hid_t object, const char* name)
{
    const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
    double value = 0;
    if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute.id)).id) != 1 ||
        H5Aread(attribute.id, H5T_NATIVE_DOUBLE, &value) < 0 || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::string text_attribute(hid_t object, const char* name)
{
    const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
    const Handle type(H5Aget_type(attribute.id));
    if (H5Tget_class(type.id) != H5T_STRING || H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute.id)).id) != 1)
        return {};
    if (H5Tis_variable_str(type.id) > 0) {
        char* text = nullptr;
        H5Aread(attribute.id, type.id, &text);
        const std::unique_ptr<char, decltype(&H5free_memory)> owner(text, H5free_memory);
        return text != nullptr ? text : "";
    }
    constexpr std::size_t longest = 1000;
    std::array<char, longest + 1> text{};
    if (H5Tget_size(type.id) <= longest)
        H5Aread(attribute.id, type.id, text.data());
    return text.data();
}

/// Before edition 2.1 the values are positive up, although they are called depths. Since 2.2 an axis says which.
Sign s102_sign(hid_t file)
{
    constexpr double height_axis = 6499; // in EPSG
    if (const auto axis = number_attribute(file, "verticalCS"))
        return *axis == height_axis ? Sign::elevation : Sign::depth;
    const std::string product = text_attribute(file, "productSpecification");
    const std::string edition = product.substr(std::min(product.size(), product.rfind("102") + 4));
    return edition.starts_with("1.") || edition.starts_with("2.0") ? Sign::elevation : Sign::depth;
}

/// That of the file or, since edition 3, of one of its grids; empty if it gives none.
std::string s102_datum(hid_t object)
{
    constexpr double from_epsg = 2;
    constexpr double baltic = 44; // S-100 has added it to the codes of S-57
    const double code = number_attribute(object, "verticalDatum").value_or(0);
    if (code < 1 || code > 1e6)
        return usual_datum_name(text_attribute(object, "verticalDatum"));
    if (number_attribute(object, "verticalDatumReference") == from_epsg) {
        RawSource stated;
        const std::string label = fmt::format("EPSG:{:.0f}", code);
        note_vertical_crs(stated, label);
        return stated.source.datum.empty() ? label : stated.source.datum;
    }
    if (code == baltic)
        return "BSCD2000";
    const std::string name = vertical_datum_name(static_cast<int>(code));
    return name.empty() ? fmt::format("S-100 datum {:.0f}", code) : name;
}

/// Programs have written depths into the editions that ask for elevations.
void doubt_s102_elevations(Source& source)
{
    const auto above = std::ranges::count_if(source.depth, [](double z) { return z > 0; });
    if (above > std::ranges::count_if(source.depth, [](double z) { return z < 0; }))
        source.doubt(
            Doubt::Kind::sign,
            "Its values are read as positive up, as its edition or its axis defines, but then most of it dries.",
            "Say which they are with --z depth or --z elevation.");
}

/// Empty if the values have no such member.
std::vector<float> read_member(hid_t values, const char* name, std::size_t count)
{
    if (H5Tget_member_index(Handle(H5Dget_type(values)).id, name) < 0)
        return {};
    const Handle wanted(H5Tcreate(H5T_COMPOUND, sizeof(float)));
    H5Tinsert(wanted.id, name, 0, H5T_NATIVE_FLOAT);
    std::vector<float> read(count);
    if (H5Dread(values, wanted.id, H5S_ALL, H5S_ALL, H5P_DEFAULT, read.data()) < 0)
        throw ReadError("The S-102 file is truncated or damaged.");
    std::ranges::replace_if(
        read, [](float value) { return !(std::abs(value) < s102_nodata); }, static_cast<float>(no_value));
    return read;
}

Source read_instance(hid_t instance)
{
    const Handle group(first_member(instance, "Group"));
    const Handle values(first_member(group.id, "values"));
    const Handle space(H5Dget_space(values.id));
    const Handle storage(H5Dget_create_plist(values.id));
    if (H5Sget_simple_extent_ndims(space.id) != 2 || H5Pget_external_count(storage.id) != 0 ||
        H5Pget_layout(storage.id) == H5D_VIRTUAL)
        throw ReadError("The S-102 file's values are no grid of its own.");
    std::array<hsize_t, 2> size{};
    H5Sget_simple_extent_dims(space.id, size.data(), nullptr);
    if (const double cells = double(size[0]) * double(size[1]); cells < 1 || cells > Grid::max_cells)
        throw ReadError(
            fmt::format("It has {} cells; the limit is {}.", rounded_with_commas(cells), with_commas(Grid::max_cells)));

    const auto needed = [&](const char* name) {
        const auto value = number_attribute(instance, name);
        if (!value || (*value == 0 && std::string_view(name).starts_with("gridSpacing")))
            throw ReadError(fmt::format("The S-102 file is incomplete: it has no {}.", name));
        return *value;
    };
    // The origin is the centre of the south-western cell, and rows run north.
    const Point step{needed("gridSpacingLongitudinal"), needed("gridSpacingLatitudinal")};
    const Point corner = Point{needed("gridOriginLongitude"), needed("gridOriginLatitude")} - step * 0.5;
    Source source;
    const Grid& grid =
        source.grid.emplace(Grid{Index(size[1]), Index(size[0]), {corner.x, step.x, 0, corner.y, 0, step.y}});
    require_memory(16 * double(grid.size()), "Its cells");
    source.cell_diagonal = grid.cell_diagonal();
    const std::vector<float> depths = read_member(values.id, "depth", grid.size());
    if (depths.empty())
        throw ReadError("The S-102 file's values have no depth.");
    source.depth.assign(depths.begin(), depths.end());
    source.uncertainty = read_member(values.id, "uncertainty", grid.size());
    // Edition 3 leaves out an uncertainty that is the same everywhere, and gives it as both the least and the greatest.
    if (const auto least = number_attribute(group.id, "minimumUncertainty");
        source.uncertainty.empty() && least && *least >= 0 && *least < s102_nodata &&
        least == number_attribute(group.id, "maximumUncertainty"))
        source.uncertainty.assign(grid.size(), static_cast<float>(*least));
    return source;
}

} // namespace

bool is_s102(const std::filesystem::path& path)
{
    const Handle file(open_hdf5(path));
    return file.id >= 0 && !members_of(file.id, coverage_name).empty();
}

RawSource read_s102(const std::filesystem::path& path, const ReadOptions& options)
{
    const Handle file(open_hdf5(path));
    const Handle coverage(first_member(file.id, coverage_name));
    RawSource raw;
    raw.sign_by_format = s102_sign(file.id);
    raw.uncertainty_95 = true;
    raw.unit = "m";
    // The attribute was renamed in edition 2.2.
    if (const double code = number_attribute(file.id, "horizontalCRS")
                                .value_or(number_attribute(file.id, "horizontalDatumValue").value_or(0));
        code > 0)
        raw.crs = Crs::parse(fmt::format("EPSG:{:.0f}", code));
    raw.source = read_instance(Handle(first_member(coverage.id, coverage_name)).id);
    const std::vector<std::string> instances = members_of(coverage.id, coverage_name);
    for (const std::string& name : std::span(instances).subspan(1)) {
        Source other = read_instance(Handle(H5Oopen(coverage.id, name.c_str(), H5P_DEFAULT)).id);
        other.compact();
        raw.source.compact();
        raw.source.append(other);
    }
    std::set<std::string> datums;
    for (const std::string& name : instances) {
        const std::string own = s102_datum(Handle(H5Oopen(coverage.id, name.c_str(), H5P_DEFAULT)).id);
        datums.insert(own.empty() ? s102_datum(file.id) : own);
    }
    if (datums.size() == 1)
        raw.source.datum = *datums.begin();
    else
        raw.source.doubt(Doubt::Kind::datum,
                         fmt::format("Its grids are read as one, but they count from different datums: {}.",
                                     fmt::join(datums, ", ")),
                         "If the difference does not matter, give --accept datum.");
    if (raw.sign_by_format == Sign::elevation && options.z.empty())
        doubt_s102_elevations(raw.source);
    raw.source.assumptions.push_back("S-102: " + counted(instances.size(), "grid"));
    return raw;
}

} // namespace leadline
