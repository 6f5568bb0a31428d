#include "core/base/large_array.h"

#include <sys/mman.h>

#include <memory>

namespace leadline {

void prefer_huge_pages(void* start, std::size_t bytes)
{
    constexpr std::size_t page = std::size_t{2} << 20U;
    if (std::align(page, page, start, bytes) != nullptr)
        madvise(start, bytes - bytes % page, MADV_HUGEPAGE);
}

} // namespace leadline
