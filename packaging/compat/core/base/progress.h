#pragma once

#include "leadline/progress.h"
