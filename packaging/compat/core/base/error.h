#pragma once

#include "leadline/errors.h"

namespace leadline {

/// Release 0.1 threw this for every failure.
using InputError = Error;

} // namespace leadline
