#pragma once

#include "core/chart/chart.h"
#include "core/io/chart/qgis_styles.h" // moved here
