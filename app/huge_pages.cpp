// The programs' allocator: that of the C library, with huge pages for large arrays. They spare most page faults, and
// make scattered reads much faster. It is not in the core, since a library should leave allocation to its host.

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

void* operator new(std::size_t bytes)
{
    void* const block = std::malloc(std::max<std::size_t>(bytes, 1));
    if (block == nullptr)
        throw std::bad_alloc();
    constexpr std::size_t page = std::size_t{2} << 20U;
    if (void* start = block; bytes >= 2 * page && std::align(page, page, start, bytes) != nullptr)
        madvise(start, bytes - bytes % page, MADV_HUGEPAGE);
    return block;
}

void operator delete(void* block) noexcept
{
    std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept
{
    std::free(block);
}
