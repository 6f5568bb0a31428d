#pragma once

#include "core/dredge/dredging.h"
#include "core/io/text/tables.h"

// The figures of a dredging under their keys, which JSON and CSV share.

namespace leadline {

/// All columns, or the few that fit a page.
enum class Columns { all, main };

/// One row, called "total".
Table total_table(const Dredging& dredging, Columns columns);
/// The areas that hold any of the works, and then the total.
Table area_table(const Dredging& dredging, Columns columns);
/// Each stretch between two stations, and then the total.
Table station_table(const Dredging& dredging, Columns columns);
/// Of the latest survey, the highest first.
Table high_spot_table(const Dredging& dredging);

/// A heading of these tables for people, with its unit.
std::string title_of_key(std::string_view key);

/// A figure of these tables for people: volumes and areas to a tenth, and lengths to a centimetre.
std::string figure_of_key(std::string_view key, double value);

} // namespace leadline
