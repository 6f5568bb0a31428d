#pragma once

#include <cstddef>
#include <vector>

namespace leadline {

/// Asks the system for huge pages, which make scattered reads of a large array much faster. It acts on memory that has
/// not been written yet.
void prefer_huge_pages(void* start, std::size_t bytes);

/// Makes room in an empty vector, on huge pages.
template <class T>
void reserve_large(std::vector<T>& array, std::size_t count)
{
    array.reserve(count);
    prefer_huge_pages(array.data(), count * sizeof(T));
}

template <class T>
std::vector<T> large_array(std::size_t count, const T& value = {})
{
    std::vector<T> array;
    reserve_large(array, count);
    array.assign(count, value);
    return array;
}

} // namespace leadline
