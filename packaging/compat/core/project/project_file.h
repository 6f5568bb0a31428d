#pragma once

#include "core/project/document.h"
#include "core/store/project_file.h" // moved here
