#pragma once

#include <stdexcept>
#include <string>

namespace leadline {

[[noreturn, gnu::cold, gnu::noinline]] inline void fail_assertion(const char* condition, const char* function)
{
    throw std::logic_error(std::string("Leadline has met a fault of its own, and has changed nothing: ") + condition +
                           " does not hold in " + function + ". Please report it.");
}

} // namespace leadline

/// States what the code after it relies on. It is checked in every build, since a chart from a broken invariant must
/// not be written, so keep it out of the innermost loops. It throws, so that the step is rolled back and no work lost.
#define LEADLINE_ASSERT(condition) ((condition) ? void() : ::leadline::fail_assertion(#condition, __func__))
