// A plan's file, which may be a table or a map of the districts.
#pragma once

#include <filesystem>
#include <optional>

#include "geograph/detail/io/files.hpp"

namespace geograph::detail {

/// All calls throw IoError, without the file's name.
class PlanFile {
 public:
  enum class Kind { table, shapes, both };

  /// Tells the kind by parsing, after any unpacking. A zip may hold both. A pipe is read here.
  explicit PlanFile(std::filesystem::path path);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_zip() const { return is_zip_; }
  /// The bytes of a pipe; nothing for a file or a folder, which can be opened again.
  [[nodiscard]] std::optional<Source> piped() const;
  [[nodiscard]] Source open() const;

 private:
  std::filesystem::path path_;
  std::optional<std::string> piped_;
  Kind kind_ = Kind::shapes;
  bool is_zip_ = false;
};

}  // namespace geograph::detail
