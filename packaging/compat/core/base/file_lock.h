#pragma once

#include "core/platform/file_lock.h" // moved here
