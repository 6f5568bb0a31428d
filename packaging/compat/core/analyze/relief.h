#pragma once

#include "core/live/relief.h" // moved here
#include "core/survey/survey.h"
#include "core/tin/chunks.h"
