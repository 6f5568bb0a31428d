#include "core/io/netcdf/classic_header.h"

#include "core/io/byte_reader.h"
#include "core/platform/files.h"

#include <vector>

// The layout is that of the netCDF Users' Guide, "File Format Specifications", and of CDF-5.

namespace leadline {
namespace {

class ClassicCursor {
public:
    explicit ClassicCursor(std::string_view bytes) : in_(bytes, std::endian::big), version_(in_.at<std::uint8_t>(3)) {}

    std::size_t word() { return in_.at<std::uint32_t>(step(4)); }
    std::size_t count() { return version_ == 5 ? in_.at<std::uint64_t>(step(8)) : word(); }
    std::size_t offset() { return version_ == 1 ? word() : in_.at<std::uint64_t>(step(8)); }

    std::size_t list_length()
    {
        word(); // what it is a list of
        return count();
    }

    std::size_t type_size()
    {
        constexpr std::array<std::size_t, 12> sizes{0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
        const std::size_t type = word();
        if (type == 0 || type >= sizes.size())
            throw ReadError("Its netCDF header is damaged: it names a type that there is not.");
        return sizes[type];
    }

    /// Passes over a count, and so many values with their padding.
    void skip_values(std::size_t size)
    {
        const std::size_t values = in_.slice(at_, count()).size();
        step((values * size + 3) / 4 * 4);
    }

    void skip_attributes()
    {
        for (std::size_t left = list_length(); left > 0; --left) {
            skip_values(1);
            skip_values(type_size());
        }
    }

private:
    std::size_t step(std::size_t bytes)
    {
        at_ += in_.slice(at_, bytes).size();
        return at_ - bytes;
    }

    ByteReader in_;
    int version_;
    std::size_t at_ = 4;
};

} // namespace

void require_whole_classic_file(const std::filesystem::path& path)
{
    if (read_bytes(path, 0, 3) != "CDF")
        return;
    constexpr std::size_t longest_header = std::size_t{8} << 20U;
    const std::string bytes = read_bytes(path, 0, longest_header);
    ClassicCursor header(bytes);
    const auto records = double(header.count());
    std::vector<double> lengths;
    for (std::size_t left = header.list_length(); left > 0; --left) {
        header.skip_values(1);
        lengths.push_back(double(header.count()));
    }
    header.skip_attributes();

    double end = 0;
    double first_record_end = 0;
    std::vector<double> record_parts;
    for (std::size_t left = header.list_length(); left > 0; --left) {
        header.skip_values(1);
        double size = 1;
        bool in_records = false;
        for (std::size_t dimensions = header.count(); dimensions > 0; --dimensions) {
            const std::size_t id = header.count();
            if (id >= lengths.size())
                throw ReadError("Its netCDF header is damaged: it names a dimension that there is not.");
            in_records = in_records || lengths[id] == 0;
            size *= std::max(lengths[id], 1.0);
        }
        header.skip_attributes();
        size *= double(header.type_size());
        header.count(); // its size, if that fits the field
        double& reach = in_records ? first_record_end : end;
        reach = std::max(reach, double(header.offset()) + size);
        if (in_records)
            record_parts.push_back(size);
    }
    double record_size = 0;
    for (const double size : record_parts)
        record_size += record_parts.size() == 1 ? size : std::ceil(size / 4) * 4;
    if (records > 0)
        end = std::max(end, first_record_end + (records - 1) * record_size);
    if (!(end <= double(std::filesystem::file_size(path))))
        throw ReadError("The file is truncated: it ends before its variables do. Get a complete copy.");
}

} // namespace leadline
