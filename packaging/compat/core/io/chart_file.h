#pragma once

#include "core/chart/chart.h"
#include "core/io/chart/chart_file.h" // moved here
