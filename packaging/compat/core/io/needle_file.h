#pragma once

#include "core/analyze/needles.h"
#include "core/io/text/needle_file.h" // moved here
