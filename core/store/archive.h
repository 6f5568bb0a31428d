#pragma once

#include "core/store/json.h"
#include "leadline/errors.h"

#include <bit>
#include <cstring>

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

class ArchiveReader {
public:
    explicit ArchiveReader(const std::filesystem::path& path);

    std::string_view index() const { return std::string_view(bytes_).substr(0, index_size_); }

    template <class T>
    void get(const Json& reference, std::vector<T>& array) const
    {
        const std::string_view part = slice(reference, sizeof(T));
        array.resize(part.size() / sizeof(T));
        if (!part.empty())
            std::memcpy(array.data(), part.data(), part.size());
    }

private:
    std::string_view slice(const Json& reference, std::size_t element_size) const;

    std::string bytes_;
    std::size_t index_size_;
};

} // namespace leadline
