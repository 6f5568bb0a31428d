#pragma once

#include <cstdint>

namespace leadline {

/// Mixes a number's bits, for orders that must look random and yet be the same in every run.
constexpr std::uint64_t scrambled(std::uint64_t number)
{
    std::uint64_t bits = (number + 1) * 0x9E3779B97F4A7C15ULL;
    bits = (bits ^ (bits >> 32U)) * 0xD6E8FEB86659FD93ULL;
    return bits;
}

} // namespace leadline
