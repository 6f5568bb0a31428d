#pragma once

#include "core/io/mesh/mesh_reading.h" // moved here
#include "core/io/raw_source.h"
#include "core/io/read_options.h"
