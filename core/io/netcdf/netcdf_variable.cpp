#include "core/io/netcdf/netcdf_variable.h"

#include "core/base/text.h"
#include "core/io/grid/raster_band.h"
#include "core/io/netcdf/classic_header.h"
#include "core/platform/memory.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

/// Without this GDAL hides some variables and attributes.
constexpr std::array<const char*, 2> show_all{"SHOW_ALL=YES", nullptr};

std::string text_of_attribute(const GDALAttribute* attribute)
{
    const bool single = attribute != nullptr && attribute->GetTotalElementsCount() == 1;
    const char* text = single ? attribute->ReadAsString() : nullptr;
    return text != nullptr ? valid_utf8(std::string(trimmed(text))) : "";
}

/// What the library puts where nothing was written.
double default_fill(GDALDataType type)
{
    switch (type) {
    case GDT_Int16:
        return -32'767;
    case GDT_UInt16:
        return 65'535;
    case GDT_Int32:
        return -2'147'483'647;
    case GDT_UInt32:
        return 4'294'967'295;
    case GDT_Float32:
    case GDT_Float64:
        return 9.969209968386869e36;
    default:
        return no_value;
    }
}

/// How stored numbers become values, by sections 2.5.1 and 8.1 of the CF conventions.
struct Packing {
    double wrap = 0; ///< what a negative number gains, if it stands for an unsigned one
    std::vector<double> missing;
    double least = -std::numeric_limits<double>::infinity();
    double most = std::numeric_limits<double>::infinity();
    bool range_is_unpacked = false;
    double scale = 1;
    double offset = 0;

    Packing(const NetcdfVariable& variable, GDALDataType type, bool range_of_floats)
    {
        const auto first = [&](const char* attribute, double otherwise) {
            const std::vector<double> numbers = variable.numbers(attribute);
            return numbers.empty() ? otherwise : numbers[0];
        };
        const bool integers = GDALDataTypeIsInteger(type) != FALSE;
        if (integers && lower_case(variable.text("_Unsigned")) == "true")
            wrap = std::exp2(GDALGetDataTypeSizeBits(type));
        scale = first("scale_factor", 1);
        offset = first("add_offset", 0);
        if (scale == 0 || !std::isfinite(scale + offset))
            throw ReadError(fmt::format("The scale_factor or add_offset of {} leaves nothing of it.", variable.name));
        missing = variable.numbers("missing_value");
        missing.push_back(first("_FillValue", default_fill(type)));
        for (double& value : missing)
            value = unsigned_of(value);

        const std::vector<double> range = variable.numbers("valid_range");
        least = range.size() == 2 ? range[0] : first("valid_min", least);
        most = range.size() == 2 ? range[1] : first("valid_max", most);
        // The range is meant to be packed like the values, but one of floats for packed integers cannot be.
        range_is_unpacked = integers && range_of_floats;
        if (!range_is_unpacked && least > most)
            most = unsigned_of(most);
        if (least > most)
            std::swap(least, most);
    }

    double unsigned_of(double stored) const { return stored < 0 ? stored + wrap : stored; }

    double unpack(double stored, std::size_t& invalid) const
    {
        stored = unsigned_of(stored);
        if (!std::isfinite(stored) || std::ranges::any_of(missing, [&](double one) { return is_nodata(stored, one); }))
            return no_value;
        const double value = stored * scale + offset;
        const double judged = range_is_unpacked ? value : stored;
        const double rounding = 1e-6 * std::abs(judged); // a limit may have more digits than the values, or fewer
        if (judged + rounding >= least && judged - rounding <= most)
            return value;
        ++invalid;
        return no_value;
    }
};

} // namespace

NetcdfVariable::NetcdfVariable(std::shared_ptr<GDALMDArray> array, std::string path)
    : name(std::move(path)), array_(std::move(array))
{
    for (const auto& dimension : array_->GetDimensions()) {
        const std::string& whole = dimension->GetFullName();
        dimensions.push_back(valid_utf8(whole.substr(whole.starts_with('/') ? 1 : 0)));
        sizes.push_back(dimension->GetSize());
    }
    for (const auto& attribute : array_->GetAttributes(show_all.data()))
        attributes_[lower_case(attribute->GetName())] = attribute;
}

std::string NetcdfVariable::text(const char* attribute) const
{
    const auto found = attributes_.find(lower_case(attribute));
    return found == attributes_.end() ? "" : text_of_attribute(found->second.get());
}

