#pragma once

#include "core/io/grid/s102_file.h" // moved here
#include "core/io/raw_source.h"
