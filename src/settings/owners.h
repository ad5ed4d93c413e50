// Moved. This file goes once nothing includes it.
#pragma once

#include "base/owners.h"
