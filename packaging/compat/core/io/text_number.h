#pragma once

#include "core/io/text/text_number.h" // moved here
