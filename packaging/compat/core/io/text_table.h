#pragma once

#include "core/io/text/text_table.h" // moved here
