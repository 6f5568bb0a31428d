#pragma once

#include "core/chart/chart.h"
#include "core/io/chart/dxf_file.h" // moved here
