#include "core/store/archive.h"

#include "core/platform/files.h"
#include "core/platform/memory.h"

#include <zlib.h>

namespace leadline {

void ArchiveWriter::write(const std::filesystem::path& path, const Json& index, Progress& progress) const
{
    std::unique_ptr<gzFile_s, decltype(&gzclose)> file(gzopen(path.c_str(), "wb1"), gzclose);
    const auto require = [&](bool succeeded) {
        if (!succeeded)
            throw WriteError(path.filename().string() +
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

namespace {

[[noreturn]] void fail_as_truncated()
{
    throw ReadError("The file is truncated or damaged: it cannot be read to its end. Get a fresh copy.");
}

} // namespace

ArchiveReader::ArchiveReader(const std::filesystem::path& path)
{
    require_file(path);
    gzFile_s* opened = gzopen(path.c_str(), "rb");
    if (opened == nullptr)
        throw ReadError("It cannot be read: " + std::generic_category().message(errno) + ".");
    file_.reset(opened, gzclose);
    gzbuffer(opened, 1U << 18U);
    int byte = 0;
    while ((byte = gzgetc(opened)) >= 0 && byte != '\n' && (!index_.empty() || byte == '{')) {
        index_ += static_cast<char>(byte);
        constexpr double bytes_when_parsed = 16; // for each byte of a list of numbers
        if (index_.size() % piece_size == 0)
            require_memory(bytes_when_parsed * double(index_.size()), "Its steps");
    }
    if (byte < 0)
        finish();
    if (byte != '\n' || index_.empty())
        throw ReadError("It is not a Leadline project.");
}

std::size_t ArchiveReader::seek(const Json& reference, std::size_t element_size) const
{
    const auto first = whole_number<std::size_t>(reference.at(0));
    const auto size = whole_number<std::size_t>(reference.at(1));
    constexpr std::size_t beyond_any_file = std::size_t{1} << 48U;
    if (first > beyond_any_file || size > beyond_any_file || size % element_size != 0)
        throw ReadError("The project is damaged: an array is cut short.");
    require_memory(double(size), "Its arrays");
    if (size > 0 && gzseek(file_.get(), static_cast<z_off_t>(index_.size() + 1 + first), SEEK_SET) < 0)
        fail_as_truncated();
    return size / element_size;
}

void ArchiveReader::read(void* into, std::size_t bytes) const
{
    if (gzread(file_.get(), into, static_cast<unsigned>(bytes)) != static_cast<int>(bytes))
        fail_as_truncated();
}

void ArchiveReader::finish() const
{
    std::array<char, 4096> rest{};
    while (gzread(file_.get(), rest.data(), rest.size()) > 0) {
    }
    int status = Z_OK;
    gzerror(file_.get(), &status);
    if (status != Z_OK)
        fail_as_truncated();
}

} // namespace leadline
