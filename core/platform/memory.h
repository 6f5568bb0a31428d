#pragma once

#include <cstddef>
#include <string>

namespace leadline {

/// The bytes that this process may use: the machine's, or less under a limit of its own or of its container.
std::size_t usable_memory();

/// The most bytes that a file may hold, unpacked, if it is read whole.
std::size_t largest_whole_file();

/// Throws MemoryError if that many bytes cannot be had. `what` is a plural that starts a sentence.
void require_memory(double bytes, const std::string& what);

/// Hands freed memory back to the system, which the allocator does not do for that of other threads.
void release_freed_memory();

} // namespace leadline
