#include "support/files.hpp"

#include <fstream>
#include <sstream>

#include "geograph/detail/io/bytes.hpp"

namespace geograph::test {

namespace fs = std::filesystem;

fs::path source_file(std::string_view name) { return fs::path(source_folder()) / name; }

std::string contents(const fs::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

Folder::Folder()
    : path_(fs::temp_directory_path() / fmt::format("geograph-test-{:x}", std::random_device{}())) {
  fs::create_directories(path_);
}

Folder::~Folder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path Folder::write(std::string_view name, std::string_view bytes) const {
  // Some file systems flush a file that is overwritten, which is slow.
  fs::remove(path_ / name);
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return path_ / name;
}

std::string to_wkb(const MultiPolygon& shape) {
  std::string bytes;
  const auto add_header = [&](std::uint32_t type, std::size_t count) {
    bytes += '\1';
    detail::append_value(bytes, std::array{type, static_cast<std::uint32_t>(count)});
  };
  add_header(6, shape.size());
  for (const Polygon& polygon : shape) {
    add_header(3, 1 + polygon.interiors.size());
    const std::span one(&polygon, 1);
    for_each_ring(one, [&](const Ring& ring) {
      detail::append_value(bytes, static_cast<std::uint32_t>(ring.size()));
      for (const Coord p : ring) detail::append_value(bytes, p);
    });
  }
  return bytes;
}

std::string to_utf16(std::string_view text, bool big_endian) {
  const std::endian order = big_endian ? std::endian::big : std::endian::little;
  std::string bytes;
  detail::append_value(bytes, std::uint16_t{0xFEFF}, order);
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned letter = static_cast<unsigned char>(text[i]);
    if (letter >= 0x80)
      letter = (letter & 0x1FU) << 6U | (static_cast<unsigned char>(text[++i]) & 0x3FU);
    detail::append_value(bytes, static_cast<std::uint16_t>(letter), order);
  }
  return bytes;
}

}  // namespace geograph::test
