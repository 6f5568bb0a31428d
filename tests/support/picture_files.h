#pragma once

#include "tests/support/workspace.h"

namespace leadline::test {

/// Has gdal_translate make `name`, with more arguments parted by spaces, from 100 by 100 pixels in four quarters: red
/// in the north-west, green in the north-east, blue in the south-west, and black.
std::filesystem::path write_quarters(const Workspace& work, const QString& name, const QString& arguments);

} // namespace leadline::test
