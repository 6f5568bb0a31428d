#pragma once

#include "leadline/offline.h"
