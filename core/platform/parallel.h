#pragma once

#include <cstddef>
#include <functional>

namespace leadline {

/// Calls `body(begin, end)` for consecutive blocks of `block` items that cover [0, count), on several threads.
/// The blocks do not depend on the number of threads, so neither do results that are gathered per block.
void parallel_blocks(std::size_t count, std::size_t block, const std::function<void(std::size_t, std::size_t)>& body);

/// Calls `body(i)` for each i in [0, count), on several threads.
template <class Body>
void parallel_for(std::size_t count, const Body& body)
{
    parallel_blocks(count, 4096, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            body(i);
    });
}

/// Limits all later parallel work in the process; 0 means every core.
void set_thread_count(unsigned count);
std::size_t thread_count();

} // namespace leadline
