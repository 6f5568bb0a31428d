#pragma once

#include "core/io/text/text_decoding.h" // moved here
