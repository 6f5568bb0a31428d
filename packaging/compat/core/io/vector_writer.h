#pragma once

#include "core/io/gdal_support.h"
#include "core/io/vector/vector_writer.h" // moved here
#include "core/survey/crs.h"
