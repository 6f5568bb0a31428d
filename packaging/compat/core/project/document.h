#pragma once

#include "core/chart/check.h"
#include "core/chart/levels.h"
#include "core/chart/selection.h"
#include "core/io/read_options.h"
#include "core/pipeline/document.h" // moved here
#include "core/project/step.h"
#include "core/survey/survey.h"
#include "core/tin/surface.h"

#include <tuple>

// An entry had two members, which a program may have bound as `auto& [step, delta]`.

namespace leadline {

template <std::size_t Member, class Entry>
    requires std::is_same_v<std::remove_cvref_t<Entry>, History::Entry>
auto&& get(Entry&& entry)
{
    if constexpr (Member == 0)
        return std::forward<Entry>(entry).step;
    else
        return std::forward<Entry>(entry).delta;
}

} // namespace leadline

template <>
struct std::tuple_size<leadline::History::Entry> : std::integral_constant<std::size_t, 2> {};

template <std::size_t Member>
struct std::tuple_element<Member, leadline::History::Entry>
    : std::tuple_element<Member, std::tuple<leadline::Step, leadline::Delta>> {};
