// A file, plain or packed with gzip or xz, as a stream of bytes.
#pragma once

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

#include "formats/common/text.hpp"
#include "formats/ensembles/xz.hpp"
#include "geograph/detail/io/bytes.hpp"
#include "geograph/detail/io/gzip.hpp"

namespace geograph::detail {

/// Reads from start to end in constant memory; pipes too. As with the gzip program, bytes
/// after the last gzip member are ignored. All calls throw IoError.
class ByteStream {
 public:
  /// How much a `ReadMore` should give at a time.
  static constexpr std::size_t piece = std::size_t{1} << 18U;

  explicit ByteStream(const std::filesystem::path& path)
      : ByteStream(reader_of(path), size_of(path)) {}
  /// `size` is that of all that `read` gives, and serves only to show progress.
  ByteStream(ReadMore read, std::uint64_t size) : read_raw_(std::move(read)), size_(size) {
    if (is_gzip(peek(2))) {
      gzip_ = std::make_unique<GzipReader>(std::exchange(buffer_, {}), read_raw_);
    } else if (peek(xz_magic.size()) == xz_magic) {
      xz_ = std::make_unique<XzReader>(std::exchange(buffer_, {}), read_raw_);
    }
  }

  [[nodiscard]] bool is_xz() const { return xz_ != nullptr; }

  /// The next bytes, fewer only at the end. The view lasts until the next call.
  std::string_view peek(std::size_t count) {
    while (buffer_.size() - at_ < count && refill()) {
    }
    return std::string_view(buffer_).substr(at_, count);
  }
  std::string_view take(std::size_t count) {
    const std::string_view bytes = peek(count);
    at_ += bytes.size();
    return bytes;
  }
  /// With its line end. It stops soon after `most` bytes if there is none.
  std::string_view take_line(std::size_t most) {
    for (std::size_t searched = 0;;) {
      if (const std::size_t end = buffer_.find('\n', at_ + searched); end != std::string::npos)
        return take(end + 1 - at_);
      searched = buffer_.size() - at_;
      if (searched > most || !refill()) return take(searched);
    }
  }

  /// Call it at the start of text. If that is in UTF-16 or UTF-32, the stream gives it as UTF-8
  /// from here on. A byte order mark is skipped.
  void start_text() {
    const std::string_view encoding = marked_encoding(peek(4));
    if (!encoding.empty() && encoding != "UTF-8") {
      decoder_.emplace(encoding);
      wide_ = std::exchange(buffer_, {}).substr(std::exchange(at_, 0));
      buffer_ = decoder_->decode_start(wide_);
    }
    if (peek(3) == "\xEF\xBB\xBF") take(3);
  }

  [[nodiscard]] double share_read() const {
    const std::uint64_t unused = decoder_ ? 0 : buffer_.size() - at_;
    const std::uint64_t used = gzip_ ? gzip_->bytes_used()
                               : xz_ ? xz_->bytes_used()
                                     : read_ - unused;
    return std::clamp(static_cast<double>(used) / (static_cast<double>(size_) + 1), 0.0, 0.999);
  }

 private:
  static std::FILE* open(const std::filesystem::path& path) {
#ifdef _WIN32
    return ::_wfopen(path.c_str(), L"rb");
#else
    return std::fopen(path.c_str(), "rb");
#endif
  }

  [[noreturn]] static void fail() {
    throw IoError(ErrorCode::cannot_read,
                  fmt::format("cannot be read: {}. Check the path and its permissions",
                              std::generic_category().message(errno)));
  }

  static ReadMore reader_of(const std::filesystem::path& path) {
    std::FILE* const opened = open(path);
    if (opened == nullptr) fail();
    const std::shared_ptr<std::FILE> file(opened, [](std::FILE* own) { std::fclose(own); });
    return [file](std::string& out) { return read_piece(file.get(), out); };
  }

  /// The greatest number if it is not known, as for a pipe.
  static std::uint64_t size_of(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::file_size(path, ignored);
  }

  static bool read_piece(std::FILE* file, std::string& out) {
    const std::size_t kept = out.size();
    out.resize(kept + piece);
    out.resize(kept + std::fread(&out[kept], 1, piece, file));
    if (std::ferror(file) != 0) fail();
    return out.size() > kept;
  }

  bool read_more(std::string& out) {
    const std::size_t before = out.size();
    const bool more = gzip_ ? gzip_->read_more(out) : xz_ ? xz_->read_more(out) : read_raw_(out);
    read_ += out.size() - before;
    return more;
  }

  bool refill() {
    buffer_.erase(0, std::exchange(at_, 0));
    if (!decoder_) return read_more(buffer_);
    const bool more = read_more(wide_);
    buffer_ += decoder_->decode_start(wide_);
    return more;
  }

  ReadMore read_raw_;
  /// At most one is set.
  std::unique_ptr<GzipReader> gzip_;
  std::unique_ptr<XzReader> xz_;
  /// For text that is not UTF-8; and the bytes that it has not decoded yet.
  std::optional<Decoder> decoder_;
  std::string wide_;
  /// The number of bytes that have come in, after any unpacking.
  std::uint64_t read_ = 0;
  std::uint64_t size_;
  std::string buffer_;
  std::size_t at_ = 0;
};

}  // namespace geograph::detail
