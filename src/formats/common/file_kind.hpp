// What can be told of a file from its name and its first bytes.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace geograph::detail {

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);
std::string extension_of(const std::string& name);
/// `extensions` has a space after each, as in ".csv .tsv ".
bool has_extension_among(const std::string& name, std::string_view extensions);
bool is_zip(std::string_view head);
/// The first character of a text file that is not blank.
char first_mark(std::string_view head);
/// The name of a format that is known by its first bytes and is not text; else empty.
std::string_view format_by_magic(std::string_view head);

}  // namespace geograph::detail
