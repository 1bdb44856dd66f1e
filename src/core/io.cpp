// Files, the stored formats, BEN and WKB.
#include "geograph/detail/io/ben_write.ipp"
#include "geograph/detail/io/files.ipp"
#include "geograph/detail/io/gzip.ipp"
#include "geograph/detail/io/native.ipp"
#include "geograph/detail/io/omrp_read.ipp"
#include "geograph/detail/io/omrp_write.ipp"
#include "geograph/detail/io/wkb.ipp"
