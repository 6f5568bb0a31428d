#pragma once

#include "core/tiles/crew.h"
