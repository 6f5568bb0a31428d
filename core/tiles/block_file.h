#pragma once

#include "core/io/versioned_json.h"

#include <filesystem>
#include <fstream>

namespace leadline {

// A tile's file is a row of blocks, each with its length and its CRC-32.

class BlockWriter {
public:
    explicit BlockWriter(const std::filesystem::path& path) : path_(path), stream_(path, std::ios::binary) {}

    template <class T>
    void add(std::span<const T> values)
    {
        add_bytes({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
    }
    template <class T>
    void add(const std::vector<T>& values)
    {
        add(std::span(values));
    }
    void add_bytes(std::string_view bytes);
    void add_json(const Json& json) { add_bytes(json.dump(-1, ' ', false, Json::error_handler_t::replace)); }
    /// Throws WriteError if anything could not be written.
    void close();

private:
    std::filesystem::path path_;
    std::ofstream stream_;
};

/// A file that turns out to be damaged is removed, so that the next run makes it again, and ReadError says so.
class BlockReader {
public:
    explicit BlockReader(const std::filesystem::path& path) : path_(path), stream_(path, std::ios::binary) {}

    std::string bytes();
    Json json() { return Json::parse(bytes()); }
    template <class T>
    std::vector<T> values()
    {
        const std::string block = bytes();
        std::vector<T> all(block.size() / sizeof(T));
        std::copy_n(block.data(), all.size() * sizeof(T), reinterpret_cast<char*>(all.data()));
        return all;
    }
    /// Passes over that many blocks of one size.
    void skip(std::size_t count, std::size_t bytes_each);

private:
    std::filesystem::path path_;
    std::ifstream stream_;
};

} // namespace leadline
