#pragma once

#include "core/io/raw_source.h"
#include "core/io/text/text_columns.h" // moved here
#include "core/io/text_table.h"
