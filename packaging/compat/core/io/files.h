#pragma once

#include "core/platform/files.h" // moved here
