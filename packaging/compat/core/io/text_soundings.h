#pragma once

#include "core/base/progress.h"
#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "core/io/text/text_soundings.h" // moved here
