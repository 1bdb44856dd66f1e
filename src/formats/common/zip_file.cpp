#include "formats/common/zip_file.hpp"

#ifdef GEOGRAPH_WITH_LIBDEFLATE
#include <libdeflate.h>
#endif

#include "formats/common/text.hpp"
#include "geograph/detail/base/buffer.hpp"
#include "geograph/detail/base/pages.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/gzip.hpp"

namespace geograph::detail {
namespace {

using Member = std::unique_ptr<zip_file_t, decltype(&zip_fclose)>;

bool fill(const Member& member, std::span<char> bytes) {
  return member && zip_fread(member.get(), bytes.data(), bytes.size()) == std::ssize(bytes);
}

/// In a third of the time that libzip takes. False where that has to do it, or to say what is
/// wrong.
bool inflate_at_once([[maybe_unused]] zip_t* zip, [[maybe_unused]] const zip_stat_t& stat,
                     [[maybe_unused]] std::span<char> bytes) {
#ifdef GEOGRAPH_WITH_LIBDEFLATE
  if (stat.comp_method != ZIP_CM_DEFLATE || stat.encryption_method != ZIP_EM_NONE ||
      stat.comp_size > 2 * stat.size)
    return false;
  Buffer<char> packed(stat.comp_size);
  const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  return inflater &&
         fill({zip_fopen_index(zip, stat.index, ZIP_FL_COMPRESSED), zip_fclose}, packed) &&
         libdeflate_deflate_decompress(inflater.get(), packed.data(), packed.size(), bytes.data(),
                                       bytes.size(), nullptr) == LIBDEFLATE_SUCCESS &&
         libdeflate_crc32(0, bytes.data(), bytes.size()) == stat.crc;
#else
  return false;
#endif
}

}  // namespace

ZipFile::ZipFile(Source source) : source_(std::move(source)) {
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* const input = zip_source_function_create(
      [](void* self, void* data, zip_uint64_t length, zip_source_cmd_t command) {
        return static_cast<ZipFile*>(self)->serve(data, length, command);
      },
      this, &error);
  if (input != nullptr) zip_.reset(zip_open_from_source(input, ZIP_RDONLY, &error));
  const std::string cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  if (!zip_) {
    zip_source_free(input);
    throw_corrupt(fmt::format("the zip is cut off or damaged ({})", cause));
  }
  for (zip_int64_t i = 0; i < zip_get_num_entries(zip_.get(), 0); ++i) {
    const char* const given = zip_get_name(zip_.get(), static_cast<zip_uint64_t>(i), 0);
    std::string name = given != nullptr ? given : "";
    std::ranges::replace(name, '\\', '/');
    members_.emplace(std::move(name), static_cast<zip_uint64_t>(i));
  }
}

zip_int64_t ZipFile::serve(void* data, zip_uint64_t length, zip_source_cmd_t command) noexcept try {
  switch (command) {
    case ZIP_SOURCE_SUPPORTS:
      return ZIP_SOURCE_SUPPORTS_SEEKABLE;
    case ZIP_SOURCE_ERROR:
      return zip_error_to_data(&failure_, data, length);
    case ZIP_SOURCE_TELL:
      return static_cast<zip_int64_t>(offset_);
    case ZIP_SOURCE_OPEN:
      offset_ = 0;
      return 0;
    case ZIP_SOURCE_READ: {
      const std::size_t count = source_.read(offset_, {static_cast<char*>(data), length});
      offset_ += count;
      return static_cast<zip_int64_t>(count);
    }
    case ZIP_SOURCE_SEEK: {
      const zip_int64_t offset =
          zip_source_seek_compute_offset(offset_, source_.size(), data, length, &failure_);
      if (offset < 0) return -1;
      offset_ = static_cast<std::uint64_t>(offset);
      return 0;
    }
    case ZIP_SOURCE_STAT: {
      auto* const stat = static_cast<zip_stat_t*>(data);
      zip_stat_init(stat);
      stat->size = source_.size();
      stat->valid = ZIP_STAT_SIZE;
      return sizeof(zip_stat_t);
    }
    default:
      return 0;
  }
} catch (...) {
  zip_error_set(&failure_, ZIP_ER_READ, EIO);
  return -1;
}

std::string ZipFile::unpack(const std::string& name) const {
  zip_stat_t stat;
  if (zip_stat_index(zip_.get(), members_.at(name), 0, &stat) != 0)
    throw_corrupt("the zip is damaged");
  const auto packed_size = std::min<std::uint64_t>(stat.comp_size, source_.size());
  check_unpacked_size(stat.size, packed_size);
  // Deflate takes at least two bits for 258 bytes, so no memory need be taken for a larger claim.
  constexpr std::uint64_t best_deflate_ratio = 1032;
  if (stat.comp_method == ZIP_CM_DEFLATE && stat.size / best_deflate_ratio > packed_size)
    throw_corrupt(fmt::format("{} in the zip is damaged", shown(name)));
  std::string bytes;
  bytes.reserve(stat.size);
  prefer_huge_pages(bytes.data(), stat.size);
  bytes.resize(stat.size);
  if (inflate_at_once(zip_.get(), stat, bytes)) return bytes;
  const Member member(zip_fopen_index(zip_.get(), stat.index, 0), zip_fclose);
  if (!member) {
    throw IoError(ErrorCode::unsupported_format,
                  fmt::format("{} in the zip cannot be unpacked ({}). Unpack it first", shown(name),
                              zip_strerror(zip_.get())));
  }
  // The checksum is tested only on reading past the end.
  if (char beyond = 0; !fill(member, bytes) || zip_fread(member.get(), &beyond, 1) != 0)
    throw_corrupt(fmt::format("{} in the zip is damaged", shown(name)));
  return bytes;
}

}  // namespace geograph::detail
