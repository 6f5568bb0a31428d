#pragma once

#include "core/chart/chart.h"
#include "core/io/chart/s57_writer.h" // moved here
