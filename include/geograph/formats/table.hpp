/// \file
/// Attribute tables are declared in the core, because a stored map holds one.
#pragma once

#include "geograph/table.hpp"
