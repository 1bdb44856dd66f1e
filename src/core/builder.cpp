// The pipeline and repair.
#include "geograph/detail/builder/build.ipp"
#include "geograph/detail/repair/ring_roles.ipp"
