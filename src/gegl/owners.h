// Moved. This file goes once nothing includes it.
#pragma once

#include "settings/owners.h"
