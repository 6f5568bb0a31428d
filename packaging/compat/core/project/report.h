#pragma once

#include "core/products/report.h" // moved here
#include "core/project/export.h"
#include "core/sheet/drawing.h"
