// A Shapefile's attribute table.
#pragma once

#include "formats/common/text.hpp"
#include "geograph/detail/io/files.hpp"
#include "geograph/table.hpp"

namespace geograph::detail {

struct DbfTable {
  /// Without the deleted rows.
  Table table;
  /// For each row of the file.
  std::vector<bool> deleted;
  Warnings warnings;
};

/// The code page is `encoding`; else that of the .cpg, the language byte or the content.
/// `encoding_option` is what the warnings tell the user to set it with.
DbfTable read_dbf(Source& source, std::string_view encoding, std::string_view cpg,
                  std::string_view encoding_option = "ReadOptions::encoding");

}  // namespace geograph::detail
