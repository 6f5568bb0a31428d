#pragma once

#include "core/base/progress.h"
#include "core/io/points/las_file.h" // moved here
#include "core/io/raw_source.h"
#include "core/io/read_options.h"