std::vector<double> NetcdfVariable::numbers(const char* attribute) const
{
    const auto found = attributes_.find(lower_case(attribute));
    if (found == attributes_.end())
        return {};
    if (found->second->GetDataType().GetClass() == GEDTC_NUMERIC)
        return found->second->ReadAsDoubleArray();
    // Some programs write numbers as text.
    std::vector<double> numbers;
    const CPLStringList words(CSLTokenizeString2(text(attribute).c_str(), " ,", 0));
    for (int i = 0; i < words.size(); ++i) {
        char* end = nullptr;
        if (const double number = CPLStrtod(words[i], &end); end != words[i])
            numbers.push_back(number);
    }
    return numbers;
}

bool NetcdfVariable::lists(const char* attribute, const NetcdfVariable& other) const
{
    return (' ' + text(attribute) + ' ').find(' ' + other.own_name() + ' ') != std::string::npos;
}

std::vector<double> NetcdfVariable::read(const std::vector<std::size_t>& start, const std::vector<std::size_t>& count,
                                         std::size_t* invalid) const
{
    double total = 1;
    for (const std::size_t length : count)
        total *= double(length);
    require_memory(total * sizeof(double), "The values of " + name);
    std::vector<double> values(static_cast<std::size_t>(total));
    if (values.empty())
        return values;
    const GdalScope gdal;
    const std::vector<GUInt64> first(start.begin(), start.end());
    gdal.check(numeric() && array_->Read(first.data(), count.data(), nullptr, nullptr,
                                         GDALExtendedDataType::Create(GDT_Float64), values.data()),
               fmt::format("Its variable {} cannot be read", name));

    const bool range_of_floats = std::ranges::any_of(attributes_, [](const auto& entry) {
        return entry.first.starts_with("valid_") &&
               GDALDataTypeIsFloating(entry.second->GetDataType().GetNumericDataType()) != FALSE;
    });
    const Packing packing(*this, array_->GetDataType().GetNumericDataType(), range_of_floats);
    std::size_t outside = 0;
    for (double& value : values)
        value = packing.unpack(value, outside);
    if (invalid != nullptr)
        *invalid += outside;
    return values;
}

NetcdfFile::NetcdfFile(const std::filesystem::path& path)
{
    require_whole_classic_file(path);
    // With the prefix the driver takes netCDF-4 under any ending.
    const std::string name = "NETCDF:" + std::filesystem::absolute(path).string();
    const std::array<const char*, 2> driver{"netCDF", nullptr};
    dataset_.reset(GDALDataset::Open(name.c_str(), GDAL_OF_MULTIDIM_RASTER | GDAL_OF_READONLY, driver.data()));
    root_ = dataset_ ? dataset_->GetRootGroup() : nullptr;
    gdal_.check(root_ != nullptr, "It is truncated or damaged, or HDF5 that is neither netCDF, BAG nor S-102");
    if (std::ranges::count(root_->GetGroupNames(), "BAG_root") > 0)
        throw ReadError("It is a BAG, which is read only under the ending .bag. Rename it.");
    add_group(*root_, "", 0);
}

void NetcdfFile::add_group(const GDALGroup& group, const std::string& path, int depth)
{
    // Choosing among the variables compares each with the others.
    constexpr std::size_t most_variables = 2000;
    constexpr int deepest_group = 8;
    for (const std::string& name : group.GetMDArrayNames(show_all.data())) {
        if (variables_.size() == most_variables)
            throw ReadError(fmt::format("It has more than {}. Extract the one with the depths, for instance with ncks.",
                                        counted(most_variables, "variable")));
        if (auto array = group.OpenMDArray(name))
            variables_.emplace_back(std::move(array), valid_utf8(path + name));
    }
    for (const std::string& name : group.GetGroupNames())
        if (const auto inner = depth < deepest_group ? group.OpenGroup(name) : nullptr)
            add_group(*inner, path + name + '/', depth + 1);
}

const NetcdfVariable* NetcdfFile::find(std::string_view name) const
{
    auto found = std::ranges::find(variables_, name, &NetcdfVariable::name);
    if (found == variables_.end())
        found = std::ranges::find(variables_, name, &NetcdfVariable::own_name);
    return found == variables_.end() ? nullptr : &*found;
}

std::string NetcdfFile::global_text(const char* attribute) const
{
    return text_of_attribute(root_->GetAttribute(attribute).get());
}

} // namespace leadline
