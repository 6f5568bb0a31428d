#pragma once

#include "core/analyze/profile.h"
#include "core/analyze/volume.h"
#include "core/io/text/tables.h" // moved here
