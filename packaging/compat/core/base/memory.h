#pragma once

#include "core/platform/memory.h" // moved here
