#pragma once

#include "leadline/errors.h"

#include <algorithm>
#include <array>
#include <bit>
#include <string_view>

namespace leadline {

/// Reads numbers from some bytes, and throws ReadError rather than go beyond them.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes, std::endian order = std::endian::little) : bytes_(bytes), order_(order)
    {
    }

    std::string_view slice(std::size_t at, std::size_t count) const
    {
        if (at > bytes_.size() || count > bytes_.size() - at)
            throw ReadError("The file is truncated or damaged. Get a fresh copy.");
        return bytes_.substr(at, count);
    }

    template <class T>
    T at(std::size_t offset) const
    {
        std::array<char, sizeof(T)> copy{};
        std::ranges::copy(slice(offset, sizeof(T)), copy.begin());
        if (order_ != std::endian::native)
            std::ranges::reverse(copy);
        return std::bit_cast<T>(copy);
    }

private:
    std::string_view bytes_;
    std::endian order_;
};

} // namespace leadline
