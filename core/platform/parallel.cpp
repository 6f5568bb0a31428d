#include "core/platform/parallel.h"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <optional>

#ifdef LEADLINE_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace leadline {
namespace {

/// Debian's TBB is not instrumented, so ThreadSanitizer has to be told of its forks and joins.
struct Handover {
#ifdef LEADLINE_THREAD_SANITIZER
    void give() { __tsan_release(this); }
    void take() { __tsan_acquire(this); }
#else
    void give() {}
    void take() {}
#endif
};

} // namespace

void parallel_blocks(std::size_t count, std::size_t block, const std::function<void(std::size_t, std::size_t)>& body)
{
    if (count <= block) {
        if (count > 0)
            body(0, count);
        return;
    }
    Handover fork;
    Handover join;
    fork.give();
    tbb::parallel_for(std::size_t{0}, (count + block - 1) / block, [&](std::size_t i) {
        fork.take();
        body(i * block, std::min(count, (i + 1) * block));
        join.give();
    });
    join.take();
}

void set_thread_count(unsigned count)
{
    static std::optional<tbb::global_control> limit;
    limit.reset();
    if (count > 0)
        limit.emplace(tbb::global_control::max_allowed_parallelism, count);
}

std::size_t thread_count()
{
    return tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
}

} // namespace leadline
