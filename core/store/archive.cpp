#include "core/store/archive.h"

#include "core/platform/files.h"

#include <zlib.h>

namespace leadline {

void ArchiveWriter::write(const std::filesystem::path& path, const Json& index, Progress& progress) const
{
    std::unique_ptr<gzFile_s, decltype(&gzclose)> file(gzopen(path.c_str(), "wb1"), gzclose);
    const auto require = [&](bool succeeded) {
        if (!succeeded)
            throw ReadError(path.filename().string() +
                            " could not be written: " + std::generic_category().message(errno) + ".");
    };
    require(file != nullptr);
    const std::string line = index.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
    std::vector<std::string_view> parts{line};
    parts.insert(parts.end(), parts_.begin(), parts_.end());
    std::size_t done = 0;
    for (std::string_view part : parts) {
        while (!part.empty()) {
            progress.report("Saving", double(done) / double(size_ + line.size()));
            const std::string_view chunk = part.substr(0, std::size_t{1} << 20U);
            require(gzwrite(file.get(), chunk.data(), static_cast<unsigned>(chunk.size())) > 0);
            part.remove_prefix(chunk.size());
            done += chunk.size();
        }
    }
    require(gzclose(file.release()) == Z_OK);
}

ArchiveReader::ArchiveReader(const std::filesystem::path& path)
    : bytes_(read_file(path)), index_size_(bytes_.find('\n'))
{
    if (!bytes_.starts_with('{') || index_size_ == std::string::npos)
        throw ReadError("It is not a Leadline project.");
}

std::string_view ArchiveReader::slice(const Json& reference, std::size_t element_size) const
{
    const std::string_view arrays = std::string_view(bytes_).substr(index_size_ + 1);
    const auto first = whole_number<std::size_t>(reference.at(0));
    const auto size = whole_number<std::size_t>(reference.at(1));
    if (first > arrays.size() || size > arrays.size() - first || size % element_size != 0)
        throw ReadError("The project is damaged: an array is cut short.");
    return arrays.substr(first, size);
}

} // namespace leadline
