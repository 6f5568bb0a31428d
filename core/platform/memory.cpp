#include "core/platform/memory.h"

#include "leadline/errors.h"

#include <fmt/format.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace leadline {

std::size_t usable_memory()
{
    auto bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0)
            bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
    for (const char* file : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
        if (std::size_t limit = 0; std::ifstream(file) >> limit)
            bytes = std::min(bytes, limit);
    return bytes;
}

void release_freed_memory()
{
    malloc_trim(0);
}

std::size_t largest_whole_file()
{
    return std::min(std::size_t{8} << 30U, usable_memory() / 4);
}

void require_memory(double bytes, const std::string& what)
{
    if (bytes < 1e8)
        return; // not worth asking
    if (const auto usable = double(usable_memory()); bytes > usable)
        throw MemoryError(
            fmt::format("{} would take {:.1f} GB of memory, and there are {:.1f} GB. The commands contour "
                        "and fit can work in tiles.",
                        what, bytes / 1e9, usable / 1e9));
}

} // namespace leadline
