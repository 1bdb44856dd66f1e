#include "formats/common/archive.hpp"

#include <array>

#include "formats/common/text.hpp"
#include "formats/common/zip_file.hpp"

namespace geograph::detail {
namespace {

namespace fs = std::filesystem;

bool is_macos_clutter(const std::string& name) {
  return name.find("__MACOSX/") != std::string::npos ||
         to_text(to_path(name).filename()).starts_with("._");
}

}  // namespace

Archive Archive::of_zip(Source source) {
  const auto zip = std::make_shared<ZipFile>(std::move(source));
  Archive archive{{}, [zip](const std::string& name) { return Source(zip->unpack(name)); }};
  for (const auto& [name, index] : zip->members()) {
    if (!is_macos_clutter(name) && !name.ends_with('/')) archive.names.push_back(name);
  }
  return archive;
}

Archive Archive::of_folder(const fs::path& folder) {
  Archive archive{{},
                  [folder](const std::string& name) {
                    return naming_file(name, [&] { return Source::open(folder / to_path(name)); });
                  },
                  folder};
  std::error_code failure;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, failure);
       !failure && entry != fs::directory_iterator(); entry.increment(failure)) {
    if (const std::string name = to_text(entry->path().filename()); !is_macos_clutter(name))
      archive.names.push_back(name);
  }
  if (failure)
    throw IoError(
        ErrorCode::cannot_read,
        fmt::format("its folder cannot be listed: {}. Check the permissions", failure.message()));
  std::ranges::sort(archive.names);
  return archive;
}

std::optional<Source> Archive::open_beside(const std::string& name,
                                           std::string_view extension) const {
  const fs::path stem = to_path(name).replace_extension();
  const std::string wanted = lower_case(to_text(stem)).append(extension);
  const std::string* found = nullptr;
  for (const std::string& other : names) {
    if (lower_case(other) == wanted && (found == nullptr || other.starts_with(to_text(stem))))
      found = &other;
  }
  return found != nullptr ? std::optional(open(*found)) : std::nullopt;
}

void Unpacking::enter(std::uint64_t packed_size) {
  if (depth_++ == 0) outer_size_ = packed_size;
  if (depth_ <= 3 && packed_size <= 4 * outer_size_ + (1U << 20U)) return;
  throw IoError(ErrorCode::limit_exceeded,
                "it is an archive in an archive, too deep or too large to open. Unpack it first");
}

std::vector<std::size_t> find_parts(std::span<const std::string> names, std::string_view wanted) {
  if (const auto exact = std::ranges::find(names, wanted); exact != names.end())
    return {static_cast<std::size_t>(exact - names.begin())};
  std::vector<std::size_t> fitting;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const fs::path name = to_path(lower_case(names[i]));
    const std::array spellings{name, fs::path(name).replace_extension(), name.filename(),
                               name.stem()};
    if (wanted.empty() || std::ranges::count(spellings, to_path(lower_case(wanted))) > 0)
      fitting.push_back(i);
  }
  return fitting;
}

std::size_t choose_part(std::span<const std::string> names, std::string_view wanted,
                        std::string_view noun, std::string_view option) {
  const std::vector<std::size_t> fitting = find_parts(names, wanted);
  if (fitting.size() == 1) return fitting[0];
  throw IoError(ErrorCode::ambiguous_input,
                fmt::format("it has {}. Choose one with {}: {}",
                            fitting.empty() ? fmt::format("no {} {}", noun, shown(wanted))
                                            : fmt::format("several {}s", noun),
                            option, listed(names)));
}

}  // namespace geograph::detail
