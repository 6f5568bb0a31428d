#include "core/tiles/block_file.h"

#include <fmt/format.h>
#include <zlib.h>

#include <utility>

namespace leadline {

namespace {

struct BlockHead {
    std::uint64_t size;
    std::uint64_t size_again; ///< inverted, so that a damaged size is not believed
    std::uint64_t sum;
};

std::uint64_t sum_of(std::string_view bytes)
{
    return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

} // namespace

void BlockWriter::add_bytes(std::string_view bytes)
{
    const BlockHead head{bytes.size(), ~bytes.size(), sum_of(bytes)};
    if (!stream_.write(reinterpret_cast<const char*>(&head), sizeof head).write(bytes.data(), std::ssize(bytes)))
        close();
}

void BlockWriter::close()
{
    // Closing may overwrite the errno of the write that failed.
    const int reason = stream_ ? 0 : errno;
    stream_.close();
    if (!stream_)
        throw WriteError(
            fmt::format("{} could not be written: {}. Make room, and run the same command again to resume.",
                        path_.string(), std::generic_category().message(reason != 0 ? reason : errno)));
}

std::string BlockReader::bytes()
{
    BlockHead head{};
    if (stream_.read(reinterpret_cast<char*>(&head), sizeof head) && head.size == ~head.size_again) {
        std::string block(head.size, 0);
        if (stream_.read(block.data(), std::ssize(block)) && sum_of(block) == head.sum)
            return block;
    }
    // A resumed job takes any file that exists for finished.
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
    throw ReadError(fmt::format("The tile file {} is damaged or cannot be read. Run the same command again: it makes "
                                "that file anew, and resumes.",
                                path_.string()));
}

void BlockReader::skip(std::size_t count, std::size_t bytes_each)
{
    if (count > 0)
        stream_.seekg(static_cast<std::streamoff>(count * (sizeof(BlockHead) + bytes_each)), std::ios::cur);
}

} // namespace leadline
