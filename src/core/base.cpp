// Memory, threads and exact arithmetic.
#include "geograph/detail/base/pages.ipp"
#include "geograph/detail/base/parallel.ipp"
#include "geograph/detail/base/system.ipp"
#include "geograph/detail/geometry/predicates.ipp"
