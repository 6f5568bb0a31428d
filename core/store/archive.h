#pragma once

#include "core/store/json.h"
#include "leadline/errors.h"

#include <bit>
#include <cstring>

struct gzFile_s;

namespace leadline {

// The container of a project: gzip, which brings a checksum, round one line of JSON followed by raw arrays.
// The JSON refers to each array as [first byte, number of bytes].

static_assert(std::endian::native == std::endian::little, "Arrays are stored as they lie in little-endian memory");

class ArchiveWriter {
public:
    /// The array must outlive write().
    template <class T>
    Json add(const std::vector<T>& array)
    {
        static_assert(std::is_trivially_copyable_v<T>);
        parts_.emplace_back(reinterpret_cast<const char*>(array.data()), array.size() * sizeof(T));
        size_ += parts_.back().size();
        return Json::array({size_ - parts_.back().size(), parts_.back().size()});
    }

    void write(const std::filesystem::path& path, const Json& index, Progress& progress) const;

private:
    std::vector<std::string_view> parts_;
    std::size_t size_ = 0;
};

/// Unpacks each array straight into its place, so that a project of any size opens in the memory that it took before.
class ArchiveReader {
public:
    explicit ArchiveReader(const std::filesystem::path& path);

    std::string_view index() const { return index_; }

    /// It is fast when the arrays are asked for in the order in which they were added.
    template <class T>
    void get(const Json& reference, std::vector<T>& array) const
    {
        const std::size_t count = seek(reference, sizeof(T));
        array.clear();
        array.reserve(count);
        // A piece at a time, so that a false length takes no more memory than the file really holds.
        while (array.size() < count) {
            const std::size_t piece = std::min(count - array.size(), piece_size / sizeof(T));
            array.resize(array.size() + piece);
            read(&array[array.size() - piece], piece * sizeof(T));
        }
    }

    /// Reads to the end, where the checksum is. Throws ReadError if it does not match.
    void finish() const;

private:
    static constexpr std::size_t piece_size = std::size_t{1} << 22U;

    /// Goes to the start of an array, and returns the number of its elements.
    std::size_t seek(const Json& reference, std::size_t element_size) const;
    void read(void* into, std::size_t bytes) const;

    std::shared_ptr<gzFile_s> file_;
    std::string index_;
};

} // namespace leadline
