// A zip or a folder, as a list of files.
#pragma once

#include <functional>
#include <optional>

#include "formats/common/text.hpp"
#include "geograph/detail/io/files.hpp"

namespace geograph::detail {

/// Runs `read()`, and puts the file's name in front of its errors and of all the warnings.
template <class Read>
void naming_file_in_all(const std::filesystem::path& path, Warnings& warnings, Read read) {
  naming_file(to_text(path), read);
  name_file_in(warnings, to_text(path));
}

struct Archive {
  /// Paths within it, sorted, without what macOS adds.
  std::vector<std::string> names;
  std::function<Source(const std::string& name)> open;
  /// Where the files are, if they are on disk.
  std::filesystem::path folder{};

  static Archive of_zip(Source source);
  static Archive of_folder(const std::filesystem::path& folder);

  /// The file that differs from `name` in its extension, and perhaps in letter case.
  [[nodiscard]] std::optional<Source> open_beside(const std::string& name,
                                                  std::string_view extension) const;
};

/// Counts archives within archives. Each level multiplies what the limit on unpacking allows, so
/// there may be few, and only the innermost may grow much.
class Unpacking {
 public:
  /// Throws IoError.
  void enter(std::uint64_t packed_size);

 private:
  int depth_ = 0;
  std::uint64_t outer_size_ = 0;
};

/// The positions of the names that `wanted` could stand for; all of them if it is empty.
std::vector<std::size_t> find_parts(std::span<const std::string> names, std::string_view wanted);

/// The only one of `names`, or the one that `wanted` names. Throws an IoError that lists them.
std::size_t choose_part(std::span<const std::string> names, std::string_view wanted,
                        std::string_view noun, std::string_view option);

}  // namespace geograph::detail
