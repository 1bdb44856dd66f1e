// Files and bytes for tests.
#pragma once

#include <filesystem>
#include <string>

#include "support/shapes.hpp"

namespace geograph::test {

/// The root of the repository.
const char* source_folder();
/// A file of the repository, by its path from the root.
std::filesystem::path source_file(std::string_view name);
std::string contents(const std::filesystem::path& path);

/// A new folder that is removed at the end.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(std::string_view name) const { return path_ / name; }
  std::filesystem::path write(std::string_view name,
                              std::string_view bytes) const;  // NOLINT(*-nodiscard)

 private:
  std::filesystem::path path_;
};

/// A MultiPolygon as little-endian WKB.
std::string to_wkb(const MultiPolygon& shape);
/// UTF-8 of up to two bytes a letter as UTF-16, with a BOM.
std::string to_utf16(std::string_view text, bool big_endian = false);

}  // namespace geograph::test
