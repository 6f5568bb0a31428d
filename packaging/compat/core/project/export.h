#pragma once

#include "core/analyze/difference.h"
#include "core/analyze/needles.h"
#include "core/chart/breaches.h"
#include "core/chart/check.h"
#include "core/chart/scaled_chart.h"
#include "core/io/raster_writer.h"
#include "core/products/export.h" // moved here
#include "core/project/document.h"
